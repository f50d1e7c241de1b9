#include "Core/Features/Streamlines/DenseStreamlines.h"

#include <algorithm>
#include <cstring>
#include <numbers>
#include <set>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Features/Resampling.h"
#include "Core/Features/Streamlines/CriticalPoints.h"
#include "Core/Features/Streamlines/GridSeeding.h"

namespace tetrascope {
namespace {

/// A vector field that is linear in each cell.
class Flow {
 public:
  Flow(const TetMesh& mesh, const Array& array) : mesh_(mesh), vectors_(mesh.points.size()) {
    for (int axis = 0; axis < 3; ++axis) {
      const std::vector<double> values = vertexValues(mesh, array, axis);
      for (std::size_t i = 0; i < values.size(); ++i) vectors_[i][axis] = values[i];
    }
  }

  std::span<const Vec3> vectors() const { return vectors_; }

  Vec3 operator()(const Location& at) const {
    const Tet& tet = mesh_.cells[at.cell];
    const Weights& w = at.weights;
    return (w[0] * vectors_[tet[0]] + w[1] * vectors_[tet[1]]) +
           (w[2] * vectors_[tet[2]] + w[3] * vectors_[tet[3]]);
  }

 private:
  const TetMesh& mesh_;
  std::vector<Vec3> vectors_;
};

void check(const Array& vectors, const StreamlineOptions& options) {
  if (vectors.components != 3 || !vectors.dictionary.empty())
    throw Error("The array '" + vectors.name + "' is not a vector of 3 numbers.");
  // Shorter steps only cost time, and longer ones skip cells.
  constexpr double kShortestStep = 0.01;
  constexpr double kLongestStep = 2;
  if (!(options.stepLength >= kShortestStep && options.stepLength <= kLongestStep))
    throw Error("StepLength must be between 0.01 and 2.");
  if (!(options.maximumLength > 0)) throw Error("MaximumLength must be positive.");
}

/// Seeds on a Fibonacci sphere, without those that lie beyond the mesh's boundary.
std::vector<MeshPoint> seedsAround(const MeshPoint& centre, double radius,
                                   const CellLocator& locator) {
  constexpr int kCount = 12;
  constexpr double kGoldenAngle = 2 * std::numbers::pi * (2 - std::numbers::phi);
  std::vector<MeshPoint> seeds;
  for (int i = 0; i < kCount; ++i) {
    const double z = (2.0 * i + 1) / kCount - 1;
    const double r = std::sqrt(1 - z * z);
    const Vec3 outwards{r * std::cos(kGoldenAngle * i), r * std::sin(kGoldenAngle * i), z};
    CellWalker walker(locator, centre);
    if (walker.moveTo(centre.position + radius * outwards)) seeds.push_back(walker.meshPoint());
  }
  return seeds;
}

struct Seeds {
  std::vector<MeshPoint> points;
  std::size_t forcedCount = 0;
};

/// Seeds around the critical points. Noise makes swarms of those, so each grid cell gets at most
/// one sphere. Only the spheres in the fastest flow are traced even where there are lines already.
Seeds criticalSeeds(std::span<const MeshPoint> centres, const Flow& flow,
                    const CellLocator& locator, const UniformGrid& grid) {
  constexpr std::size_t kMaxForcedSpheres = 64;
  struct Sphere {
    std::vector<MeshPoint> seeds;
    double speed = 0;
  };
  std::vector<Sphere> spheres;
  std::set<Index> served;
  for (const MeshPoint& centre : centres) {
    if (!served.insert(grid.cellOf(centre.position)).second) continue;
    Sphere& sphere = spheres.emplace_back(Sphere{seedsAround(centre, grid.spacing() / 4, locator)});
    for (const MeshPoint& seed : sphere.seeds)
      sphere.speed = std::fmax(sphere.speed, length(flow(seed.location)));
  }
  std::ranges::stable_sort(spheres, std::greater(), &Sphere::speed);
  Seeds seeds;
  for (std::size_t i = 0; i < spheres.size(); ++i) {
    seeds.points.insert(seeds.points.end(), spheres[i].seeds.begin(), spheres[i].seeds.end());
    if (i < kMaxForcedSpheres) seeds.forcedCount = seeds.points.size();
  }
  return seeds;
}

/// The time from the seed to each of a line's points, negative upstream.
std::vector<double> timesAlong(const TracedLine& line, const Flow& flow) {
  std::vector<double> times(line.points.size());
  double speed = length(flow(line.points[0].location));
  for (std::size_t i = 1; i < times.size(); ++i) {
    const double before = std::exchange(speed, length(flow(line.points[i].location)));
    const double distance = length(line.points[i].position - line.points[i - 1].position);
    times[i] = times[i - 1] + 2 * distance / (before + speed);
  }
  const double atSeed = times[line.seed];
  for (double& time : times) time -= atSeed;
  return times;
}

void addTimesAndSeeds(std::span<const TracedLine> lines, const Flow& flow, Polylines& result) {
  Array times(ArrayInfo{"IntegrationTime"}, result.points.size());
  Array seeds(ArrayInfo{"SeedPosition", Association::Cells, ScalarType::Float64, 3}, lines.size());
  parallelTasks(lines.size(), [&](std::size_t number) {
    const TracedLine& line = lines[number];
    const std::vector<double> lineTimes = timesAlong(line, flow);
    std::memcpy(&times.bytes[result.starts[number] * sizeof(double)], lineTimes.data(),
                lineTimes.size() * sizeof(double));
    for (int axis = 0; axis < 3; ++axis)
      seeds.set(number, axis, line.points[line.seed].position[axis]);
  });
  result.arrays.push_back(std::move(times));
  result.arrays.push_back(std::move(seeds));
}

}  // namespace

Streamlines denseStreamlines(const TetMesh& mesh, const Array& vectors,
                             const StreamlineOptions& options, const Progress& progress) {
  check(vectors, options);
  if (mesh.cells.empty()) return {};
  const UniformGrid grid = seedingGrid(mesh, options.region, options.gridResolution);
  const Flow flow(mesh, vectors);
  const CellLocator locator(mesh);
  locator.adjacency();

  std::vector<MeshPoint> centres;
  if (options.seedCriticalPoints)
    centres = criticalPoints(mesh, flow.vectors(), progress.part(0.1, 0.15));
  std::erase_if(centres,
                [&](const MeshPoint& centre) { return grid.cellOf(centre.position) == kNone; });
  Seeds seeds = criticalSeeds(centres, flow, locator, grid);
  const auto flows = [&](const Location& at) { return isDirection(flow(at)); };
  const std::vector<MeshPoint> inGrid = gridSeeds(mesh, grid, flows, progress.part(0.15, 0.25));
  seeds.points.insert(seeds.points.end(), inGrid.begin(), inGrid.end());

  const DirectionField field = [&](const Location& at, const Vec3& /*heading*/) {
    return flow(at);
  };
  const TraceOptions tracing{options.stepLength,
                             options.maximumLength * boundingBox(mesh.points).diagonal()};
  const auto trace = [&](const MeshPoint& seed) {
    return traceLine(locator, field, seed, tracing);
  };
  const std::vector<TracedLine> lines =
      traceUncrossed(grid, seeds.points, seeds.forcedCount, trace, progress.part(0.25, 0.9));

  Streamlines result{polylinesOf(mesh, lines, progress.part(0.9, 1)), {}};
  addTimesAndSeeds(lines, flow, result.lines);
  for (const MeshPoint& centre : centres) result.criticalPoints.push_back(centre.position);
  return result;
}

}  // namespace tetrascope
