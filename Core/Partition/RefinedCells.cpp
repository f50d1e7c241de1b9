#include "Core/Partition/RefinedCells.h"

#include <algorithm>
#include <cmath>

namespace tetrascope {
namespace {

constexpr std::byte kDuplicateFlag{1};
constexpr std::byte kRefinedFlag{8};

/// Levels differ by a factor of at least two in their cells' volume, and rounding by far less.
constexpr double kFinerVolume = 0.75;

/// An AMR block: an image whose axes are those of the space.
struct LevelBox {
  Vec3 corner;
  Vec3 spacing;
  Vec3 cells;  ///< Their number along each axis.

  explicit LevelBox(const BlockMesh& mesh = {}) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto at = static_cast<int>(axis);
      corner[at] = mesh.origin[axis] + mesh.spacing[axis] * mesh.extent[2 * axis];
      spacing[at] = mesh.spacing[axis];
      cells[at] = mesh.extent[2 * axis + 1] - mesh.extent[2 * axis];
    }
  }

  double cellVolume() const { return spacing.x * spacing.y * spacing.z; }
};

bool isLevelBox(const DataBlock& block) {
  return block.mesh->kind == BlockKind::Image && block.mesh->lattice(3) &&
         std::ranges::min(block.mesh->spacing) > 0;
}

/// The box of a block's own cells, without its ghost layers.
LevelBox ownBoxOf(const DataBlock& block) {
  LevelBox box(*block.mesh);
  const auto flags = std::ranges::find_if(block.arrays, [&](const Array& array) {
    return array.name == kGhostArray && array.association == Association::Cells &&
           array.bytes.size() == block.mesh->cellCount();
  });
  if (flags == block.arrays.end()) return box;
  const auto columns = static_cast<std::size_t>(box.cells.x);
  const auto rows = static_cast<std::size_t>(box.cells.y);
  Box own;
  for (std::size_t cell = 0; cell < flags->bytes.size(); ++cell) {
    const std::size_t row = cell / columns;
    const std::size_t layer = row / rows;
    if ((flags->bytes[cell] & kDuplicateFlag) == std::byte{})
      own.add(Vec3{static_cast<double>(cell % columns), static_cast<double>(row % rows),
                   static_cast<double>(layer)});
  }
  for (int axis = 0; axis < 3; ++axis) {
    box.corner[axis] += own.empty() ? 0 : own.low[axis] * box.spacing[axis];
    box.cells[axis] = own.empty() ? 0 : own.high[axis] - own.low[axis] + 1;
  }
  return box;
}

std::span<std::byte> cellFlagsOf(DataBlock& block) {
  for (Array& array : block.arrays) {
    if (array.name == kGhostArray && array.association == Association::Cells &&
        array.bytes.size() == block.mesh->cellCount())
      return array.bytes;
  }
  return block.arrays
      .emplace_back(ArrayInfo{kGhostArray, Association::Cells, ScalarType::UInt8, 1},
                    block.mesh->cellCount())
      .bytes;
}

/// Flags the block's cells whose centres are in the `fine` box.
void flagCovered(DataBlock& block, const LevelBox& coarse, const LevelBox& fine) {
  std::array<std::size_t, 3> first{};
  std::array<std::size_t, 3> end{};
  for (int axis = 0; axis < 3; ++axis) {
    const auto cellAt = [&](double position) {
      return static_cast<std::size_t>(
          std::clamp(std::round((position - coarse.corner[axis]) / coarse.spacing[axis]), 0.0,
                     coarse.cells[axis]));
    };
    first[axis] = cellAt(fine.corner[axis]);
    end[axis] = cellAt(fine.corner[axis] + fine.cells[axis] * fine.spacing[axis]);
    if (first[axis] >= end[axis]) return;
  }
  const std::span<std::byte> flags = cellFlagsOf(block);
  const auto columns = static_cast<std::size_t>(coarse.cells.x);
  const auto rows = static_cast<std::size_t>(coarse.cells.y);
  for (std::size_t k = first[2]; k < end[2]; ++k) {
    for (std::size_t j = first[1]; j < end[1]; ++j) {
      for (std::size_t i = first[0]; i < end[0]; ++i)
        flags[i + columns * (j + rows * k)] |= kRefinedFlag;
    }
  }
}

}  // namespace

void flagRefinedCells(const Communicator& comm, Dataset& own) {
  std::vector<LevelBox> boxes;
  for (const DataBlock& block : own.blocks) {
    if (own.isAdaptive && isLevelBox(block)) boxes.push_back(ownBoxOf(block));
  }
  boxes = comm.allGatherConcat(boxes);
  for (DataBlock& block : own.blocks) {
    if (!own.isAdaptive || !isLevelBox(block)) continue;
    const LevelBox coarse(*block.mesh);
    for (const LevelBox& other : boxes) {
      if (other.cellVolume() < kFinerVolume * coarse.cellVolume())
        flagCovered(block, coarse, other);
    }
  }
}

}  // namespace tetrascope
