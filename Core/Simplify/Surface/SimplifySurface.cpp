#include "Core/Simplify/Surface/SimplifySurface.h"

#include "Core/Measure/DistanceBound.h"
#include "Core/Mesh/NonFinite.h"
#include "Core/Mesh/Reorder.h"
#include "Core/Mesh/Weld.h"
#include "Core/Simplify/Options.h"
#include "Core/Simplify/Surface/SurfaceDecimator.h"
#include "Core/Simplify/Surface/SurfaceValues.h"
#include "Core/Simplify/Tolerance.h"

namespace tetrascope {
namespace {

/// What computing with coordinates can be off by, in diagonals, and the least limit above that.
double roundingIn(const Box& box) {
  return 1e-12 + 64 * std::numeric_limits<double>::epsilon() *
                     std::max(length(box.low), length(box.high)) / box.diagonal();
}

std::vector<std::size_t> steeringArrays(const TriMesh& mesh, const SurfaceOptions& options) {
  std::vector<std::size_t> arrays = findArrays(mesh.arrayInfos(), options.arrays);
  std::erase_if(arrays, [&](std::size_t number) {
    const Array& array = mesh.arrays[number];
    return (options.arrays.empty() && std::ranges::count(options.normals, array.name) > 0) ||
           (array.association == Association::Cells &&
            std::ranges::count(options.regions, array.name) > 0);
  });
  return arrays;
}

/// Whether `target` triangles are enough for the pieces, but too few for their tunnels.
bool crowdedByTunnels(const Surface& surface, std::size_t target) {
  constexpr double kFacesPerTunnel = 32;
  const TriMesh& mesh = surface.mesh();
  double euler = 0;  // borders raise it, so that they do not count as tunnels
  for (Index vertex = 0; vertex < mesh.points.size(); ++vertex) {
    const auto star = surface.stars()[vertex];
    euler += star.empty() ? 0 : 1 - static_cast<double>(star.size()) / 6;
  }
  const auto count = static_cast<double>(target);
  const std::vector<Index> parts = connectedParts(mesh);
  double pieces = 0;
  for (Index vertex = 0; vertex < parts.size(); ++vertex)
    pieces += parts[vertex] == vertex && !surface.stars()[vertex].empty() ? 1 : 0;
  return 4 * pieces <= count && count < kFacesPerTunnel * (pieces - euler / 2);
}

/// Its scale is that of a face of the result.
void addTwoSidedError(SurfaceState& state, std::size_t target) {
  constexpr double kPeakFaces = 2;
  constexpr double kSpacing = 0.3;
  const Surface& original = state.input.shape();
  const UnitFrame& frame = state.quadrics.frame();
  const std::size_t count = original.mesh().cells.size();
  double area = 0;
  for (Index cell = 0; cell < count; ++cell) area += sizeOf(original.triangle(cell));
  const double faceArea =
      area * frame.scale * frame.scale / static_cast<double>(target > 0 ? target : count / 16 + 1);
  state.peakArea = kPeakFaces * faceArea;
  state.error.emplace(original, state.surface, frame, kSpacing * std::sqrt(faceArea));
}

SurfaceResult nothingOf(const TriMesh& mesh) {
  return {{extractCells(mesh, {}), std::vector<Deviation>(mesh.arrays.size())}};
}

/// For each original face, the number among `faces` of the one that took its place.
std::vector<Index> heirsAmong(std::span<const Index> faces, const EditableSurface& surface) {
  std::vector<Index> heirs(surface.faces().size());
  for (Index i = 0; i < faces.size(); ++i) heirs[faces[i]] = i;
  parallelEach(heirs.size(), [&](std::size_t i) {
    const auto face = static_cast<Index>(i);
    if (!surface.isAlive(face)) heirs[face] = heirs[surface.heirOf(face)];
  });
  return heirs;
}

}  // namespace

SurfaceResult simplifySurface(TriMesh mesh, const SurfaceOptions& options,
                              const Progress& progress) {
  checkAmount("MaximumDistance", options.distance);
  const std::size_t target = targetCellCount(mesh.cells.size(), options.reduction);
  if (mesh.cells.empty()) return nothingOf(mesh);
  const std::vector<std::size_t> steering = steeringArrays(mesh, options);
  sortInSpace(mesh);
  const WeldedSurface input(std::move(mesh), steering, options.regions);
  const TriMesh& original = input.values().mesh();
  if (original.cells.empty()) return nothingOf(original);
  EditableSurface surface(input, verticesRoundNonFinite(original.arrays, input.values().stars(),
                                                        input.shape().mesh().cells));
  SurfaceQuadrics quadrics(input, surface, varyingChannels(original.arrays, steering),
                           options.rangeLength);
  SurfaceState state{input,
                     surface,
                     quadrics,
                     roundingOf(original),
                     options.preventSelfIntersection,
                     options.closeTunnels && crowdedByTunnels(input.shape(), target)};

  const Box box = boxAround(original.points);
  const double rounding = roundingIn(box);
  const double limit = std::max(options.distance, 2 * rounding);
  if (limit < 1) state.limit.emplace(input.shape(), surface, (limit - rounding) * box.diagonal());
  const bool twoSided = options.metric == SurfaceMetric::TwoSided;
  if (twoSided) addTwoSidedError(state, target);
  SurfaceDecimator decimator(state);
  const std::vector<Index>& faces = decimator.faces();

  decimator.reduceTo(target, progress.part(0.05, 0.8));
  const bool changed = faces.size() < original.cells.size();
  if (twoSided && changed) decimator.polish(progress.part(0.8, 0.9));

  const std::vector<Index> heirs = heirsAmong(faces, surface);
  const auto heirOf = [&](Index face) { return heirs[face]; };
  SurfaceResult result{withValues(input, surface, faces, options.normals, heirOf), target,
                       state.tunnelsClosed};
  if (!changed) return result;
  TriMesh shape{surface.points(), std::vector<Tri>(faces.size()), {}};
  for (std::size_t i = 0; i < faces.size(); ++i) shape.cells[i] = surface.faces()[faces[i]];
  const double bound = hausdorffBound(input.shape(), Surface(shape), heirs, faces,
                                      twoSided ? 1.05 : 1.25, progress.part(0.9, 1));
  result.distanceBound = std::min(bound / box.diagonal() + rounding, limit < 1 ? limit : kInfinity);
  return result;
}

}  // namespace tetrascope
