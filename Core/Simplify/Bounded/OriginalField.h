#pragma once

#include "Core/Error/ArrayLimits.h"
#include "Core/Mesh/CellLocator.h"
#include "Core/Simplify/Bounded/FieldBvh.h"

namespace tetrascope {

/// The original mesh as the probes see it: its bounded values, how its limits vary from cell to
/// cell, and the means to search it. All methods are thread-safe.
class OriginalField : public FieldValues {
 public:
  /// The locator must outlive this object. `ofCells` may be empty.
  OriginalField(const CellLocator& locator, std::span<const Channel> channels, LimitScales ofCells);

  const TetMesh& mesh() const { return locator_.mesh(); }
  const CellLocator& locator() const { return locator_; }

  const LimitScales& cellScales() const { return ofCells_; }

  /// A point has the least factors of its cells.
  const LimitScales& pointScales() const { return ofPoints_; }

  /// The largest cell at a vertex, whose shape is typical of the mesh there. It is known only if
  /// all fields are on the points.
  Index typicalCellAt(Index vertex) const { return typicalCells_[vertex]; }

  /// It is built on first use, since many meshes never need it.
  const FieldBvh& tree() const;

 private:
  const CellLocator& locator_;
  LimitScales ofCells_;
  LimitScales ofPoints_;
  std::vector<Index> typicalCells_;
  mutable Once building_;
  mutable std::optional<FieldBvh> tree_;
};

/// The factors that turn the greatest of each limit that follows the value, as from limitsOf, into
/// one that holds within each of `count` items. `leastLength(item, array)` is the least length that
/// the array has there. The result is empty if no limit follows the value.
LimitScales scalesOfRelativeLimits(
    std::span<const Channel> channels, const OwnLimits& limits, std::size_t count,
    const std::function<double(std::size_t, std::size_t)>& leastLength);

/// A lower bound on the length of an array's values within a cell.
double leastLengthIn(const TetMesh& mesh, std::size_t cell, const Array& array);

}  // namespace tetrascope
