#include <gtest/gtest.h>

#include "Core/Rendering/FramePacer.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

TEST(FramePacer, SettlesNearTheFrameRateOnAnyMachine) {
  constexpr std::size_t kCells = 4'000'000;
  constexpr double kRate = 10;
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const double stillSeconds = std::exp(uniform(random, std::log(0.01), std::log(1.5)));
    const double cellShare = uniform(random, 0, 1);
    FramePacer pacer;
    const auto frameSeconds = [&] {
      const double cells = static_cast<double>(pacer.budget(kCells)) / kCells;
      return stillSeconds * (cellShare * cells + (1 - cellShare) * std::pow(pacer.resolution(), 2));
    };
    pacer.recordStill(stillSeconds, kCells, kRate);
    for (int frame = 0; frame < 12; ++frame) pacer.recordInteractive(frameSeconds(), kRate);
    EXPECT_LE(frameSeconds(), 1.1 / kRate);
    EXPECT_GE(frameSeconds(), std::min(stillSeconds, 0.5 / kRate) * 0.999);
  }
}

}  // namespace
}  // namespace tetrascope::testing
