#include "Core/Hierarchy/Patches/Assemble.h"

#include <algorithm>
#include <bit>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

/// A set of vertex ids that numbers them in ascending order: a bit vector with a count of the set
/// bits before each word. It takes a bit and a half per possible id.
class IdNumbering {
 public:
  /// Returns whether the id is new.
  bool insert(Index id) {
    if (id / 64 >= words_.size()) words_.resize(id / 64 + 1);
    const bool isNew = (words_[id / 64] & bit(id)) == 0;
    words_[id / 64] |= bit(id);
    return isNew;
  }

  /// Call this after the last `insert` and before `positionOf`. Returns the number of ids.
  Index finish() {
    Index count = 0;
    for (const std::uint64_t word : words_) {
      before_.push_back(count);
      count += std::popcount(word);
    }
    return count;
  }

  Index positionOf(Index id) const {
    return before_[id / 64] + std::popcount(words_[id / 64] & (bit(id) - 1));
  }

 private:
  static std::uint64_t bit(Index id) { return std::uint64_t{1} << (id % 64); }

  std::vector<std::uint64_t> words_;
  std::vector<Index> before_;
};

/// A patch, and what it contributes to the merged mesh.
struct Part {
  const Patch* patch;
  std::size_t firstCell = 0;
  std::vector<Index> newPoints;  ///< The points that no earlier patch has.
};

void copyPart(const Part& part, const IdNumbering& ids, TetMesh& mesh) {
  const TetMesh& source = part.patch->mesh;
  std::vector<Index> numbers(source.points.size());
  std::ranges::transform(part.patch->vertexIds, numbers.begin(),
                         [&](Index id) { return ids.positionOf(id); });
  for (const Index point : part.newPoints) mesh.points[numbers[point]] = source.points[point];
  for (std::size_t cell = 0; cell < source.cells.size(); ++cell) {
    for (int i = 0; i < 4; ++i)
      mesh.cells[part.firstCell + cell][i] = numbers[source.cells[cell][i]];
  }
  for (std::size_t i = 0; i < mesh.arrays.size(); ++i) {
    Array& array = mesh.arrays[i];
    if (array.association == Association::Cells) {
      std::ranges::copy(source.arrays[i].bytes,
                        array.bytes.data() + part.firstCell * array.tupleBytes());
    } else {
      for (const Index point : part.newPoints)
        array.copyTuple(numbers[point], source.arrays[i], point);
    }
  }
}

}  // namespace

TetMesh assemble(const PatchHierarchy& hierarchy, std::span<const Index> numbers,
                 const Progress& progress) {
  checkCellCount(hierarchy.cellCount(numbers));
  const std::vector<std::size_t> arrays = allIndices<std::size_t>(hierarchy.arrays.size());
  std::vector<std::shared_ptr<const Patch>> patches(numbers.size());
  const auto load = [&](std::size_t i) { patches[i] = hierarchy.store().load(numbers[i], arrays); };
  parallelTasks(patches.size(), load, progress.part(0, 0.6));
  return assemble(hierarchy, patches, progress.part(0.6, 1));
}

TetMesh assemble(const HierarchyInfo& hierarchy,
                 std::span<const std::shared_ptr<const Patch>> patches, const Progress& progress) {
  std::vector<Part> parts;
  for (const auto& patch : patches) parts.push_back({patch.get(), 0, {}});
  IdNumbering ids;
  std::size_t cellCount = 0;
  for (Part& part : parts) {
    part.firstCell = cellCount;
    cellCount += part.patch->mesh.cells.size();
    for (Index point = 0; point < part.patch->vertexIds.size(); ++point) {
      if (ids.insert(part.patch->vertexIds[point])) part.newPoints.push_back(point);
    }
  }
  TetMesh mesh;
  mesh.singlePrecision = hierarchy.singlePrecision;
  mesh.points = largeVector<Vec3>(ids.finish());
  mesh.cells = largeVector<Tet>(cellCount);
  for (const ArrayInfo& info : hierarchy.arrays)
    mesh.arrays.emplace_back(info, mesh.count(info.association));
  parallelTasks(
      parts.size(), [&](std::size_t i) { copyPart(parts[i], ids, mesh); }, progress);
  return mesh;
}

}  // namespace tetrascope
