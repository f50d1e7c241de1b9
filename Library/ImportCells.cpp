#include "Library/ImportCells.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Mesh.h"
#include "Core/Mesh/ScalarTypes.h"
#include "Library/Substitutes.h"

namespace tetrascope {
namespace {

/// `what` is "cell" or "face".
Groups importGroups(const Values& offsets, const Values& connectivity, std::size_t pointCount,
                    const std::string& what) {
  checkCellCount(connectivity.size() / 4);
  Groups groups;
  groups.members = importIndices(connectivity, pointCount, "The " + what + "s' points");
  if (offsets.size() == 0) {
    for (std::size_t end = 1; end <= connectivity.tuples; ++end)
      groups.starts.push_back(static_cast<Index>(end * connectivity.components));
    return groups;
  }
  groups.starts = importIndices(offsets, groups.members.size() + 1, "The " + what + "s' offsets");
  if (groups.starts.front() != 0 || groups.starts.back() != groups.members.size() ||
      !std::ranges::is_sorted(groups.starts))
    throw Error("The " + what + "s' offsets must rise from 0 to the length of their connectivity.");
  return groups;
}

std::vector<std::uint8_t> importTypes(const Values& types, std::size_t cellCount) {
  std::vector<Index> numbers = importIndices(types, UINT8_MAX + 1, "The cell types");
  if (numbers.size() == 1) numbers.resize(cellCount, Index{numbers[0]});
  if (numbers.size() != cellCount)
    throw Error("There are " + std::to_string(numbers.size()) + " cell types for " +
                std::to_string(cellCount) + " cells.");
  return {numbers.begin(), numbers.end()};
}

/// The faces as CellList has them.
Groups importFaces(const MeshData& mesh, std::size_t polyhedra) {
  const Groups faces =
      importGroups(mesh.faceOffsets, mesh.faceConnectivity, mesh.points.tuples, "face");
  const std::vector<Index> counts =
      importIndices(mesh.faceCounts, faces.size() + 1, "The face counts");
  if (counts.size() != polyhedra ||
      std::accumulate(counts.begin(), counts.end(), std::size_t{0}) != faces.size())
    throw Error("The face counts must have a number for each of the " + std::to_string(polyhedra) +
                " polyhedra, and add up to the " + std::to_string(faces.size()) + " faces.");
  Groups streams;
  std::size_t next = 0;
  for (const Index count : counts) {
    for (const std::size_t end = next + count; next < end; ++next) {
      streams.members.push_back(static_cast<Index>(faces[next].size()));
      streams.members.insert(streams.members.end(), faces[next].begin(), faces[next].end());
    }
    streams.endGroup();
  }
  return streams;
}

}  // namespace

void checkValues(const Values& values, const std::string& what) {
  if (values.components < 1 || values.type > NumberType::Float64)
    throw Error(what + " must have a number type, and at least one component.");
  if (values.data == nullptr && values.tuples > 0)
    throw Error(what + " must not be a null pointer.");
}

std::vector<Index> importIndices(const Values& values, std::size_t end, const std::string& what) {
  checkValues(values, what);
  std::vector<Index> indices(values.size());
  if (values.type >= NumberType::Float32 && !indices.empty())
    throw Error(what + " must be integers.");
  withScalarType(static_cast<ScalarType>(values.type), [&]<class T>(T /*tag*/) {
    if constexpr (std::is_integral_v<T>) {
      parallelEach(indices.size(), [&](std::size_t i) {
        T number{};
        std::memcpy(&number, static_cast<const T*>(values.data) + i, sizeof(T));
        if (std::cmp_less(number, 0) || std::cmp_greater_equal(number, end))
          throw Error(what + " must be from 0 to below " + std::to_string(end) + ", but one is " +
                      std::to_string(number) + '.');
        indices[i] = static_cast<Index>(static_cast<std::make_unsigned_t<T>>(number));
      });
    }
  });
  return indices;
}

CellList importCells(const MeshData& mesh) {
  CellList cells;
  cells.points = importGroups(mesh.offsets, mesh.connectivity, mesh.points.tuples, "cell");
  cells.types = importTypes(mesh.cellTypes, cells.points.size());
  cells.faces = importFaces(mesh, std::ranges::count(cells.types, kPolyhedronCell));
  for (Index cell = 0; cell < cells.types.size(); ++cell) {
    const std::uint8_t type = cells.types[cell];
    if (isBelowVolume(type)) continue;
    if (mesh.kind == MeshKind::Polygonal)
      throw Error("A polygonal mesh cannot have cells of type " + std::to_string(type) + '.');
    if (const std::optional<CellShape> shape = shapeOf(type); !shape) {
      addSubstitutes(type, cells.points[cell], cells.substitutes);
      cells.substituted.resize(cells.substitutes.size(), cell);
    } else if (type != kPolyhedronCell && cells.points[cell].size() < nodeCountOf(*shape)) {
      throw Error("Cell " + std::to_string(cell) + " has too few points for its type.");
    }
  }
  return cells;
}

}  // namespace tetrascope
