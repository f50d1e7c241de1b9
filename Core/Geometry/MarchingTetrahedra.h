#pragma once

#include <array>

namespace tetrascope {

/// One case of marching tetrahedra: the crossed edges, each as its corner below and its corner
/// above. Four edges come in zigzag order, so that any three in a row make half of their
/// quadrilateral.
struct CellCase {
  int count = 0;
  std::array<std::array<int, 2>, 4> edges{};
};

/// The case table, indexed by the bit set of the corners that are at or above the isovalue.
inline constexpr std::array<CellCase, 16> kCellCases = [] {
  std::array<CellCase, 16> cases{};
  for (int set = 0; set < 16; ++set) {
    for (int pair = 0; pair < 16; ++pair) {
      if ((set >> pair / 4 & 1) == 0 && (set >> pair % 4 & 1) != 0)
        cases[set].edges[cases[set].count++] = {pair / 4, pair % 4};
    }
  }
  return cases;
}();

}  // namespace tetrascope
