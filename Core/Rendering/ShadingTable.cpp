#include "Core/Rendering/ShadingTable.h"

#include <numbers>

namespace tetrascope {

Wide colourOfHue(float hue) {
  Wide colour{0, 0, 0, 1};
  for (int i = 0; i < 3; ++i)
    colour[i] =
        0.55F + 0.45F * std::cos(2 * std::numbers::pi_v<float> * (hue + static_cast<float>(i) / 3));
  return colour;
}

ShadingTable::ShadingTable(const PreintegrationTable& table, double unitLength)
    : grid(table.grid()), entries(grid.rowCount) {
  float densest = 0;
  for (int row = 0; row < grid.rowCount; ++row) {
    for (int i = 0; i < 4; ++i) {
      entries[row].integralBefore[i] =
          static_cast<float>(unitLength * table.integralBefore(row)[i]);
      entries[row].row[i] = static_cast<float>(unitLength * table.rows()[row][i]);
    }
    densest = std::max(densest, entries[row].row[3]);
  }
  stepFactor = densest * kStepAccuracy / static_cast<float>(grid.rowCount);
}

}  // namespace tetrascope
