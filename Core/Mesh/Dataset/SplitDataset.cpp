#include "Core/Mesh/Dataset/SplitDataset.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Dataset/JoinedArrays.h"
#include "Core/Mesh/NearPoints.h"
#include "Core/Mesh/Split/LatticeSeams.h"
#include "Core/Mesh/Weld.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

/// A block with volume cells, and its place among all such blocks' points and cells.
struct Part {
  const BlockMesh& mesh;
  std::vector<std::uint8_t> absent;
  Index firstPoint;
  Index firstCell;

  bool has(std::size_t cell) const { return absent.empty() || absent[cell] == 0; }
};

bool isAllTetrahedra(const Part& part) {
  const BlockMesh& mesh = part.mesh;
  const CellList& cells = mesh.cells;
  return !mesh.isStructured() && cells.points.members.size() == 4 * cells.types.size() &&
         std::ranges::count(cells.types, kTetraCell) == std::ssize(cells.types);
}

/// Collects the parts' cells for `splitVolumeCells`.
class CellCollector {
 public:
  /// The cells get the second point of each of the `seams` for the first.
  CellCollector(std::size_t pointCount, std::span<const Simplex<2>> seams)
      : numbers_(allIndices(pointCount)) {
    for (const auto& [point, first] : seams) numbers_[point] = first;
  }

  void add(const Part& part) {
    firstPoint_ = part.firstPoint;
    const CellList& list = part.mesh.cells;
    const auto lattice = part.mesh.lattice(3);
    cells.nodes.members.reserve(cells.nodes.members.size() + list.points.members.size() +
                                list.faces.members.size());
    std::size_t polyhedra = 0;
    std::size_t substitutes = 0;
    for (Index cell = 0, count = static_cast<Index>(part.mesh.cellCount()); cell < count; ++cell) {
      const std::uint8_t type = lattice ? kVoxelCell : list.types[cell];
      polyhedra += std::size_t{type == kPolyhedronCell};
      for (; substitutes < list.substituted.size() && list.substituted[substitutes] == cell;
           ++substitutes) {
        if (part.has(cell))
          addListed(list.substitutes.shapes[substitutes], list.substitutes.nodes[substitutes]);
      }
      const auto shape = part.has(cell) ? shapeOf(type) : std::nullopt;
      if (shape == CellShape::Polyhedron) {
        addListed(*shape, list.faces[polyhedra - 1]);
      } else if (shape && lattice) {
        addFixed(*shape, true, pointsOfLatticeCell(*lattice, cell));
      } else if (shape) {
        addFixed(*shape, type == kVoxelCell, list.points[cell]);
      }
      checkCellCount(cells.nodes.members.size() / 4);
      sources.resize(cells.size(), part.firstCell + cell);
    }
  }

  VolumeCells cells;
  std::vector<Index> sources;

 private:
  void addFixed(CellShape shape, bool isVoxel, std::span<const Index> points) {
    const std::size_t count = nodeCountOf(shape);
    if (points.size() < count)
      throw Error("A cell of the input has " + std::to_string(points.size()) +
                  " points, where its type needs " + std::to_string(count) + ".");
    // A voxel lists its points row by row, not round its faces.
    for (std::size_t i = 0; i < count; ++i)
      cells.nodes.members.push_back(numbers_[firstPoint_ + points[isVoxel ? i ^ (i >> 1 & 1) : i]]);
    cells.endCell(shape);
  }

  void addListed(CellShape shape, std::span<const Index> nodes) {
    if (shape != CellShape::Polyhedron) return addFixed(shape, false, nodes);
    for (; !nodes.empty(); nodes = nodes.subspan(1 + nodes[0])) {
      cells.nodes.members.push_back(nodes[0]);
      for (const Index point : nodes.subspan(1, nodes[0]))
        cells.nodes.members.push_back(firstPoint_ + point);
    }
    cells.endCell(shape);
  }

  std::vector<Index> numbers_;
  Index firstPoint_ = 0;
};

class DatasetSplitter {
 public:
  DatasetSplitter(Dataset& dataset, const SplitContext& context)
      : split_(joinBlocks(dataset, context)), context_(context), isAdaptive_(dataset.isAdaptive) {
    Index firstPoint = 0;
    for (std::size_t number = 0; number < dataset.blocks.size(); ++number) {
      if (split_.firstCells[number] == split_.firstCells[number + 1]) continue;
      const DataBlock& block = dataset.blocks[number];
      parts_.push_back({*block.mesh, absentCells(block), firstPoint, split_.firstCells[number]});
      if (const auto size = block.mesh->lattice(3); size && !isAdaptive_)
        lattices_.push_back({*size, firstPoint, context.startsOdd});
      firstPoint += static_cast<Index>(block.mesh->pointCount());
    }
  }

  DatasetSplit run() && {
    const std::vector<Simplex<2>> seams = findLatticeSeams();
    const bool isAligned = alignLattices(lattices_, split_.mesh.points);
    if (context_.latticesAgree && !context_.latticesAgree(lattices_, split_.mesh.points))
      lattices_.clear();
    const bool isPlain = std::ranges::all_of(parts_, isAllTetrahedra) ||
                         (isAligned && seams.empty() && lattices_.size() == parts_.size());
    split_.followsPattern = isPlain && splitByPattern();
    if (split_.followsPattern) {
      if (context_.exchangeFaces) context_.exchangeFaces({}, split_.mesh);
    } else {
      splitEachCell(seams);
    }
    followSources(split_);
    checkCoordinates(split_.mesh.points);
    return std::move(split_);
  }

 private:
  std::vector<Simplex<2>> findLatticeSeams() {
    std::vector<Simplex<2>> seams;
    for (const Part& part : parts_) {
      if (part.mesh.kind != BlockKind::Curvilinear) continue;
      const PlacedLattice lattice{part.mesh.lattice(3).value(), part.firstPoint};
      std::vector<Index> outer;
      forEachOuterPoint(lattice.size,
                        [&](Index point) { outer.push_back(part.firstPoint + point); });
      snapNoise(outer, split_.mesh.points, split_.snaps);
      std::ranges::copy(seamsOf(lattice, split_.mesh), std::back_inserter(seams));
    }
    return seams;
  }

  /// The fast way, for parts that are all tetrahedra or all lattices. Returns false if it would
  /// turn a cell partly inside out.
  bool splitByPattern() {
    TetMesh& mesh = split_.mesh;
    const std::size_t perCell = lattices_.empty() ? 1 : kTetrahedraPerCube;
    checkCellCount(perCell * split_.firstCells.back());
    mesh.cells = largeVector<Tet>(perCell * split_.firstCells.back());
    for (std::size_t number = 0; number < parts_.size(); ++number) {
      const Part& part = parts_[number];
      const auto tets =
          std::span(mesh.cells).subspan(perCell * part.firstCell, perCell * part.mesh.cellCount());
      if (lattices_.empty()) {
        parallelEach(4 * tets.size(), [&](std::size_t corner) {
          tets[corner / 4][corner % 4] = part.firstPoint + part.mesh.cells.points.members[corner];
        });
      } else {
        splitLattice(lattices_[number].size, lattices_[number].shifted, part.firstPoint, tets);
        if (part.mesh.kind == BlockKind::Curvilinear && anyCellIsMixed(part, tets)) return false;
      }
      orientPositively(mesh.points, tets);
    }
    std::vector<Index>& sources = split_.cellSources = largeVector<Index>(mesh.cells.size());
    std::size_t kept = 0;
    for (const Part& part : parts_) {
      for (Index cell = 0, count = static_cast<Index>(part.mesh.cellCount()); cell < count;
           ++cell) {
        const std::size_t first = perCell * (part.firstCell + cell);
        if (!part.has(cell)) continue;
        if (first != kept) std::copy_n(&mesh.cells[first], perCell, &mesh.cells[kept]);
        for (std::size_t i = 0; i < perCell; ++i) sources[kept++] = part.firstCell + cell;
      }
    }
    mesh.cells.resize(kept);
    sources.resize(kept);
    return true;
  }

  bool anyCellIsMixed(const Part& part, std::span<const Tet> tets) const {
    std::atomic<bool> found = false;
    parallelEach(part.mesh.cellCount(), [&](std::size_t cell) {
      if (part.has(cell) && hasMixedWindings(split_.mesh, tets.subspan(kTetrahedraPerCube * cell,
                                                                       kTetrahedraPerCube)))
        found = true;
    });
    return found;
  }

  void splitEachCell(std::span<const Simplex<2>> seams) {
    split_.mesh.cells = {};
    CellCollector collector(split_.mesh.points.size(), seams);
    for (const Part& part : parts_) collector.add(part);
    SplitOptions options{context_.isWhole, {}, context_.exchangeFaces, context_.agreedFans};
    if (!lattices_.empty()) options.isOdd.resize(split_.mesh.points.size());
    for (const auto& [size, firstPoint, shifted] : lattices_) {
      for (std::size_t i = 0; i < std::size_t{1} * size[0] * size[1] * size[2]; ++i)
        options.isOdd[firstPoint + i] = isOddPoint(size, shifted, i);
    }
    CellSplit cells = splitVolumeCells(std::move(collector.cells), options, split_.mesh);
    parallelEach(cells.sources.size(), [&](std::size_t tet) {
      cells.sources[tet] = collector.sources[cells.sources[tet]];
    });
    split_.cellSources = std::move(cells.sources);
    split_.parents = std::move(cells.parents);
    split_.tangled = cells.tangled.size();
    split_.wantedFans = std::move(cells.wantedFans);
    std::ranges::copy(cells.snaps, std::back_inserter(split_.snaps));
    if (cells.isWelded && parts_.size() > 1 && !isAdaptive_) separateBlocks();
  }

  /// Gives each block its own points again, so that the simplifiers keep the interfaces.
  void separateBlocks() {
    std::vector<Index> blocks;
    blocks.reserve(split_.cellSources.size());
    for (const Index cell : split_.cellSources)
      blocks.push_back(static_cast<Index>(std::ranges::upper_bound(split_.firstCells, cell) -
                                          split_.firstCells.begin()));
    for (const Index copied : unweldParts(split_.mesh, blocks)) split_.parents.add({&copied, 1});
  }

  DatasetSplit split_;
  const SplitContext& context_;
  bool isAdaptive_;
  std::vector<Part> parts_;
  std::vector<PlacedLattice> lattices_;  ///< The parts whose even and odd points decide diagonals.
};

}  // namespace

DatasetSplit joinBlocks(Dataset& dataset, const SplitContext& context) {
  DatasetSplit split;
  split.firstCells = {0};
  split.mesh.singlePrecision = true;
  std::vector<BlockValues> values;
  std::vector<const BlockMesh*> meshes;
  std::vector<ArrayInfo> joined;
  std::size_t points = 0;
  for (DataBlock& block : dataset.blocks) {
    const CellCounts counts = countCells(block);
    const std::size_t cells = counts.volume > 0 ? block.mesh->cellCount() : 0;
    checkCellCount(split.firstCells.back() + cells);
    split.firstCells.push_back(static_cast<Index>(split.firstCells.back() + cells));
    split.leftOut += counts.others;
    std::vector<ArrayInfo>& infos = split.blockArrays.emplace_back();
    if (cells == 0) continue;
    BlockValues& own = values.emplace_back(
        BlockValues{std::exchange(block.arrays, {}), block.mesh->pointCount(), cells});
    std::ranges::copy_if(own.arrays, std::back_inserter(block.arrays),
                         [](const Array& array) { return array.name == kGhostArray; });
    fitToBlock(own);
    infos.assign(own.arrays.begin(), own.arrays.end());
    for (const ArrayInfo& info : infos) joinInfo(joined, info);
    meshes.push_back(block.mesh.get());
    split.mesh.singlePrecision &= block.mesh->isSinglePrecision();
    checkCellCount(points += own.pointCount);
  }
  if (context.agreeOnTypes) context.agreeOnTypes(joined, split.mesh.singlePrecision);
  split.mesh.arrays = joinArrays(std::move(values), std::move(joined));
  std::span<Vec3> rest = split.mesh.points = largeVector<Vec3>(points);
  for (const BlockMesh* mesh : meshes) {
    mesh->copyPositions(rest.first(mesh->pointCount()));
    rest = rest.subspan(mesh->pointCount());
  }
  return split;
}

void followSources(DatasetSplit& split) {
  std::vector<Array>& arrays = split.mesh.arrays;
  parallelTasks(arrays.size(), [&](std::size_t i) {
    if (arrays[i].association == Association::Cells)
      arrays[i] = arrays[i].gather(split.cellSources);
  });
  split.pointSources = dropUnusedPoints(split.mesh);
}

DatasetSplit splitDataset(Dataset dataset, const SplitContext& context) {
  return DatasetSplitter(dataset, context).run();
}

}  // namespace tetrascope
