#include "Core/Platform/Memory.h"

#include <sys/mman.h>
#ifdef __APPLE__
#include <malloc/malloc.h>
#else
#include <malloc.h>
#endif

#include <cstdint>

#include "Core/Base/Parallel.h"

namespace tetrascope {

void prepareMemory([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t kHugePage = std::size_t{1} << 21;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(start) % kHugePage;
  if (bytes < skipped + kHugePage) return;
  std::byte* first = static_cast<std::byte*>(start) + skipped;
  const std::size_t pages = (bytes - skipped) / kHugePage;
  madvise(first, pages * kHugePage, MADV_HUGEPAGE);
  isolated([&] {
    parallelTasks(pages, [&](std::size_t page) {
      madvise(first + page * kHugePage, kHugePage, MADV_POPULATE_WRITE);
    });
  });
#endif
}

void releaseFreedMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#elif defined(__APPLE__)
  malloc_zone_pressure_relief(nullptr, 0);
#endif
}

}  // namespace tetrascope
