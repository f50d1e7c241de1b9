#include "Core/Simplify/Surface/SurfaceStage.h"

#include "Core/Error/HausdorffBound.h"
#include "Core/Mesh/NonFinite.h"
#include "Core/Mesh/Weld.h"
#include "Core/Simplify/Surface/SurfaceDecimator.h"
#include "Core/Simplify/Surface/SurfaceValues.h"

namespace tetrascope {
namespace {

/// The rounding error of a distance between points in the box, as a fraction of its diagonal.
double roundingIn(const Box& box) {
  return 1e-12 + 64 * std::numeric_limits<double>::epsilon() *
                     std::max(length(box.low), length(box.high)) / box.diagonal();
}

/// Whether `count` triangles are enough for the connected components, but too few for their
/// tunnels. The number of tunnels follows from the Euler characteristic.
bool crowdedByTunnels(const Surface& surface, double count) {
  constexpr double kFacesPerTunnel = 32;
  const TriMesh& mesh = surface.mesh();
  double euler = 0;  // Borders raise it, so that they do not count as tunnels.
  for (Index vertex = 0; vertex < mesh.points.size(); ++vertex) {
    const auto star = surface.stars()[vertex];
    euler += star.empty() ? 0 : 1 - static_cast<double>(star.size()) / 6;
  }
  const std::vector<Index> parts = connectedParts(mesh);
  double pieces = 0;
  for (Index vertex = 0; vertex < parts.size(); ++vertex)
    pieces += parts[vertex] == vertex && !surface.stars()[vertex].empty() ? 1 : 0;
  return 4 * pieces <= count && count < kFacesPerTunnel * (pieces - euler / 2);
}

/// The vertices of the triangles around each hub. An edit there would have to be checked against
/// all of those triangles.
std::vector<Index> verticesAtHubs(const Surface& surface) {
  std::vector<Index> vertices;
  for (Index vertex = 0; vertex < surface.stars().size(); ++vertex) {
    if (surface.stars()[vertex].size() <= kHubValence) continue;
    for (const Index corner : surface.stars()[vertex])
      std::ranges::copy(surface.mesh().cells[corner / 3], std::back_inserter(vertices));
  }
  return vertices;
}

/// Sets up the two-sided metric, scaled to the mean face of a result that has `faces` faces.
void addTwoSidedError(SurfaceState& state, std::size_t faces) {
  constexpr double kPeakFaces = 2;  // The largest distance counts over so many faces' area.
  constexpr double kSpacing = 0.3;  // The distance between samples, in face sizes.
  const Surface& original = state.input.shape();
  const UnitFrame& frame = state.quadrics.frame();
  double area = 0;
  for (Index cell = 0; cell < original.mesh().cells.size(); ++cell)
    area += sizeOf(original.triangle(cell));
  const double faceArea =
      state.comm.allReduceSum(area) * frame.scale * frame.scale / static_cast<double>(faces);
  state.peakArea = kPeakFaces * faceArea;
  state.error.emplace(original, state.surface, frame, kSpacing * std::sqrt(faceArea));
}

/// For each original face, the number among `faces` of the one that took its place.
std::vector<Index> heirsAmong(std::span<const Index> faces, const EditableSurface& surface) {
  std::vector<Index> heirs(surface.faces().size());
  for (Index i = 0; i < faces.size(); ++i) heirs[faces[i]] = i;
  parallelEach(heirs.size(), [&](std::size_t i) {
    const auto face = static_cast<Index>(i);
    if (!surface.isAlive(face)) heirs[face] = heirs[surface.successorOf(face)];
  });
  return heirs;
}

/// Finds the new triangle over each original sample. Each search walks from the face that replaced
/// the last one, and so stays on its own side of any seam.
void findHosts(const WeldedSurface& input, std::span<const Index> heirs,
               SurfacePartition& partition) {
  if (partition.ofPoints.hosts.empty() && partition.ofCells.hosts.empty()) return;
  const Surface result(partition.mesh);
  for (OriginalSamples* values : {&partition.ofPoints, &partition.ofCells}) {
    std::vector<Index> kept;
    for (Index i = 0; i < values->hosts.size(); ++i) {
      if (input.numberOf(values->hosts[i]) != kNone) kept.push_back(i);
    }
    if (kept.size() < values->hosts.size()) *values = selected(*values, kept);
    parallelEach(values->hosts.size(), [&](std::size_t i) {
      Index& host = values->hosts[i];
      host = result.walkTowards(values->positions[i], heirs[input.numberOf(host)]).cell;
    });
  }
}

}  // namespace

StageOutcome runStage(const SurfaceStage& stage, SurfacePartition& partition,
                      const Progress& progress) {
  const SurfaceOptions& options = stage.options;
  const Communicator& comm = *options.comm;
  const WeldedSurface input(std::move(partition.mesh), stage.steering, options.regions);
  const TriMesh& original = input.values().mesh();
  EditableSurface surface(input, verticesNearNonFinite(original.arrays, input.values().stars(),
                                                       input.shape().mesh().cells));
  std::vector<Index> frozen = sharedPoints(comm, original.points);
  std::ranges::copy(verticesAtHubs(input.shape()), std::back_inserter(frozen));
  surface.freeze(frozen);
  SurfaceQuadrics quadrics(input, surface, stage.box, stage.channels, options.rangeLength);
  const std::size_t count = comm.allReduceSum(original.cells.size());
  const double ownTarget = static_cast<double>(stage.target) *
                           static_cast<double>(original.cells.size()) / static_cast<double>(count);
  SurfaceState state{comm,
                     input,
                     surface,
                     quadrics,
                     roundingOf(original),
                     options.preventSelfIntersection,
                     options.closeTunnels && crowdedByTunnels(input.shape(), ownTarget)};

  const double diagonal = stage.box.diagonal();
  const double rounding = roundingIn(stage.box);
  const double limit = std::max(stage.distance, 2 * rounding);
  // A little is held back, so that the bound is still within the limit when converted back.
  const double allowed =
      (limit - rounding) * diagonal * (1 - 8 * std::numeric_limits<double>::epsilon());
  if (limit < 1) state.limit.emplace(input.shape(), surface, allowed);
  const bool twoSided = options.metric == SurfaceMetric::TwoSided;
  if (twoSided) addTwoSidedError(state, stage.target > 0 ? stage.target : count / 16 + 1);
  SurfaceDecimator decimator(state);
  const std::vector<Index>& faces = decimator.faces();

  decimator.reduceTo(stage.target, progress.part(0.05, 0.8));
  const bool changed = faces.size() < original.cells.size();
  if (twoSided) decimator.polish(progress.part(0.8, 0.9));

  const std::vector<Index> heirs = heirsAmong(faces, surface);
  partition.mesh = transferValues(input, surface, faces, options.normals);
  findHosts(input, heirs, partition);
  double bound = 0;
  if (changed) {
    TriMesh shape{surface.points(), gathered(surface.faces(), faces), {}};
    // The quadric metric is chosen for speed, so its bound may be looser.
    constexpr double kTightStep = 1.05;
    constexpr double kQuickStep = 1.25;
    const TrialDistances trials{twoSided ? kTightStep : kQuickStep,
                                limit < 1 ? allowed : kInfinity};
    bound =
        hausdorffBound(input.shape(), Surface(shape), heirs, faces, trials, progress.part(0.9, 1)) /
            diagonal +
        rounding;
  }
  return {comm.allReduceSum(state.tunnelsClosed), comm.allReduceMax(bound)};
}

}  // namespace tetrascope
