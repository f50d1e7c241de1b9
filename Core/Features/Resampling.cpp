#include "Core/Features/Resampling.h"

#include <algorithm>
#include <cstring>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/ScalarTypes.h"
#include "Core/Mesh/Weld.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

template <class Number>
Number load(const std::byte* bytes, std::size_t position) {
  Number number;
  std::memcpy(&number, bytes + position * sizeof(Number), sizeof(Number));
  return number;
}

/// Works like `resample`, but dispatches on the number type once for all locations.
template <class Number>
void blend(const TetMesh& mesh, const Array& array, std::span<const Location> locations,
           Array& target, std::size_t first) {
  const std::size_t width = array.components;
  const std::byte* source = array.bytes.data();
  std::byte* next = target.bytes.data() + first * width * sizeof(Number);
  for (const Location& at : locations) {
    const Tet& tet = mesh.cells[at.cell];
    for (std::size_t component = 0; component < width; ++component, next += sizeof(Number)) {
      const auto valueAt = [&](Index vertex) {
        return load<Number>(source, vertex * width + component);
      };
      const auto base = static_cast<double>(valueAt(tet[0]));
      double value = base;
      for (int corner = 1; corner < 4; ++corner)
        value += at.weights[corner] * (static_cast<double>(valueAt(tet[corner])) - base);
      if constexpr (std::is_integral_v<Number>) value = std::floor(value + 0.5);
      using Limits = std::numeric_limits<Number>;
      const bool fits = value >= static_cast<double>(Limits::lowest()) &&
                        value < static_cast<double>(Limits::max()) + 1;
      const Number result = fits ? static_cast<Number>(value) : valueAt(nearestVertex(mesh, at));
      std::memcpy(next, &result, sizeof(Number));
    }
  }
}

std::vector<double> meansAtVertices(const TetMesh& mesh, const Array& array, int component) {
  std::vector<Index> firstCoincident = firstCoincidentPoints(mesh.points);
  if (firstCoincident.empty()) firstCoincident = allIndices(mesh.points.size());
  std::vector<double> means(mesh.points.size());
  std::vector<double> volumes(mesh.points.size());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    const double value = array.get(cell, component);
    const double volume = sizeOf(mesh.corners(mesh.cells[cell]));
    if (!std::isfinite(value) || volume == 0) continue;
    for (const Index vertex : mesh.cells[cell]) {
      // A running mean of equal values is exact, so a plateau stays flat.
      const Index first = firstCoincident[vertex];
      volumes[first] += volume;
      means[first] += volume / volumes[first] * (value - means[first]);
    }
  }
  for (std::size_t i = 0; i < means.size(); ++i)
    means[i] = volumes[firstCoincident[i]] > 0 ? means[firstCoincident[i]]
                                               : std::numeric_limits<double>::quiet_NaN();
  return means;
}

}  // namespace

Resampler::Resampler(const TetMesh& mesh, std::size_t pointCount)
    : mesh_(mesh), arrays_(mesh.arrays.size()) {
  parallelTasks(arrays_.size(), [&](std::size_t i) {
    ArrayInfo info = mesh.arrays[i];
    if (info.association == Association::Cells) {
      if (std::ranges::count(mesh.arrays, info.name, &ArrayInfo::name) > 1) info.name += " (cells)";
      info.association = Association::Points;
      info.hostRoles = 0;
    }
    arrays_[i] = Array(std::move(info), pointCount);
  });
}

void Resampler::set(std::size_t first, std::span<const Location> locations) {
  for (std::size_t i = 0; i < arrays_.size(); ++i) {
    const Array& array = mesh_.arrays[i];
    const bool onCells = array.association == Association::Cells;
    if (!onCells && !array.isLabel) {
      withScalarType(array.type, [&](auto zero) {
        blend<decltype(zero)>(mesh_, array, locations, arrays_[i], first);
      });
      continue;
    }
    std::size_t next = first;
    for (const Location& at : locations)
      arrays_[i].copyTuple(next++, array, onCells ? at.cell : nearestVertex(mesh_, at));
  }
}

std::vector<double> vertexValues(const TetMesh& mesh, const Array& array, int component) {
  if (array.association == Association::Cells) return meansAtVertices(mesh, array, component);
  std::vector<double> values = largeVector<double>(mesh.points.size());
  parallelEach(values.size(), [&](std::size_t i) { values[i] = array.get(i, component); });
  return values;
}

}  // namespace tetrascope
