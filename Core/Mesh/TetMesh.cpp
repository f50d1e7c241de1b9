#include "Core/Mesh/TetMesh.h"

#include <algorithm>
#include <atomic>

#include "Core/Support/Error.h"
#include "Core/Support/Parallel.h"
#include "Core/Support/Renumbering.h"

namespace tetrascope {
namespace {

[[noreturn]] void throwMissing(std::span<const ArrayInfo> arrays, const std::string& kind,
                               const std::string& name) {
  std::string known;
  for (const ArrayInfo& array : arrays) {
    known += (known.empty() ? "'" : ", '") + array.name;
    known += array.association == Association::Points ? "' (points)" : "' (cells)";
  }
  throw Error("The input has no " + kind + " named '" + name + "'. It has " +
              (known.empty() ? "no arrays" : known) + ".");
}

}  // namespace

void checkCellCount(std::size_t count) {
  if (count <= kMostTetrahedra) return;
  throw Error("The mesh would have " + std::to_string(count) +
              " tetrahedra; one process holds at most " + std::to_string(kMostTetrahedra) + ".");
}

TetMesh extractCells(const TetMesh& mesh, std::span<const Index> cells,
                     std::vector<Index>* pointIndices) {
  TetMesh part;
  part.singlePrecision = mesh.singlePrecision;
  Renumbering renumber(cells.size() / 3);
  part.tets.reserve(cells.size());
  for (const Index cell : cells) {
    const Tet& tet = mesh.tets[cell];
    part.tets.push_back({renumber(tet[0]), renumber(tet[1]), renumber(tet[2]), renumber(tet[3])});
  }
  std::vector<Index> used = std::move(renumber).release();
  part.points.reserve(used.size());
  for (const Index point : used) part.points.push_back(mesh.points[point]);
  for (const Array& array : mesh.arrays) {
    part.arrays.push_back(array.gather(
        array.association == Association::Points ? std::span<const Index>(used) : cells));
  }
  if (pointIndices != nullptr) *pointIndices = std::move(used);
  return part;
}

void selectPoints(TetMesh& mesh, std::span<const Index> points) {
  std::vector<Vec3> selected(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) selected[i] = mesh.points[points[i]];
  mesh.points = std::move(selected);
  for (Array& array : mesh.arrays) {
    if (array.association == Association::Points) array = array.gather(points);
  }
}

std::vector<Index> dropUnusedPoints(TetMesh& mesh) {
  std::vector<Index> used = usedPoints(mesh.tets, mesh.points.size());
  if (used.size() == mesh.points.size()) return used;
  std::vector<Index> numbers(mesh.points.size());
  for (Index i = 0; i < used.size(); ++i) numbers[used[i]] = i;
  parallelEach(mesh.tets.size(), [&](std::size_t cell) {
    for (Index& vertex : mesh.tets[cell]) vertex = numbers[vertex];
  });
  selectPoints(mesh, used);
  return used;
}

std::vector<Index> usedPoints(std::span<const Tet> tets, std::size_t pointCount) {
  std::vector<std::atomic<bool>> isUsed(pointCount);
  parallelEach(tets.size(), [&](std::size_t cell) {
    for (const Index vertex : tets[cell]) isUsed[vertex].store(true, std::memory_order_relaxed);
  });
  std::vector<Index> used;
  for (Index point = 0; point < pointCount; ++point) {
    if (isUsed[point].load(std::memory_order_relaxed)) used.push_back(point);
  }
  return used;
}

void orientPositively(TetMesh& mesh) {
  constexpr std::size_t kHardlyAny = 1000;  // one in so many
  std::atomic<std::size_t> negative = 0;
  parallelChunks(mesh.tets.size(), [&](std::size_t begin, std::size_t end) {
    negative +=
        std::ranges::count_if(std::span(mesh.tets).subspan(begin, end - begin),
                              [&](const Tet& tet) { return signedVolume(mesh.corners(tet)) < 0; });
  });
  if (negative * kHardlyAny <= mesh.tets.size()) return;
  parallelEach(mesh.tets.size(),
               [&](std::size_t cell) { orientPositively(mesh, mesh.tets[cell]); });
}

Groups vertexStars(std::span<const Tet> tets, std::size_t pointCount) {
  return groupIndices(4 * tets.size(), pointCount,
                      [&](Index corner) { return tets[corner / 4][corner % 4]; });
}

std::vector<double> vertexVolumes(const TetMesh& mesh) {
  std::vector<double> volumes(mesh.points.size());
  for (const Tet& tet : mesh.tets) {
    const double share = std::abs(signedVolume(mesh.corners(tet))) / 4;
    for (const Index vertex : tet) volumes[vertex] += share;
  }
  return volumes;
}

std::size_t findArray(std::span<const ArrayInfo> arrays, const std::string& name,
                      Association association) {
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    if (arrays[i].name == name && arrays[i].association == association) return i;
  }
  throwMissing(arrays, association == Association::Points ? "point array" : "cell array", name);
}

std::vector<std::size_t> findArrays(std::span<const ArrayInfo> arrays,
                                    std::span<const std::string> names) {
  for (const std::string& name : names) {
    if (std::ranges::find(arrays, name, &ArrayInfo::name) == arrays.end())
      throwMissing(arrays, "array", name);
  }
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    const bool named = std::ranges::find(names, arrays[i].name) != names.end();
    if (names.empty() ? !arrays[i].isLabel : named) found.push_back(i);
  }
  return found;
}

}  // namespace tetrascope
