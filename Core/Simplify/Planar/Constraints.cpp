#include "Core/Simplify/Planar/Constraints.h"

#include <bit>
#include <map>

namespace tetrascope {
namespace {

/// Locks the triangles on which a point array is infinite, or NaN at only some corners.
void lockEdgeOfData(const TriMesh& mesh, const Array& array, std::vector<std::uint8_t>& locked) {
  const std::vector<Index> nonFinite = array.nonFiniteTuples();
  if (nonFinite.empty() || array.association == Association::Cells) return;
  std::vector<bool> isNonFinite(mesh.points.size());
  for (const Index point : nonFinite) isNonFinite[point] = true;
  for (const Tri& cell : mesh.cells) {
    if (!isNonFinite[cell[0]] && !isNonFinite[cell[1]] && !isNonFinite[cell[2]]) continue;
    bool isUniform = true;
    for (int component = 0; component < array.components; ++component) {
      for (const Index point : cell) {
        const double value = array.get(point, component);
        isUniform &=
            !std::isinf(value) && std::isnan(value) == std::isnan(array.get(cell[0], component));
      }
    }
    for (const Index point : cell) locked[point] |= static_cast<std::uint8_t>(!isUniform);
  }
}

}  // namespace

std::vector<std::uint8_t> lockedPoints(const TriMesh& mesh, const Planes& planes,
                                       const Seams& seams) {
  std::vector<std::uint8_t> locked(mesh.points.size());
  for (const Index point : seams.unwelded) locked[point] = 1;
  for (const Tri& cell : mesh.cells) {
    const auto [a, b, c] = mesh.corners(cell);
    const Plane& plane = planes.at(cell[0]);
    if (cross(plane.flatten(b - a), plane.flatten(c - a)) != 0) continue;
    for (const Index point : cell) locked[point] = 1;
  }
  for (const Array& array : mesh.arrays) lockEdgeOfData(mesh, array, locked);
  return locked;
}

std::vector<Index> regionsWithin(const TriMesh& mesh, std::span<const Channel> channels,
                                 std::span<const double> limits, const OwnLimits& ownLimits,
                                 const Seams& seams) {
  std::vector<Index> regions = seams.partOfCell;
  const auto splitBy = [&](const Array& array, int component, auto binOf) {
    regions.resize(mesh.cells.size());
    std::map<std::pair<Index, std::uint64_t>, Index> numbers;
    for (std::size_t cell = 0; cell < regions.size(); ++cell) {
      const double bin = binOf(array.get(cell, component));
      regions[cell] =
          numbers.try_emplace({regions[cell], std::bit_cast<std::uint64_t>(bin)}, numbers.size())
              .first->second;
    }
  };
  const std::vector<Field> fields = fieldsOf(channels);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Field& field = fields[i];
    const double width = limits[i] * field.rangeWidth /
                         std::sqrt(static_cast<double>(field.endChannel - field.firstChannel));
    const auto own = ownLimits.find(field.array);
    const double ratio =
        own == ownLimits.end() ? 0 : kMarginOfRelativeLimits * own->second.fractionOfValue;
    // The values in a bin have one sign, and differ by at most that ratio.
    const auto logarithmicBin = [&](double value) {
      const double bin = 3 * std::floor(std::log(std::abs(value)) / std::log1p(ratio));
      return value == 0 ? 2 : bin + (value < 0 ? 1 : 0);
    };
    for (const Channel& channel :
         channels.subspan(field.firstChannel, field.endChannel - field.firstChannel)) {
      splitBy(mesh.arrays[field.array], channel.component, [&](double value) {
        return ratio > 0 ? logarithmicBin(value) : std::floor((value - originOf(channel)) / width);
      });
    }
  }
  for (const Array& array : mesh.arrays) {
    if (array.association == Association::Points || array.nonFiniteTuples().empty()) continue;
    for (int component = 0; component < array.components; ++component)
      splitBy(array, component, [](double value) { return std::isfinite(value) ? 0 : value; });
  }
  return regions;
}

}  // namespace tetrascope
