#include "Core/Platform/Affinity.h"

#include <sched.h>
#include <unistd.h>

namespace tetrascope {

Affinity affinityOfThisProcess() {
  Affinity affinity;
  gethostname(affinity.host.data(), affinity.host.size() - 1);
  affinity.processors.set();
#ifdef __linux__  // macOS binds no process to processors.
  cpu_set_t allowed{};
  if (sched_getaffinity(0, sizeof(allowed), &allowed) != 0) return affinity;
  for (std::size_t i = 0; i < affinity.processors.size(); ++i)
    affinity.processors[i] = CPU_ISSET(i, &allowed);
#endif
  return affinity;
}

}  // namespace tetrascope
