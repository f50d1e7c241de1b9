#include "Core/Platform/Affinity.h"

#include <sched.h>
#include <unistd.h>

namespace tetrascope {

Affinity affinityOfThisProcess() {
  Affinity affinity;
  gethostname(affinity.host.data(), affinity.host.size() - 1);
  cpu_set_t allowed{};
  const bool known = sched_getaffinity(0, sizeof(allowed), &allowed) == 0;
  for (std::size_t i = 0; i < affinity.processors.size(); ++i)
    affinity.processors[i] = !known || CPU_ISSET(i, &allowed);
  return affinity;
}

}  // namespace tetrascope
