#pragma once

#include <array>

#include "Core/Mesh/Dataset/Dataset.h"

namespace tetrascope {

/// For each point or cell of a block, the earlier ones from which its values are predicted. They
/// follow from the cells alone. Places in a stencil mean the same throughout a regular mesh, even
/// an unstructured one, so one set of weights serves them all.
class Stencils {
 public:
  static constexpr std::size_t kSize = 12;
  static constexpr std::size_t kKinds = 10;
  using Stencil = std::array<Index, kSize>;

  /// Stencils for `count` tuples. If that is not the block's number of points or cells, the tuples
  /// are taken as a row.
  Stencils(const BlockMesh& mesh, Association association, std::size_t pointCount,
           std::size_t count);

  /// Fills in the stencil of an item above 0. A place without a neighbour repeats the first.
  /// Returns its kind: stencils of one kind have the same places filled.
  std::size_t fill(Index item, Stencil& stencil) const {
    if (nearest_.empty()) return fillInLattice(item, stencil);
    const Nearest& own = nearest_[item];
    std::copy_n(own.items.begin(), kNearest, stencil.begin());
    for (std::size_t i = 0; i < kSize - kNearest; ++i)
      stencil[kNearest + i] = nearest_[own.items[i]].items[i];
    return own.count;
  }

 private:
  static constexpr std::size_t kNearest = 9;
  struct Nearest {
    std::array<Index, kNearest> items;
    Index count;
  };

  std::size_t fillInLattice(Index item, Stencil& stencil) const;
  void findNearest(const Groups& linksOfItems, const Groups& itemsOfLinks);

  Index row_ = 1;   ///< The items in a lattice's row,
  Index rows_ = 1;  ///< and the rows in its layer.
  std::vector<Nearest> nearest_;
};

}  // namespace tetrascope
