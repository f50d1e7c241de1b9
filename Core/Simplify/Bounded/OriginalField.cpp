#include "Core/Simplify/Bounded/OriginalField.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {

namespace {

std::vector<Index> largestCellsAtVertices(const CellLocator& locator) {
  const TetMesh& mesh = locator.mesh();
  std::vector<double> volumes(mesh.cells.size());
  parallelEach(volumes.size(), [&](std::size_t cell) {
    volumes[cell] = signedVolume(mesh.corners(mesh.cells[cell]));
  });
  std::vector<Index> largest(mesh.points.size());
  parallelEach(largest.size(), [&](std::size_t vertex) {
    if (const auto star = locator.stars()[vertex]; !star.empty())
      largest[vertex] =
          std::ranges::max(star, {}, [&](Index corner) { return volumes[corner / 4]; }) / 4;
  });
  return largest;
}

}  // namespace

OriginalField::OriginalField(const CellLocator& locator, std::span<const Channel> channels,
                             LimitScales ofCells)
    : FieldValues(locator.mesh().arrays, channels),
      locator_(locator),
      ofCells_(std::move(ofCells)) {
  if (!channels.empty() && !hasCellChannels()) {
    locator.adjacency();
    typicalCells_ = largestCellsAtVertices(locator);
  }
  if (ofCells_.empty()) return;
  ofPoints_ = LimitScales(mesh().points.size(), fields().size());
  parallelEach(mesh().points.size(), [&](std::size_t point) {
    for (const Index corner : locator.stars()[point]) ofPoints_.lower(point, ofCells_, corner / 4);
  });
}

const FieldBvh& OriginalField::tree() const {
  building_.run([&] { tree_.emplace(mesh(), *this, ofCells_); });
  return *tree_;
}

LimitScales scalesOfRelativeLimits(
    std::span<const Channel> channels, const OwnLimits& limits, std::size_t count,
    const std::function<double(std::size_t, std::size_t)>& leastLength) {
  const std::vector<Field> fields = fieldsOf(channels);
  const std::vector<double> greatest = limitsOf(channels, 0, ErrorUnits::Absolute, limits);
  LimitScales scales;
  for (std::size_t number = 0; number < fields.size(); ++number) {
    const Field& field = fields[number];
    const auto own = limits.find(field.array);
    if (own == limits.end() || own->second.fractionOfValue == 0) continue;
    if (scales.empty()) scales = LimitScales(count, fields.size());
    parallelEach(count, [&](std::size_t item) {
      const double allowed =
          kMarginOfRelativeLimits * own->second.at(leastLength(item, field.array));
      scales.at(item, number) = std::min(1.0, allowed / field.rangeWidth / greatest[number]);
    });
  }
  return scales;
}

// A value is at least as long as its part along any direction, and that part is linear.
double leastLengthIn(const TetMesh& mesh, std::size_t cell, const Array& array) {
  if (array.association == Association::Cells) return std::abs(array.get(cell, kMagnitude));
  Weights parts{};
  double squaredSum = 0;
  for (int component = 0; component < array.components; ++component) {
    Weights values{};
    for (int i = 0; i < 4; ++i) values[i] = array.get(mesh.cells[cell][i], component);
    const double sum = values[0] + values[1] + values[2] + values[3];
    for (int i = 0; i < 4; ++i) parts[i] += sum * values[i];
    squaredSum += sum * sum;
  }
  return std::max(0.0, std::ranges::min(parts) / std::sqrt(squaredSum));
}

}  // namespace tetrascope
