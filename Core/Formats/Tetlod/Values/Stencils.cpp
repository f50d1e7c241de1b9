#include "Core/Formats/Tetlod/Values/Stencils.h"

#include <algorithm>

#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// For each point, the cells that list it, ascending.
Groups cellsAtPoints(const Groups& cells, std::size_t pointCount) {
  Groups atPoints =
      groupIndices(cells.members.size(), pointCount, [&](Index at) { return cells.members[at]; });
  std::vector<Index> cellOfEntry(cells.members.size());
  parallelEach(cells.size(), [&](std::size_t cell) {
    std::fill_n(cellOfEntry.begin() + cells.starts[cell], cells[cell].size(), cell);
  });
  parallelEach(atPoints.members.size(),
               [&](std::size_t i) { atPoints.members[i] = cellOfEntry[atPoints.members[i]]; });
  return atPoints;
}

}  // namespace

Stencils::Stencils(const BlockMesh& mesh, Association association, std::size_t pointCount,
                   std::size_t count)
    : row_(static_cast<Index>(std::max<std::size_t>(1, count))) {
  const bool isOnCells = association == Association::Cells;
  if (count == 0 || count != (isOnCells ? mesh.cellCount() : pointCount)) return;
  if (mesh.isStructured()) {
    const auto along = [&](std::size_t axis) {
      return static_cast<Index>(
          std::max(1, mesh.extent[2 * axis + 1] - mesh.extent[2 * axis] + int{!isOnCells}));
    };
    row_ = along(0);
    rows_ = along(1);
    return;
  }
  const Groups atPoints = cellsAtPoints(mesh.cells.points, pointCount);
  isOnCells ? findNearest(mesh.cells.points, atPoints) : findNearest(atPoints, mesh.cells.points);
}

std::size_t Stencils::fillInLattice(Index item, Stencil& stencil) const {
  const Index layer = row_ * rows_;
  const Index i = item % row_;
  const Index j = item / row_ % rows_;
  const Index x = i > 0 ? 1 : 0;
  const Index y = j > 0 ? row_ : 0;
  const Index z = item >= layer ? layer : 0;
  const Index first = item - (x != 0 ? x : (y != 0 ? y : z));
  const auto back = [&](bool exists, Index steps) { return exists ? item - steps : first; };
  stencil = {first,
             back(y != 0, y),
             back(z != 0, z),
             back(x * y != 0, x + y),
             back(x * z != 0, x + z),
             back(y != 0 && z != 0, y + z),
             back(x * y != 0 && z != 0, x + y + z),
             back(y != 0 && i + 1 < row_, y - 1),
             back(z != 0 && j + 1 < rows_, z - row_),
             back(i > 1, 2),
             back(j > 1, 2 * y),
             back(item / 2 >= layer, 2 * z)};
  return x + (y != 0 ? 2 : 0) + (z != 0 ? 4 : 0);
}

// A cell's links are its points, and a point's are its cells. Items are the nearer, the more links
// they have in common, and then the later.
void Stencils::findNearest(const Groups& linksOfItems, const Groups& itemsOfLinks) {
  // These limits keep the work linear at a vertex with thousands of cells.
  constexpr std::size_t kMaxLinks = 32;
  constexpr std::size_t kMaxItemsPerLink = 64;
  nearest_ = largeVector<Nearest>(linksOfItems.size());
  parallelChunks(nearest_.size(), [&](std::size_t begin, std::size_t end) {
    std::vector<std::uint64_t> found;  // The links in common, above the item's number.
    constexpr std::uint64_t kOneLink = std::uint64_t{1} << 32;
    for (auto item = static_cast<Index>(begin); item < end; ++item) {
      found.clear();
      const auto links = linksOfItems[item];
      for (const Index link : links.first(std::min(kMaxLinks, links.size()))) {
        const auto others = itemsOfLinks[link];
        for (const Index other : others.first(std::min(kMaxItemsPerLink, others.size()))) {
          if (other >= item) continue;
          const auto known = std::ranges::find(
              found, other, [](std::uint64_t entry) { return static_cast<Index>(entry); });
          (known != found.end() ? *known : found.emplace_back(other)) += kOneLink;
        }
      }
      Nearest& nearest = nearest_[item];
      nearest.count = static_cast<Index>(std::min(kNearest, found.size()));
      std::sort(found.begin(), found.end(), std::greater<>());
      nearest.items.fill(found.empty() ? std::max<Index>(item, 1) - 1
                                       : static_cast<Index>(found[0]));
      for (std::size_t i = 1; i < nearest.count; ++i)
        nearest.items[i] = static_cast<Index>(found[i]);
    }
  });
}

}  // namespace tetrascope
