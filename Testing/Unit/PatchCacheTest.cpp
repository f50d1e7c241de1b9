#include <gtest/gtest.h>

#include <semaphore>

#include "Core/Base/Error.h"
#include "Core/Hierarchy/Patches/PatchCache.h"

namespace tetrascope::testing {
namespace {

/// Patches of 1600 bytes. Number 13 is damaged.
class CountingStore : public PatchStore {
 public:
  std::shared_ptr<const Patch> load(Index patch,
                                    std::span<const std::size_t> /*arrays*/) const override {
    ++loads.at(patch);
    asked.release();
    if (patch == 13) throw Error("damaged");
    return std::make_shared<Patch>(Patch{{{}, std::vector<Tet>(100), {}}, {}});
  }

  mutable std::array<std::atomic<int>, 20> loads{};
  mutable std::counting_semaphore<> asked{0};
};

TEST(PatchCache, DropsTheLeastRecentlyUsed) {
  const CountingStore store;
  PatchCache cache(store, {});
  cache.setCapacity(5000);
  for (const Index patch : {0, 1, 2, 0, 3, 0, 2, 1}) cache.load(patch);
  EXPECT_EQ(store.loads[0], 1);
  EXPECT_EQ(store.loads[1], 2);
  EXPECT_EQ(store.loads[2], 1);
}

TEST(PatchCache, LoadsAheadPastDamageUntilItIsHalfFull) {
  const CountingStore store;
  {
    PatchCache cache(store, {});
    cache.setCapacity(9600);
    cache.loadAhead({4, 13, 5, 6, 7});
    for (int i = 0; i < 4; ++i) store.asked.acquire();
    cache.load(4);
    cache.load(5);
    EXPECT_THROW(cache.load(13), Error);
  }
  EXPECT_EQ(store.loads[4] + store.loads[5] + store.loads[6], 3);
  EXPECT_EQ(store.loads[7], 0);
}

}  // namespace
}  // namespace tetrascope::testing
