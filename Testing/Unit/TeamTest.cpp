#include <gtest/gtest.h>

#include <barrier>
#include <thread>

#include "Core/Hierarchy/Cut.h"
#include "Core/OutOfCore/BuildTogether.h"
#include "Core/Segment/Brick.h"
#include "Core/Simplify/Bounded/SimplifyBounded.h"
#include "Core/Simplify/SimplifyVolume.h"
#include "Core/Support/Team.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

/// Ranks that are threads.
class Threads : public Team {
 public:
  struct Post {
    explicit Post(Index size) : letters(size), meeting(size) {}
    std::vector<std::vector<Bytes>> letters;
    std::barrier<> meeting;
  };

  Threads(Post& post, Index rank) : post_(post), rank_(rank) {}
  Index rank() const override { return rank_; }
  Index size() const override { return post_.letters.size(); }

  std::vector<Bytes> exchangeBytes(std::vector<Bytes> messages) const override {
    post_.letters[rank_] = messages;
    post_.meeting.arrive_and_wait();
    for (Index sender = 0; sender < size(); ++sender)
      messages[sender] = post_.letters[sender][rank_];
    post_.meeting.arrive_and_wait();
    return messages;
  }

 private:
  Post& post_;
  Index rank_;
};

/// Each rank's result for the cells nearest to a random place. Of four ranks, the second has none.
template <class Work>
auto onRanks(Index size, const TetMesh& mesh, Work work) {
  Random random(size);
  std::vector<Vec3> seats(size);
  for (Vec3& seat : seats) seat = mesh.points[random() % mesh.points.size()];
  if (size == 4) seats[1] = {1e9, 0, 0};
  const Groups cells = groupIndices(mesh.cells.size(), size, [&](Index cell) {
    const Vec3 middle = centroid(mesh.corners(mesh.cells[cell]));
    return std::ranges::min_element(
               seats, {}, [&](const Vec3& seat) { return squaredLength(seat - middle); }) -
           seats.begin();
  });
  Threads::Post post(size);
  std::vector<decltype(work(kAlone, mesh))> results(size);
  std::vector<std::jthread> threads;
  for (Index rank = 0; rank < size; ++rank)
    threads.emplace_back(
        [&, rank] { results[rank] = work(Threads(post, rank), extractCells(mesh, cells[rank])); });
  threads.clear();
  return results;
}

/// Joins the points that agree in place and in every value.
template <class Result>
TetMesh merged(const std::vector<Result>& results) {
  Brick all = emptyBrick(results[0].mesh.arrayInfos(), false);
  for (const Result& result : results) append(all.mesh, result.mesh);
  std::map<std::array<double, 4>, Index> ids;
  for (std::size_t i = 0; i < all.mesh.points.size(); ++i) {
    const Vec3& p = all.mesh.points[i];
    all.lineage.vertexIds.push_back(
        ids.try_emplace({p.x, p.y, p.z, all.mesh.arrays[0].get(i, 0)}, ids.size()).first->second);
  }
  join(all);
  return all.mesh;
}

TEST(Together, SimplifyingIsAsGoodAsAlone) {
  for (const Index size : {2, 3, 4, 6}) {
    SCOPED_TRACE(size);
    TetMesh mesh = randomMesh(size, 22);
    addCellArray(mesh, "c", [](const Vec3& p) { return p.x; });
    const double reduction = size == 3 ? 0.98 : 0.9;
    const SimplifyResult alone = simplifyVolume(mesh, reduction, {.arrays = {"f"}});
    const auto results = onRanks(size, mesh, [&](const Team& team, TetMesh share) {
      return simplifyTogether(std::move(share), "", reduction, {.arrays = {"f"}, .team = &team});
    });
    const TetMesh whole = merged(results);
    EXPECT_NEAR(whole.cells.size(), alone.mesh.cells.size(), 20);
    EXPECT_NEAR(soundness(whole).volume / soundness(mesh).volume, 1, 2e-3);
    EXPECT_NEAR(results[1].errors[0].rms() / alone.errors[0].rms(), 1, 0.2);
    EXPECT_NEAR(results[1].errors[0].samples, alone.errors[0].samples, 0.05 * mesh.points.size());
  }
}

TEST(Together, ABoundHoldsAndTheSeamsAreCoarse) {
  for (const Index size : {2, 3, 4}) {
    SCOPED_TRACE(size);
    TetMesh mesh = cube(14);
    addPointArray(mesh, "f",
                  [](const Vec3& p) { return std::sin(4 * p.x) * std::cos(3 * p.y) + p.z * p.z; });
    const BoundedOptions options{{}, {}, {0.03}};
    const auto results = onRanks(size, mesh, [&](const Team& team, TetMesh share) {
      return simplifyBoundedTogether(team, std::move(share), "", options)[0];
    });
    const TetMesh whole = merged(results);
    EXPECT_LE(exactLargestError(mesh, whole, 0), results[0].bounds[0].bound);
    EXPECT_LE(results[0].bounds[0].bound, 0.03 * mesh.arrays[0].range(0).width());
    EXPECT_LT(whole.cells.size(), 1.3 * simplifyBounded(mesh, options)[0].mesh.cells.size());
  }
}

TEST(Together, AHierarchyHoldsTheMeshAndItsCutsComeInShares) {
  for (const Index size : {2, 3, 4, 7}) {
    SCOPED_TRACE(size);
    const TetMesh mesh = randomMesh(size, 12);
    const auto model = static_cast<Model>(size == 3 ? 3 : size % 2);
    const auto hierarchies = onRanks(size, mesh, [&](const Team& team, TetMesh share) {
      return buildTogether(team, std::move(share), "", {{}, 500, model});
    });
    EXPECT_TRUE(canonical(hierarchies.back()->original()) == canonical(mesh));
    for (const std::size_t budget : {0, 3000, 7000}) {
      std::vector<AdaptedMesh> shares;
      for (Index share = 0; share < 3; ++share)
        shares.push_back(hierarchies[0]->newCut()->adapt(
            {.maximumTetrahedra = budget, .share = share, .shares = 3}, {}));
      const TetMesh whole = merged(shares);
      expectSameTopology(mesh, whole);
      EXPECT_EQ(whole.cells.size(), shares[0].wholeCellCount);
      EXPECT_LE(whole.cells.size(), std::max<std::size_t>(budget, 1500));
      if (budget < 5000) {
        EXPECT_LE(exactLargestError(mesh, whole, 0), shares[2].errors[0].bound);
      }
    }
  }
}

}  // namespace
}  // namespace tetrascope::testing
