#include "Core/Platform/UsableMemory.h"

#include <algorithm>

#include "Core/Platform/Windows/System.h"

namespace tetrascope {

std::size_t usableMemory(const std::filesystem::path& /*root*/) {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof(status);
  std::size_t bytes = GlobalMemoryStatusEx(&status) != 0 ? status.ullTotalPhys : SIZE_MAX;
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION job{};
  if (QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &job, sizeof(job),
                                nullptr) == 0)
    return bytes;
  const DWORD flags = job.BasicLimitInformation.LimitFlags;
  if ((flags & JOB_OBJECT_LIMIT_JOB_MEMORY) != 0)
    bytes = std::min<std::size_t>(bytes, job.JobMemoryLimit);
  if ((flags & JOB_OBJECT_LIMIT_PROCESS_MEMORY) != 0)
    bytes = std::min<std::size_t>(bytes, job.ProcessMemoryLimit);
  return bytes;
}

}  // namespace tetrascope
