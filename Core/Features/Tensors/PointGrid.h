#pragma once

#include <bit>
#include <vector>

#include "Core/Geometry/Box.h"
#include "Core/Support/Index.h"

namespace tetrascope::tensors {

/// A growing set of points that can be searched by place. They are numbered as they come.
class PointGrid {
 public:
  /// Searches are fastest with a radius of up to `cellSize`.
  explicit PointGrid(double cellSize) : scale_(1 / cellSize), heads_(64, kNone) {}

  void add(const Vec3& point) {
    if (entries_.empty()) origin_ = point;
    box_.add(point);
    entries_.push_back({point, 0, kNone});
    if (entries_.size() <= heads_.size()) return link(entries_.size() - 1);
    heads_.assign(4 * heads_.size(), kNone);
    for (std::size_t i = 0; i < entries_.size(); ++i) link(i);
  }

  /// Whether `test(number, squaredDistance)` holds for any point within `radius` of `centre`.
  template <class Test>
  bool anyWithin(const Vec3& centre, double radius, Test test) const {
    const Box reach = Box{centre, centre}.grown(radius);
    if (!reach.meets(box_)) return false;
    const Cell low = cellOf(reach.low);
    const Cell high = cellOf(reach.high);
    for (std::int64_t z = low.z; z <= high.z; ++z) {
      for (std::int64_t y = low.y; y <= high.y; ++y) {
        for (std::int64_t x = low.x; x <= high.x; ++x) {
          const Index key = keyOf({x, y, z});
          for (Index i = heads_[key & (heads_.size() - 1)]; i != kNone; i = entries_[i].next) {
            const double squared = squaredLength(entries_[i].point - centre);
            if (squared <= radius * radius && entries_[i].key == key && test(i, squared))
              return true;
          }
        }
      }
    }
    return false;
  }

  bool anyWithin(const Vec3& centre, double radius) const {
    return anyWithin(centre, radius, [](Index /*number*/, double /*squared*/) { return true; });
  }

  template <class Visit>
  void forEachWithin(const Vec3& centre, double radius, Visit visit) const {
    anyWithin(centre, radius, [&](Index number, double squared) {
      visit(number, squared);
      return false;
    });
  }

 private:
  using Cell = Vector<std::int64_t>;

  struct Entry {
    Vec3 point;
    Index key;  ///< Tells apart the cells that share a list.
    Index next;
  };

  Cell cellOf(const Vec3& point) const {
    constexpr double kShift =
        0x1p32;  // makes the conversion round down on both sides of the origin
    return (scale_ * (point - origin_) + Vec3{kShift, kShift, kShift}).as<std::int64_t>();
  }

  /// Neighbours along x get neighbouring lists, which keeps a search within few cache lines.
  static Index keyOf(const Cell& cell) {
    return static_cast<Index>(scramble(std::rotl<std::uint64_t>(cell.z, 32) + cell.y) + cell.x);
  }

  void link(std::size_t number) {
    Entry& entry = entries_[number];
    entry.key = keyOf(cellOf(entry.point));
    Index& head = heads_[entry.key & (heads_.size() - 1)];
    entry.next = head;
    head = static_cast<Index>(number);
  }

  double scale_;
  Vec3 origin_;
  Box box_;
  std::vector<Index> heads_;  ///< A power of two of them.
  std::vector<Entry> entries_;
};

}  // namespace tetrascope::tensors
