#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "Core/Base/Once.h"
#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

TEST(Once, EveryCallerSeesTheWholeOfOneParallelJob) {
  for (int trial = 0; trial < 20; ++trial) {
    Once once;
    std::vector<int> visits(50 * kChunkSize);
    parallelTasks(16, [&](std::size_t /*caller*/) {
      once.run([&] { parallelEach(visits.size(), [&](std::size_t i) { ++visits[i]; }); });
      EXPECT_EQ(std::ranges::count(visits, 1), std::ssize(visits));
    });
  }
}

}  // namespace
}  // namespace tetrascope
