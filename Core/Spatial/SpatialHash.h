#pragma once

#include <array>
#include <bit>
#include <vector>

#include "Core/Base/Index.h"
#include "Core/Geometry/Box.h"

namespace tetrascope::tensors {

/// A spatial hash of points or small balls: an unbounded uniform grid that stores only its occupied
/// cells. Items are numbered in the order in which they are added. Distances are accurate to a
/// millionth of a cell. Searches are thread-safe; `add` is not.
///
/// Use it for fixed-radius neighbour searches in a set that grows between searches. For a fixed
/// set, for items of very different sizes or for nearest neighbours, use Bvh.
class SpatialHash {
 public:
  /// Searches are fastest with a radius of about half of `cellSize`. Two hashes with the same
  /// arguments round alike. Positions must lie within 2^30 cells of `origin`.
  SpatialHash(const Vec3& origin, double cellSize)
      : origin_(origin), scale_(1 / cellSize), slots_(16) {}

  void add(const Vec3& point, double radius = 0);

  /// Whether `test(number)` holds for any item that comes within `radius` of `centre`.
  template <class Test>
  bool anyWithin(const Vec3& centre, double radius, Test test) const {
    const Vec3 middle = inCells(centre);
    const Box reach = Box{middle, middle}.expanded(scale_ * radius + largestRadius_);
    if (!reach.intersects(box_)) return false;
    const Cell low = cellOf(reach.low);
    const Cell high = cellOf(reach.high);
    for (Cell cell = low; cell.z <= high.z; ++cell.z) {
      for (cell.y = low.y; cell.y <= high.y; ++cell.y) {
        for (cell.x = low.x; cell.x <= high.x; ++cell.x) {
          const Vec3f inCell = (middle - cell.as<double>()).as<float>();
          for (Index at = slots_[slotOf(cell)].block; at != kNone; at = blocks_[at].next) {
            const Block& block = blocks_[at];
            for (unsigned hits = block.within(inCell, static_cast<float>(scale_ * radius));
                 hits != 0; hits &= hits - 1) {
              if (test(block.numbers[std::countr_zero(hits)])) return true;
            }
          }
        }
      }
    }
    return false;
  }

  bool anyWithin(const Vec3& centre, double radius) const {
    return anyWithin(centre, radius, [](Index /*number*/) { return true; });
  }

  /// Calls `visit(number)` for each item that comes within `radius` of `centre`.
  template <class Visit>
  void forEachWithin(const Vec3& centre, double radius, Visit visit) const {
    anyWithin(centre, radius, [&](Index number) {
      visit(number);
      return false;
    });
  }

 private:
  using Cell = Vector<std::int32_t>;

  /// A node in the linked list of one cell's balls, as a structure of arrays for SIMD. Lengths are
  /// in cells, and positions are relative to the cell's corner.
  struct Block {
    static constexpr unsigned kSize = 8;

    std::array<float, kSize> x, y, z, radii;
    std::array<Index, kSize> numbers;
    unsigned count;
    Index next;

    /// A mask with one bit for each ball, set if it comes within `radius` of `centre`.
    unsigned within(const Vec3f& centre, float radius) const {
      constexpr std::array<unsigned, kSize> kBits{1, 2, 4, 8, 16, 32, 64, 128};
      unsigned hits = 0;
#pragma GCC unroll 1  // GCC vectorizes the loop only if it has not unrolled it
      for (unsigned i = 0; i < kSize; ++i) {
        const float reach = radius + radii[i];
        hits |=
            kBits[i] & -unsigned{squaredLength(Vec3f{x[i], y[i], z[i]} - centre) <= reach * reach};
      }
      return hits & ((1U << count) - 1);
    }
  };

  struct Slot {
    Cell cell;
    Index block = kNone;
  };

  Vec3 inCells(const Vec3& point) const { return scale_ * (point - origin_); }

  static Cell cellOf(const Vec3& position) {
    // The shift makes the coordinates positive, so that the conversion rounds down.
    constexpr std::int32_t kShift = 1 << 30;
    return (position + Vec3{kShift, kShift, kShift}).as<std::int32_t>() -
           Cell{kShift, kShift, kShift};
  }

  /// The slot that holds the cell, or else the free one that it would take.
  std::size_t slotOf(const Cell& cell) const {
    const auto [x, y, z] = cell.as<std::uint64_t>();
    const std::size_t mask = slots_.size() - 1;
    // The multipliers are large odd numbers, one for each axis, that mix into the high bits.
    std::size_t slot =
        (x * 0x9E3779B97F4A7C15 + y * 0xC2B2AE3D27D4EB4F + z * 0x165667B19E3779F9) >> 32 & mask;
    while (slots_[slot].block != kNone && slots_[slot].cell != cell) slot = (slot + 1) & mask;
    return slot;
  }

  Vec3 origin_;
  double scale_;
  Box box_;                   ///< The bounding box of the items' centres, in cells.
  double largestRadius_ = 0;  ///< In cells.
  Index count_ = 0;
  std::size_t usedSlots_ = 0;
  std::vector<Slot> slots_;  ///< A hash table with linear probing; its size is a power of two.
  std::vector<Block> blocks_;
};

}  // namespace tetrascope::tensors
