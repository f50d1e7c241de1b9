#include "Core/Hierarchy/Vertices/FrontProof.h"

#include <algorithm>

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

/// For each point, whether it shares a cell with a point that passes `test`.
template <class Test>
std::vector<bool> pointsBeside(const TetMesh& mesh, Test test) {
  std::vector<bool> beside(mesh.points.size());
  for (const Tet& tet : mesh.cells) {
    if (std::ranges::none_of(tet, test)) continue;
    for (const Index point : tet) beside[point] = true;
  }
  return beside;
}

}  // namespace

FrontProof::FrontProof(const VertexHierarchy& hierarchy, const Progress& progress)
    : hierarchy_(hierarchy),
      original_(hierarchy.original(progress)),
      locator_(original_),
      bounds_(locator_, hierarchy.channels) {
  const std::vector<Index>& starts = locator_.stars().starts;
  if (std::adjacent_find(starts.begin(), starts.end()) != starts.end())
    throw Error("The hierarchy is damaged: it has a vertex in no cell.");
}

FrontProof::Result FrontProof::prove(const FrontMesh& front, const Patch& patch,
                                     const std::vector<bool>& suspects, const Progress& progress) {
  const TetMesh& mesh = patch.mesh;
  const std::vector<Index>& slots = patch.vertexIds;
  const bool whole = suspects.empty();
  Result result{{}, std::vector<ArrayError>(whole ? mesh.arrays.size() : 0)};
  if (hierarchy_.channels.empty()) return result;

  if (whole) hintSlots_ = allIndices(original_.points.size());
  const std::vector<bool> sought =
      whole ? std::vector<bool>()
            : pointsBeside(mesh, [&](Index point) { return bool{suspects[slots[point]]}; });
  const CellLocator locator(mesh);
  locator.adjacency();
  std::vector<Index> pointInSlot(original_.points.size());
  for (Index point = 0; point < slots.size(); ++point) pointInSlot[slots[point]] = point;
  const auto pointOver = [&](Index leaf) { return pointInSlot[front.slotOver(leaf)]; };
  std::vector<std::uint8_t> located(original_.points.size(), std::uint8_t{whole});
  for (Index leaf = 0; leaf < located.size() && !whole; ++leaf) {
    if (!sought[pointOver(hintSlots_[leaf])] &&
        !(front.vertexAt(leaf) != kNone && sought[pointOver(leaf)]))
      continue;
    for (const Index corner : locator_.stars()[leaf]) {
      for (const Index other : original_.cells[corner / 4]) located[other] = 1;
    }
  }
  const auto hintOf = [&](Index leaf) {
    return located[leaf] != 0 ? locator.stars()[pointOver(hintSlots_[leaf])][0] / 4 : kNone;
  };
  const bool withCells =
      whole && std::ranges::any_of(hierarchy_.channels, [&](const Channel& channel) {
        return mesh.arrays[channel.array].association == Association::Cells &&
               channel.range.width() > 0;
      });
  const Correspondence places =
      findCorrespondence(original_, locator, hintOf, withCells, progress.part(0, 0.3));
  for (Index leaf = 0; leaf < located.size(); ++leaf) {
    if (located[leaf] != 0) hintSlots_[leaf] = slots[nearestVertex(mesh, places.ofPoints[leaf])];
  }
  result.bounds = bounds_.prove(locator, places, slots, progress.part(0.3, 1));

  // The original's own cells have no error, not even where a cell array jumps between them.
  const std::vector<bool> changed = pointsBeside(
      mesh, [&](Index point) { return !front.forest().isLeaf(front.vertexAt(slots[point])); });
  for (std::vector<double>& bounds : result.bounds) {
    for (std::size_t point = 0; point < bounds.size(); ++point)
      bounds[point] *= int{changed[point]};
  }
  if (!whole) return result;
  for (const std::size_t i : numericArrays(mesh.arrays)) {
    ArrayError& error = result.errors[i];
    if (!result.bounds[i].empty()) error.bound = std::ranges::max(result.bounds[i]);
    error.sampled =
        ArrayComparison(original_.arrays[i], mesh, mesh.arrays[i], places).sampledError();
  }
  return result;
}

}  // namespace tetrascope
