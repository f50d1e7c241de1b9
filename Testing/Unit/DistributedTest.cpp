#include <gtest/gtest.h>

#include "Core/Distributed/BuildDistributed.h"
#include "Core/Distributed/SimplifyBoundedDistributed.h"
#include "Core/Distributed/SimplifySampledDistributed.h"
#include "Core/Distributed/SimplifyVolumeDistributed.h"
#include "Core/Formats/TetGen/TetGenMesher.h"
#include "Core/Hierarchy/Cut.h"
#include "Core/Simplify/Bounded/SimplifyBounded.h"
#include "Core/Simplify/Quadric/SimplifyVolume.h"
#include "Core/Simplify/Sampled/SimplifySampled.h"
#include "Testing/Unit/Ranks.h"

namespace tetrascope::testing {
namespace {

TEST(Distributed, SimplifyingIsAsGoodAsAlone) {
  for (const Index size : {2, 3, 4, 6, 12}) {
    SCOPED_TRACE(size);
    TetMesh mesh = randomMesh(size, 22);
    addCellArray(mesh, "c", [](const Vec3& p) { return p.x; });
    const double reduction = size == 3 ? 0.98 : 0.9;
    const SimplifyResult alone = simplifyVolume(mesh, reduction, {.arrays = {"f"}});
    const auto results = onRanks(size, mesh, [&](const Communicator& comm, TetMesh partition) {
      return simplifyVolumeDistributed(std::move(partition), "", reduction,
                                       {.arrays = {"f"}, .comm = &comm});
    });
    const TetMesh whole = merged(results);
    EXPECT_NEAR(whole.cells.size(), alone.mesh.cells.size(), 20);
    EXPECT_NEAR(soundness(whole).volume / soundness(mesh).volume, 1, 2e-3);
    EXPECT_NEAR(results[1].errors[0].rms() / alone.errors[0].rms(), 1, 0.2);
    EXPECT_NEAR(results[1].errors[0].samples, alone.errors[0].samples, 0.05 * mesh.points.size());
  }
}

TEST(Distributed, ABoundHoldsAndTheSeamsAreCoarse) {
  for (const Index size : {2, 3, 4, 7, 12}) {
    SCOPED_TRACE(size);
    TetMesh mesh = cube(14);
    addPointArray(mesh, "f",
                  [](const Vec3& p) { return std::sin(4 * p.x) * std::cos(3 * p.y) + p.z * p.z; });
    const BoundedOptions options{{}, {}, {0.03}};
    const auto results = onRanks(size, mesh, [&](const Communicator& comm, TetMesh partition) {
      return simplifyBoundedDistributed(comm, std::move(partition), "", options)[0];
    });
    const TetMesh whole = merged(results);
    EXPECT_LE(exactLargestError(mesh, whole, 0), results[0].bounds[0].bound);
    EXPECT_LE(results[0].bounds[0].bound, 0.03 * mesh.arrays[0].range(0).width());
    EXPECT_LT(whole.cells.size(), 1.15 * simplifyBounded(mesh, options)[0].mesh.cells.size());
  }
}

TEST(Distributed, SamplingIsAsGoodAsAloneAndKeepsRegions) {
  for (const Index size : {2, 3, 4, 6}) {
    SCOPED_TRACE(size);
    TetMesh mesh = size == 3 ? cube(18) : randomMesh(size, 18);
    if (size == 3) addPointArray(mesh, "f", [](const Vec3& p) { return std::sin(9 * p.x * p.y); });
    addCellArray(mesh, "zone", [](const Vec3& p) { return p.x < 1.0 / 3 ? 1 : 2; });
    const SampledOptions options{.mesher = tetGenMesher(),
                                 .reduction = 0.8,
                                 .arrays = {"f"},
                                 .regionArray = size == 3 ? "zone" : ""};
    const SimplifyResult alone = simplifySampled(mesh, options);
    const auto results = onRanks(size, mesh, [&](const Communicator& comm, TetMesh partition) {
      return simplifySampledDistributed(comm, std::move(partition), "", options);
    });
    const TetMesh whole = merged(results);
    expectSameTopology(mesh, whole);
    EXPECT_NEAR(static_cast<double>(whole.cells.size()) / alone.targetCells, 1, 0.05);
    EXPECT_NEAR(soundness(whole).volume / soundness(mesh).volume, 1, 0.01);
    EXPECT_NEAR(results[1].errors[0].rms() / alone.errors[0].rms(), 1, 0.2);
    if (size == 3) {
      EXPECT_EQ(results[1].errors[1].largest, 0);
    }
  }
}

TEST(Distributed, SamplingKeepsAStepBetweenRanks) {
  const auto results =
      onRanks(2, cube(1), [&](const Communicator& comm, const TetMesh& /*partition*/) {
        TetMesh half = cube(12, [&](const Vec3& p) { return (p.x < 0.5) == (comm.rank() == 0); });
        addPointArray(half, "f", [&](const Vec3& p) { return p.y + 10 * comm.rank(); });
        return simplifySampledDistributed(comm, std::move(half), "",
                                          {.mesher = tetGenMesher(), .reduction = 0.8});
      });
  for (Index rank = 0; rank < 2; ++rank) {
    EXPECT_NEAR(soundness(results[rank].mesh).volume, 0.5, 1e-9);
    EXPECT_NEAR(results[rank].mesh.arrays[0].range(0).low, 10 * rank, 1e-6);
    EXPECT_LT(results[rank].errors[0].largest, 1e-6);
  }
}

TEST(Distributed, AHierarchyHoldsTheMeshAndItsCutsComeInPieces) {
  for (const auto& run : {std::pair(2U, Model::MultiTriangulation),
                          {3U, Model::HalfEdge},
                          {3U, Model::Predictive},
                          {4U, Model::MultiTriangulation},
                          {7U, Model::BinarySegments}}) {
    const Index size = run.first;
    const Model model = run.second;
    SCOPED_TRACE(std::to_string(size) + " ranks, model " + std::to_string(static_cast<int>(model)));
    const TetMesh mesh = randomMesh(size, 12);
    const auto hierarchies = onRanks(size, mesh, [&](const Communicator& comm, TetMesh partition) {
      return buildDistributed(comm, std::move(partition), "", {{}, 500, model});
    });
    EXPECT_EQ(hierarchies.back()->model, model);
    EXPECT_TRUE(canonical(hierarchies.back()->original()) == canonical(mesh));
    for (const std::size_t budget : {0, 3000, 7000}) {
      std::vector<AdaptedMesh> pieces;
      for (Index piece = 0; piece < 3; ++piece)
        pieces.push_back(hierarchies[0]->newCut()->adapt(
            {.maximumTetrahedra = budget, .piece = piece, .pieceCount = 3}, {}));
      const TetMesh whole = merged(pieces);
      expectSameTopology(mesh, whole);
      EXPECT_EQ(whole.cells.size(), pieces[0].globalCellCount);
      EXPECT_LE(whole.cells.size(), std::max<std::size_t>(budget, 1500));
      EXPECT_LE(exactLargestError(mesh, whole, 0), pieces[2].errors[0].bound);
    }
  }
}

TEST(Distributed, AModelForOneRankIsRefusedIfOnlyThePartitionsFit) {
  const TetMesh mesh = randomMesh(5, 8);
  const std::size_t limit = mesh.cells.size() * buildBytesPerCell(mesh.arrayInfos()) - 1;
  const auto messages =
      onRanks(3, mesh, [&](const Communicator& comm, TetMesh partition) -> std::string {
        try {
          buildDistributed(comm, std::move(partition), "",
                           {.collapse = {}, .model = Model::HalfEdge, .memoryLimit = limit});
        } catch (const Error& error) {
          return error.what();
        }
        return "built";
      });
  const std::string cause = "built in memory, on one rank, and this mesh needs about 1 MB";
  for (const std::string& message : messages)
    EXPECT_NE(message.find(cause), std::string::npos) << message;
}

}  // namespace
}  // namespace tetrascope::testing
