#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include "Core/Formats/Tetlod/Tetlod.h"
#include "Core/Formats/Tetlod/VertexCodec.h"
#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Vertices/VertexHierarchy.h"
#include "Core/Mesh/SampleVolume.h"
#include "Core/Platform/ChildProcess.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

class EveryModel : public ::testing::TestWithParam<Model> {
 protected:
  static std::shared_ptr<const Hierarchy> build(const TetMesh& mesh,
                                                std::size_t segmentSize = 500) {
    return buildHierarchy(mesh, {{}, segmentSize, GetParam()});
  }

  static std::shared_ptr<const Hierarchy> throughFile(const Hierarchy& hierarchy) {
    const TemporaryFolder folder;
    writeTetlod(folder.path() / "mesh.tetlod", hierarchy);
    return openTetlod(folder.path() / "mesh.tetlod");
  }
};

AdaptOptions randomOptions(const Hierarchy& hierarchy, Random& random) {
  AdaptOptions options{.array = 0};
  if (random() % 3 != 0) options.maximumError = std::pow(10, uniform(random, -1.5, 0));
  if (random() % 2 != 0) options.maximumTetrahedra = random() % hierarchy.originalCellCount();
  if (random() % 2 != 0) {
    const Box& box = hierarchy.box();
    Vec3 centre;
    for (int axis = 0; axis < 3; ++axis)
      centre[axis] = uniform(random, box.low[axis], box.high[axis]);
    options.region = Box{centre, centre}.expanded(uniform(random, 0, 0.2) * box.diagonal());
  }
  const Range& values = hierarchy.channels[0].range;
  if (random() % 4 == 0) options.isovalues = {uniform(random, values.low, values.high)};
  return options;
}

/// With a flat cell, a cell that repeats a vertex, a doubled cell, and a value that is not finite.
TetMesh faultyMesh(unsigned seed) {
  TetMesh mesh = randomMesh(seed, 9);
  const Tet some = mesh.cells[mesh.cells.size() / 3];
  mesh.cells.push_back({some[0], some[1], some[1], some[2]});
  mesh.cells.push_back(mesh.cells[mesh.cells.size() / 2]);
  std::swap(mesh.cells[77][0], mesh.cells[77][1]);
  mesh.arrays[0].set(mesh.points.size() / 2, 0, kInfinity);
  return mesh;
}

TEST_P(EveryModel, RandomMovesKeepTheMeshSoundAndWithinTheGoal) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    const TetMesh mesh = randomMesh(seed, 8);
    const auto hierarchy = build(mesh, 300);
    const auto cut = hierarchy->newCut();
    const std::size_t coarsest = cut->adapt({.maximumTetrahedra = 0}, {}).mesh.cells.size();
    EXPECT_LT(coarsest, mesh.cells.size() / 3);
    const Soundness was = soundness(mesh);
    Random random(seed);
    for (int move = 0; move < 125 && !HasFailure(); ++move) {
      SCOPED_TRACE(std::to_string(seed) + ", " + std::to_string(move));
      const AdaptOptions options = randomOptions(*hierarchy, random);
      const AdaptedMesh result = cut->adapt(options, {});
      const Soundness is = soundness(result.mesh);
      EXPECT_EQ(is.notPositive + is.badFaces, 0);
      EXPECT_EQ(std::pair(is.euler, is.boundaryEuler), std::pair(was.euler, was.boundaryEuler));
      EXPECT_NEAR(is.volume / was.volume, 1, 0.05);
      EXPECT_LE(result.mesh.cells.size(), std::max(coarsest, options.maximumTetrahedra));
      EXPECT_EQ(result.mesh.arrays[0].range(0), mesh.arrays[0].range(0));
      if (!result.limitedByBudget && options.region.empty() && options.isovalues.empty()) {
        EXPECT_LE(result.errors[0].bound, options.maximumError * hierarchy->channels[0].rangeWidth);
      }
    }
    EXPECT_TRUE(canonical(cut->adapt({}, {}).mesh) == canonical(mesh));
  }
}

TEST_P(EveryModel, TheTrueErrorIsWithinTheBound) {
  for (unsigned seed = 0; seed < 3; ++seed) {
    TetMesh mesh = randomMesh(seed, 7);
    addCellArray(mesh, "c", [](const Vec3& p) { return p.x * p.y + (p.z > 0.4 ? 1 : 0); });
    const auto hierarchy = build(mesh, 300);
    const auto cut = hierarchy->newCut();
    Random random(seed);
    for (int move = 0; move < 4; ++move) {
      const AdaptedMesh result = cut->adapt(randomOptions(*hierarchy, random), {});
      for (const std::size_t array : {0, 1}) {
        EXPECT_LE(exactLargestError(mesh, result.mesh, array), result.errors[array].bound + 1e-9);
        EXPECT_LE(result.errors[array].sampled.largest, result.errors[array].bound);
      }
    }
  }
}

TEST_P(EveryModel, AJumpBetweenPartsIsNoError) {
  TetMesh mesh = cube(8, [](const Vec3& p) { return p.x < 0.5; });
  TetMesh other = cube(8, [](const Vec3& p) { return p.x > 0.5; });
  addPointArray(mesh, "f", [](const Vec3& p) { return std::sin(3 * p.y) * p.z; });
  addPointArray(other, "f", [](const Vec3& p) { return std::sin(3 * p.y) * p.z + 10; });
  append(mesh, other);
  dropUnusedPoints(mesh);
  const auto hierarchy = build(mesh, 300);
  for (const double error : {1e-9, 0.003, 0.02}) {
    const ArrayError found = hierarchy->newCut()->adapt({.maximumError = error}, {}).errors[0];
    EXPECT_LE(found.sampled.largest, found.bound);
    EXPECT_LE(found.bound, error * hierarchy->channels[0].rangeWidth);
  }
}

TEST_P(EveryModel, TheFinestCutIsTheInputAlsoAfterAFile) {
  TetMesh sample = sampleVolume(20'000);
  addCellArray(sample, "c", [](const Vec3& p) { return p.x; });
  for (const TetMesh& mesh : {sample, faultyMesh(0), faultyMesh(1), cube(1)}) {
    const auto built = build(mesh);
    for (const auto& hierarchy : {built, throughFile(*built)}) {
      EXPECT_EQ(hierarchy->model, GetParam());
      const auto cut = hierarchy->newCut();
      const TetMesh half = cut->adapt({.maximumTetrahedra = mesh.cells.size() / 2}, {}).mesh;
      EXPECT_LE(soundness(half).notPositive, soundness(mesh).notPositive);
      EXPECT_LE(soundness(half).badFaces, soundness(mesh).badFaces);
      const TetMesh finest = cut->adapt({}, {}).mesh;
      EXPECT_TRUE(canonical(finest) == canonical(mesh));
      EXPECT_TRUE(canonical(hierarchy->original()) == canonical(mesh));
      EXPECT_EQ(finest.arrayInfos(), mesh.arrayInfos());
    }
  }
}

TEST_P(EveryModel, MeetsTheErrorOrSpendsTheBudget) {
  const TetMesh mesh = sampleVolume(60'000);
  const auto hierarchy = build(mesh, 2000);
  const auto cut = hierarchy->newCut();
  std::size_t finer = mesh.cells.size() + 1;
  for (const double error : {1.0, 60.0, 200.0}) {
    const AdaptedMesh result = cut->adapt({0, error, false}, {});
    EXPECT_FALSE(result.limitedByBudget);
    EXPECT_LE(result.errors[0].bound, error);
    EXPECT_LT(result.mesh.cells.size(), finer);
    finer = result.mesh.cells.size();
  }
  const AdaptedMesh result = cut->adapt({.maximumTetrahedra = 20'000}, {});
  EXPECT_TRUE(result.limitedByBudget);
  EXPECT_LE(result.mesh.cells.size(), 20'000U);
  EXPECT_GT(result.mesh.cells.size(), 17'000U);
}

TEST_P(EveryModel, KeepsTheOriginalCellsInARegionOrAtAnIsovalue) {
  TetMesh mesh = cube(32);
  addPointArray(mesh, "f", [](const Vec3& p) { return length(p); });
  const auto hierarchy = build(mesh, 1000);
  const auto cut = hierarchy->newCut();
  const auto expectKept = [&](const AdaptOptions& options,
                              const std::function<bool(const Corners&)>& wanted) {
    const auto cellsOf = [&](const TetMesh& whole) {
      std::vector<Index> cells = allIndices(whole.cells.size());
      std::erase_if(cells, [&](Index cell) { return !wanted(whole.corners(whole.cells[cell])); });
      return canonical(extractCells(whole, cells));
    };
    const TetMesh result = cut->adapt(options, {}).mesh;
    EXPECT_FALSE(cellsOf(mesh).empty());
    EXPECT_TRUE(cellsOf(result) == cellsOf(mesh));
    EXPECT_LT(result.cells.size(), mesh.cells.size() / 2);
  };
  const Box region{{0.85, 0.85, 0.85}, {0.95, 0.95, 0.95}};
  expectKept({.region = region},
             [&](const Corners& p) { return region.squaredDistance(centroid(p)) == 0; });
  expectKept({.isovalues = {0.21}}, [](const Corners& p) {
    return std::ranges::count_if(p, [](const Vec3& v) { return length(v) < 0.21; }) % 4 != 0;
  });
}

TEST_P(EveryModel, TheErrorCurveRunsFromTheCoarsestCutToTheOriginal) {
  const TetMesh mesh = randomMesh(5, 10);
  const auto hierarchy = build(mesh);
  const auto cut = hierarchy->newCut();
  AdaptOptions options{.array = 0, .errorIsFractionOfRange = false, .maximumTetrahedra = 0};
  const std::vector<CurvePoint> curve = cut->errorCurve(options);
  EXPECT_EQ(curve.front().cells, cut->adapt(options, {}).mesh.cells.size());
  EXPECT_EQ(curve.back().cells, mesh.cells.size());
  EXPECT_EQ(curve.back().error, 0);
  EXPECT_GT(curve.front().error, curve[curve.size() / 2].error);
  if (isVertexLevel(GetParam())) return;
  for (const CurvePoint& point : curve) {
    options.maximumTetrahedra = point.cells;
    const AdaptedMesh result = cut->adapt(options, {});
    EXPECT_EQ(result.mesh.cells.size(), point.cells);
    EXPECT_NEAR(result.errors[0].bound, point.error, 1e-12);
  }
}

TEST_P(EveryModel, OneThreadGivesTheSameResult) {
  const TetMesh mesh = randomMesh(2, 14);
  const auto adapted = [&] { return canonical(build(mesh)->newCut()->adapt({0, 0.3}, {}).mesh); };
  EXPECT_TRUE(tbb::task_arena(1).execute(adapted) == adapted());
}

INSTANTIATE_TEST_SUITE_P(Models, EveryModel,
                         ::testing::Values(Model::MultiTriangulation, Model::BinarySegments,
                                           Model::Predictive, Model::HalfEdge));

TEST(VertexFronts, SingleStepsInAnyOrderKeepTheMeshSound) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    const TetMesh mesh = seed < 10 ? randomMesh(seed / 2, 7) : cube(7);
    const auto hierarchy =
        buildHierarchy(mesh, {{}, 500, seed % 2 == 0 ? Model::HalfEdge : Model::Predictive});
    const auto front = dynamic_cast<const VertexHierarchy&>(*hierarchy).newFront();
    const VertexForest& forest = front->mesh().forest();
    Random random(seed);
    for (int step = 0; step < 20'000 && !HasFailure(); ++step) {
      const Index slot = front->mesh().slotOver(random() % forest.leafCount());
      const Index vertex = front->mesh().vertexAt(slot);
      const Index parent = front->mesh().parentAt(slot);
      if (step % 2000 < 100 && !forest.isLeaf(vertex)) {
        front->refine(vertex, random() % (2 * mesh.cells.size()));
      } else if (parent != kNone && front->mesh().hasChildrenOf(parent) &&
                 front->mayCollapse(parent)) {
        front->collapse(parent);
      }
      if (step % 250 == 0) expectSameTopology(mesh, front->patch(0, forest.leafCount(), {}).mesh);
    }
  }
}

TEST(VertexCodec, DamageThatNoChecksumCaughtGivesAnErrorOrASafeMesh) {
  Random random(0);
  int refused = 0;
  for (const Model model : {Model::Predictive, Model::HalfEdge}) {
    const auto built = buildHierarchy(randomMesh(0, 5), {{}, 500, model});
    const auto blocks =
        encodeVertexTables(dynamic_cast<const VertexHierarchy&>(*built).tables(), false);
    for (int trial = 0; trial < 400; ++trial) {
      std::vector<Bytes> damaged = blocks;
      Bytes& block = damaged[random() % blocks.size()];
      block[random() % block.size()] ^= std::byte{1} << random() % 8;
      try {
        const VertexHierarchy read(
            *built, decodeVertexTables(*built, [&](std::size_t i) { return damaged[i]; }));
        const TetMesh mesh = read.newCut()->adapt({0, 0.3}, {}).mesh;
        for (const Tet& tet : mesh.cells) ASSERT_LT(std::ranges::max(tet), mesh.points.size());
      } catch (const Error&) {
        ++refused;
      }
    }
  }
  EXPECT_GT(refused, 100);
}

TEST(BitCoder, ReadsBackAnyMessageFromAboutItsEntropy) {
  Random random(0);
  std::vector<std::vector<std::pair<bool, Probability>>> messages(3000);
  std::vector<std::size_t> starts{0};
  BitList list;
  RangeEncoder encoder;
  double entropy = 0;
  for (auto& message : messages) {
    for (unsigned left = random() % 60; left > 0; --left) {
      const Probability probability =
          random() % 2 == 0 ? 1 + random() % 4095 : 1 + random() % 2 * 4094;
      const bool bit = random() % 4096 >= probability;
      entropy -= std::log2((bit ? 4096 - probability : probability) / 4096.0);
      message.emplace_back(bit, probability);
      encoder.put(bit, probability);
    }
    encoder.finish(list);
    starts.push_back(list.size);
  }
  EXPECT_LT(list.size, entropy + messages.size());
  for (std::size_t i = 0; i < messages.size(); ++i) {
    RangeDecoder decoder(list, starts[i], starts[i + 1]);
    for (const auto& [bit, probability] : messages[i]) ASSERT_EQ(decoder.get(probability), bit);
  }
}

}  // namespace
}  // namespace tetrascope::testing
