#include "Core/Platform/Affinity.h"

#include "Core/Platform/Windows/System.h"

namespace tetrascope {

Affinity affinityOfThisProcess() {
  Affinity affinity;
  auto length = static_cast<DWORD>(affinity.host.size());
  GetComputerNameA(affinity.host.data(), &length);
  // The mask is empty for a process that runs on several groups of 64 processors.
  DWORD_PTR own = 0;
  DWORD_PTR all = 0;
  GetProcessAffinityMask(GetCurrentProcess(), &own, &all);
  affinity.processors = own;
  if (own == 0) affinity.processors.set();
  return affinity;
}

}  // namespace tetrascope
