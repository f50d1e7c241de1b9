#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <map>

#include "Core/Base/Error.h"
#include "Core/Simplify/Planar/SimplifyPlanar.h"
#include "Testing/Unit/Ranks.h"

namespace tetrascope::testing {
namespace {

/// The unit square in z = 0, less the cells whose centres `keep` refuses.
TriMesh square(Index side, const std::function<bool(const Vec3&)>& keep = {}) {
  TriMesh mesh;
  const Index row = side + 1;
  for (Index i = 0; i < row * row; ++i) {
    const Vector<Index> at{i % row, i / row, 0};
    mesh.points.push_back((1.0 / side) * at.as<double>());
    if (std::max(at.x, at.y) == side ||
        (keep && !keep(mesh.points.back() + (0.5 / side) * Vec3{1, 1, 0})))
      continue;
    mesh.cells.insert(mesh.cells.end(), {{i, i + 1, i + 1 + row}, {i, i + 1 + row, i + row}});
  }
  dropUnusedPoints(mesh);
  return mesh;
}

void addField(TriMesh& mesh, const std::string& name, int components,
              const std::function<double(const Vec3&, int)>& valueAt) {
  Array& array = mesh.arrays.emplace_back(
      ArrayInfo{name, Association::Points, ScalarType::Float64, components}, mesh.points.size());
  for (std::size_t i = 0; i < mesh.points.size(); ++i) {
    for (int part = 0; part < components; ++part) array.set(i, part, valueAt(mesh.points[i], part));
  }
}

/// At the original's points, by trying every triangle that holds each; infinite if none does.
double largestError(const TriMesh& original, const TriMesh& result, std::size_t array) {
  double largest = 0;
  for (std::size_t point = 0; point < original.points.size(); ++point) {
    bool found = false;
    for (const Tri& cell : result.cells) {
      const Triangle p = result.corners(cell);
      const Vec3& x = original.points[point];
      const Vec3 normal = (1 / squaredLength(areaNormal(p))) * areaNormal(p);
      const Vec3 w{dot(normal, areaNormal({x, p[1], p[2]})),
                   dot(normal, areaNormal({p[0], x, p[2]})),
                   dot(normal, areaNormal({p[0], p[1], x}))};
      if (std::min({w.x, w.y, w.z}) < -1e-9) continue;
      found = true;
      double sum = 0;
      for (int part = 0; part < original.arrays[array].components; ++part) {
        const Array& values = result.arrays[array];
        const Vec3 own{values.get(cell[0], part), values.get(cell[1], part),
                       values.get(cell[2], part)};
        sum += std::pow(dot(w, own) - original.arrays[array].get(point, part), 2);
      }
      largest = std::max(largest, std::sqrt(sum));
    }
    if (!found) return kInfinity;
  }
  return largest;
}

/// A crack adds to the outline, and an overlap or a fold changes the area.
void expectSameDomain(const TriMesh& before, const TriMesh& after) {
  const auto measure = [](const TriMesh& mesh) {
    std::map<std::pair<Index, Index>, int> edges;
    Vec3 sums;
    for (const Tri& cell : mesh.cells) {
      sums.x += sizeOf(mesh.corners(cell));
      sums.y += dot(areaNormal(mesh.corners(cell)), Vec3{1, 1, 1});
      for (int i = 0; i < 3; ++i) ++edges[std::minmax(cell[i], cell[(i + 1) % 3])];
    }
    for (const auto& [edge, uses] : edges)
      sums.z += uses == 2 ? 0 : length(mesh.points[edge.first] - mesh.points[edge.second]);
    return sums;
  };
  EXPECT_LT(length(measure(before) - measure(after)), 1e-9);
}

PlanarOptions within(double error) { return {{}, error, ErrorUnits::Absolute}; }

TEST(SimplifyPlanar, KeepsEveryPointWithinTheErrorInAnyPlane) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Index side = seed < 4 ? 70 : 24;
    TriMesh mesh = square(side, [&](const Vec3& p) {
      return seed % 3 == 0 ||
             (length(p - Vec3{0.4, 0.5, 0}) > 0.2 && uniform(random) > 0.01 * (seed % 3 - 1));
    });
    const double noise = uniform(random, 0, 0.15);
    addField(mesh, "f", 1, [&](const Vec3& p, int) {
      return std::sin(7 * p.x * p.y) + (p.x > 0.7 ? 1 : 0) + noise * uniform(random) +
             (uniform(random) < 0.01 ? 5 : 0);
    });
    if (seed % 4 == 0)
      addField(mesh, "rgb", 3, [](const Vec3& p, int i) { return std::cos((i + 2) * p.y + p.x); });
    const Vec3 u{uniform(random, -1, 1), uniform(random, -1, 1), uniform(random, -1, 1)};
    const Vec3 v = cross(u, {uniform(random), uniform(random), uniform(random)});
    for (Vec3& p : mesh.points) {
      if (seed % 5 == 1) p.x += uniform(random, -0.2, 0.2) / side;
      if (seed % 2 == 1) p = p.x * u + p.y * v + Vec3{1, 2, 3};
    }
    const double error = uniform(random, 0.1, 0.5);
    const PlanarResult result = simplifyPlanar(mesh, within(error));
    expectSameDomain(mesh, result.mesh);
    EXPECT_LT(result.mesh.cells.size(), mesh.cells.size() / 2);
    ASSERT_EQ(result.bounds.size(), mesh.arrays.size());
    for (const auto& [array, bound] : result.bounds) {
      EXPECT_NEAR(largestError(mesh, result.mesh, array), result.errors[array].largest, 1e-9);
      EXPECT_TRUE(result.errors[array].largest < bound && bound <= error);
    }
  }
}

TEST(SimplifyPlanar, RanksKeepTheBoundAndLeaveNoSeam) {
  for (const Index size : {2, 3, 4, 7, 12}) {
    SCOPED_TRACE(size);
    TriMesh mesh = square(60, [](const Vec3& p) { return length(p - Vec3{0.4, 0.5, 0}) > 0.1; });
    addField(mesh, "f", 1, [](const Vec3& p, int) { return std::sin(7 * p.x * p.y) + 3 * p.x; });
    const PlanarOptions options{.error = size == 3 ? 0.05 : 0.004};
    const auto results = onRanks(size, mesh, [&](const Communicator& comm, TriMesh partition) {
      PlanarOptions own = options;
      own.comm = &comm;
      return simplifyPlanar(std::move(partition), own);
    });
    const TriMesh whole = merged(results);
    expectSameDomain(mesh, whole);
    EXPECT_NEAR(largestError(mesh, whole, 0), results[1].errors[0].largest, 1e-9);
    EXPECT_LE(results[1].bounds[0].bound, options.error * mesh.arrays[0].range(0).width());
    EXPECT_LT(whole.cells.size(), 1.2 * simplifyPlanar(mesh, options).mesh.cells.size());
  }
}

TEST(SimplifyPlanar, ALinearFieldKeepsOnlyTheCorners) {
  TriMesh mesh = square(
      300, [](const Vec3& p) { return std::max(std::abs(p.x - 0.5), std::abs(p.y - 0.5)) > 0.2; });
  addField(mesh, "f", 1, [](const Vec3& p, int) { return p.x - 3 * p.y; });
  const TriMesh result = simplifyPlanar(mesh, within(0)).mesh;
  expectSameDomain(mesh, result);
  EXPECT_EQ(result.points.size(), 8);
}

TEST(SimplifyPlanar, TheAreaWithoutDataStaysAndElevatingDropsIt) {
  TriMesh mesh = square(40);
  addField(mesh, "f", 1, [](const Vec3& p, int) { return p.x < 0.49 ? std::nan("") : p.y * p.y; });
  const TriMesh flat = simplifyPlanar(mesh, within(0.01)).mesh;
  expectSameDomain(mesh, flat);
  EXPECT_LT(flat.cells.size(), 200);
  EXPECT_LE(largestError(mesh, flat, 0), 0.01);
  TriMesh terrain = simplifyPlanar(mesh, {{}, 0.01, ErrorUnits::Absolute, true}).mesh;
  double area = 0;
  for (const Tri& cell : terrain.cells) area += areaNormal(terrain.corners(cell)).z / 2;
  EXPECT_NEAR(area, 0.5, 1e-12);
  for (std::size_t i = 0; i < terrain.points.size(); ++i)
    EXPECT_EQ(terrain.points[i].z, terrain.arrays[0].get(i, 0));
}

TEST(SimplifyPlanar, CellDataAloneKeepsItsSteps) {
  TriMesh mesh = square(32);
  Array& values = mesh.arrays.emplace_back(ArrayInfo{"c", Association::Cells}, mesh.cells.size());
  const auto truth = [](const Triangle& p) {
    return std::floor(4 * pointAt(p, {0.3, 0.3, 0.4}).x);
  };
  for (std::size_t i = 0; i < mesh.cells.size(); ++i)
    values.set(i, 0, truth(mesh.corners(mesh.cells[i])));
  const PlanarResult result = simplifyPlanar(mesh, within(0.5));
  expectSameDomain(mesh, result.mesh);
  ASSERT_EQ(result.mesh.cells.size(), 8);
  for (std::size_t i = 0; i < 8; ++i)
    EXPECT_EQ(result.mesh.arrays[0].get(i, 0), truth(result.mesh.corners(result.mesh.cells[i])));
}

TEST(SimplifyPlanar, LooseTrianglesOfEitherWindingAreWelded) {
  const TriMesh welded = square(12);
  TriMesh loose;
  for (const Tri& cell : welded.cells) {
    const auto first = static_cast<Index>(loose.points.size());
    for (const Index vertex : cell) loose.points.push_back(welded.points[vertex]);
    loose.cells.push_back(first % 7 == 0 ? Tri{first, first + 2, first + 1}
                                         : Tri{first, first + 1, first + 2});
  }
  const TriMesh result = simplifyPlanar(loose, {}).mesh;
  expectSameDomain(welded, result);
  EXPECT_EQ(result.cells.size(), 2);
}

TEST(SimplifyPlanar, GivesTheSameResultOnAnyNumberOfThreads) {
  TriMesh mesh = square(300);
  addField(mesh, "f", 1, [](const Vec3& p, int) { return std::sin(40 * p.x * p.y); });
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 5);
  const auto on = [&](int threads) {
    return tbb::task_arena(threads).execute([&] { return simplifyPlanar(mesh, {}).mesh; });
  };
  EXPECT_TRUE(on(1).cells == on(5).cells);
}

}  // namespace
}  // namespace tetrascope::testing
