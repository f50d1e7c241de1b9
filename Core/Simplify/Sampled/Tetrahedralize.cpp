#include "Core/Simplify/Sampled/Tetrahedralize.h"

#include <map>

#include "Core/Base/Error.h"
#include "Core/Mesh/FaceMatcher.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/LocalPartition.h"

namespace tetrascope {
namespace {

/// Finds each cell's region by a flood fill from the two sides of each constraint triangle; cells
/// outside get kNone. Throws MeshingFailure if a triangle is missing or a region leaks.
std::vector<Index> regionsBetween(const ConstraintSurface& constraints,
                                  std::span<const Tet> cells) {
  const TriMesh& surface = constraints.surface();
  std::map<Tri, Index> behind;
  std::size_t unmet = 0;
  for (Index i = 0; i < surface.cells.size(); ++i) {
    const auto [a, b, c] = surface.cells[i];
    behind[lowestFirst({a, b, c})] = constraints.sidesOf(i)[0];
    behind[lowestFirst({a, c, b})] = constraints.sidesOf(i)[1];
    unmet += constraints.sidesOf(i)[1] == kNone ? 1 : 2;
  }
  std::vector<Neighbours> neighbours = faceNeighbours(cells);
  std::vector<Index> regions(cells.size(), kNone);
  std::vector<Index> reached;
  bool leaks = false;
  for (Index corner = 0; corner < 4 * cells.size(); ++corner) {
    const Tri face = oppositeFace(cells, corner);
    if (std::ranges::max(face) >= surface.points.size()) continue;
    const auto constraint = behind.find(lowestFirst(face));
    if (constraint == behind.end() || constraint->second == kNone) continue;
    neighbours[corner / 4][corner % 4] = corner / 4;
    regions[corner / 4] = constraint->second;
    reached.push_back(corner / 4);
    --unmet;
  }
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const Index cell = reached[next];
    for (const Index other : neighbours[cell]) {
      if (other != kNone && regions[other] == kNone)
        regions[reached.emplace_back(other)] = regions[cell];
      leaks |= other == kNone || regions[other] != regions[cell];
    }
  }
  if (leaks || unmet != 0)
    throw MeshingFailure("TetGen made a mesh that does not fit the boundary.");
  return regions;
}

/// Runs the mesher once, drops the cells outside, and checks the rest.
Tetrahedralization fillOnce(const ConstraintSurface& constraints, Tetrahedralization delaunay,
                            int attempt, const DelaunayMesher& mesher, const Progress& progress) {
  TetMesh& mesh = delaunay.mesh;
  mesher(mesh, constraints.surface().cells, attempt, progress);
  delaunay.regions = regionsBetween(constraints, mesh.cells);
  std::size_t cell = 0;
  std::erase_if(mesh.cells, [&](const Tet& /*tet*/) { return delaunay.regions[cell++] == kNone; });
  std::erase(delaunay.regions, kNone);
  if (!std::ranges::all_of(mesh.cells,
                           [&](const Tet& tet) { return signedVolume(mesh.corners(tet)) > 0; }))
    throw MeshingFailure("TetGen made a flat cell.");

  // A Steiner point takes its source from a vertex of one of its cells.
  const std::size_t given = delaunay.sources.size();
  delaunay.sources.resize(mesh.points.size(), delaunay.sources[0]);
  for (const Tet& tet : mesh.cells) {
    if (std::ranges::max(tet) >= given)
      delaunay.sources[std::ranges::max(tet)] = delaunay.sources[std::ranges::min(tet)];
  }
  return delaunay;
}

Tetrahedralization fillWithRetries(const ConstraintSurface& constraints,
                                   const Tetrahedralization& start, const DelaunayMesher& mesher,
                                   const Progress& progress) {
  // TetGen fails on some sound input too, but seldom for every order of the axes.
  constexpr int kMaxRetries = 2;
  for (int attempt = 0;; ++attempt) {
    try {
      return fillOnce(constraints, start, attempt, mesher, progress);
    } catch (const MeshingFailure& failure) {
      if (attempt < kMaxRetries) continue;
      throw MeshingFailure(failure.what() +
                           std::string(" It cannot fill a boundary that crosses or touches itself; "
                                       "SimplifyVolume takes such meshes."));
    }
  }
}

/// The mesher's input: the constraint surface's points, and then all ranks' samples.
Tetrahedralization pointsToJoin(const ConstraintSurface& constraints,
                                const OriginalVolume& original, std::span<const Index> samples) {
  Tetrahedralization start{
      {constraints.surface().points, {}, {}, constraints.surface().singlePrecision}, {}, {}};
  for (Index point = 0; point < start.mesh.points.size(); ++point)
    start.sources.push_back(constraints.sourceOf(point));
  std::vector<Index> ids(samples.size());
  std::ranges::transform(samples, ids.begin(), [&](Index sample) { return original.idOf(sample); });
  ids = original.comm().allGatherConcat(ids);
  const std::vector<Vec3> positions =
      original.comm().allGatherConcat(gathered(original.mesh().points, samples));
  // Two ranks may choose the same vertex of their border.
  const std::vector<Index> firstAt = firstCoincidentPoints(positions);
  for (Index i = 0; i < positions.size(); ++i) {
    if (!firstAt.empty() && firstAt[i] != i) continue;
    start.mesh.points.push_back(positions[i]);
    start.sources.push_back(ids[i]);
  }
  return start;
}

}  // namespace

Tetrahedralization tetrahedralize(const ConstraintSurface& constraints,
                                  const OriginalVolume& original, std::span<const Index> samples,
                                  const DelaunayMesher& mesher, const Progress& progress) {
  const Communicator& comm = original.comm();
  const Tetrahedralization start = pointsToJoin(constraints, original, samples);
  Tetrahedralization delaunay{{{}, {}, {}, true}, {}, {}};
  std::string failure;
  try {
    if (comm.rank() == 0) delaunay = fillWithRetries(constraints, start, mesher, progress);
  } catch (const MeshingFailure& caught) {
    failure = caught.what();
  }
  const std::vector<char> message =
      comm.allGatherConcat(std::vector(failure.begin(), failure.end()));
  if (!message.empty()) throw MeshingFailure(std::string(message.begin(), message.end()));
  return {allGatherMesh(comm, std::move(delaunay.mesh)), comm.allGatherConcat(delaunay.regions),
          comm.allGatherConcat(delaunay.sources)};
}

}  // namespace tetrascope
