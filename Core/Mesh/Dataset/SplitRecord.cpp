#include "Core/Mesh/Dataset/SplitRecord.h"

#include <algorithm>
#include <unordered_map>

#include "Core/Base/Error.h"
#include "Core/Mesh/NearPoints.h"
#include "Core/Mesh/Split/AddedPoints.h"

namespace tetrascope {
namespace {

/// Calls `visit(cell, nodes)` for each cell of the blocks that take part, with a list of its own
/// nodes that `visit` may extend. Returns the number of those blocks' points.
template <class Visit>
Index forEachCell(const Dataset& dataset, std::span<const Index> firstCells, Visit visit) {
  Index firstPoint = 0;
  std::vector<Index> nodes;
  for (std::size_t block = 0; block < dataset.blocks.size(); ++block) {
    if (firstCells[block] == firstCells[block + 1]) continue;
    const BlockMesh& mesh = *dataset.blocks[block].mesh;
    const auto lattice = mesh.lattice(3);
    for (Index cell = 0; cell < firstCells[block + 1] - firstCells[block]; ++cell) {
      if (lattice) {
        const auto points = pointsOfLatticeCell(*lattice, cell);
        nodes.assign(points.begin(), points.end());
      } else {
        nodes.assign(mesh.cells.points[cell].begin(), mesh.cells.points[cell].end());
      }
      for (Index& node : nodes) node += firstPoint;
      visit(firstCells[block] + cell, nodes);
    }
    firstPoint += static_cast<Index>(mesh.pointCount());
  }
  return firstPoint;
}

Index faultyCountOf(const TetMesh& mesh) {
  return static_cast<Index>(std::ranges::count_if(
      mesh.cells, [&](const Tet& tet) { return !(signedVolume(mesh.corners(tet)) > 0); }));
}

/// Numbers each distinct pattern.
class PatternTable {
 public:
  explicit PatternTable(Groups& patterns) : patterns_(patterns) { numberOf({}); }

  Index numberOf(std::span<const Index> pattern) {
    std::uint64_t hash = 0;
    for (const Index node : pattern) hash = mixBits(hash + node);
    for (auto [at, end] = numbers_.equal_range(hash); at != end; ++at) {
      if (std::ranges::equal(patterns_[at->second], pattern)) return at->second;
    }
    patterns_.add(pattern);
    return numbers_.emplace(hash, patterns_.size() - 1)->second;
  }

 private:
  Groups& patterns_;
  std::unordered_multimap<std::uint64_t, Index> numbers_;
};

void require(bool fits) {
  if (!fits) throw Error("it is damaged: its split does not fit its cells");
}

/// Calls `visit(cell, pattern, nodes, listed)` for each cell, with the number of its pattern and
/// all of its nodes, the first `listed` of which it lists itself.
template <class Visit>
void forEachSplitCell(const Dataset& dataset, std::span<const Index> firstCells,
                      const SplitRecord& record, std::size_t pointCount, Visit visit) {
  std::size_t extra = 0;
  forEachCell(dataset, firstCells, [&](Index cell, std::vector<Index>& nodes) {
    const std::size_t listed = nodes.size();
    for (const Index node : record.patterns[record.patternOfCell[cell]]) {
      if (node < nodes.size()) continue;
      require(node == nodes.size() && extra < record.extraNodes.size() &&
              record.extraNodes[extra] < pointCount);
      nodes.push_back(record.extraNodes[extra++]);
    }
    visit(cell, record.patternOfCell[cell], nodes, listed);
  });
}

/// Returns `choose(added, centreParents)` for each added point. The second argument is what its
/// parents are if it is the centre of a cell.
template <class Choose>
Groups chooseParents(const Dataset& dataset, std::span<const Index> firstCells,
                     const SplitRecord& record, Index ownPoints, std::size_t addedPoints,
                     Choose choose) {
  if (addedPoints == 0) return {};
  Groups ofCells;
  ofCells.endGroup();
  std::vector<Index> groupOf(addedPoints);
  std::vector<Index> used;
  const auto visit = [&](Index /*cell*/, Index pattern, std::span<const Index> nodes,
                         std::size_t listed) {
    bool isNeeded = false;
    for (const Index node : nodes.subspan(listed)) {
      if (node < ownPoints || groupOf[node - ownPoints] != 0) continue;
      groupOf[node - ownPoints] = static_cast<Index>(ofCells.size());
      isNeeded = true;
    }
    if (!isNeeded) return;
    used.clear();
    for (const Index node : record.patterns[pattern]) {
      if (nodes[node] < ownPoints) used.push_back(nodes[node]);
    }
    std::ranges::sort(used);
    used.erase(std::unique(used.begin(), used.end()), used.end());
    ofCells.add(used);
  };
  forEachSplitCell(dataset, firstCells, record, ownPoints + addedPoints, visit);
  Groups parents;
  for (std::size_t added = 0; added < addedPoints; ++added)
    parents.add(choose(added, ofCells[groupOf[added]]));
  return parents;
}

void recordAddedPoints(const Dataset& dataset, const DatasetSplit& split, Index ownPoints,
                       SplitRecord& record) {
  record.parents =
      chooseParents(dataset, split.firstCells, record, ownPoints, split.parents.size(),
                    [&](std::size_t added, std::span<const Index> ofCentre) {
                      const auto own = split.parents[added];
                      return own.first(std::ranges::equal(own, ofCentre) ? 0 : own.size());
                    });
  std::vector<Vec3> positions(ownPoints + split.parents.size());
  for (std::size_t i = 0; i < split.pointSources.size(); ++i)
    positions[split.pointSources[i]] = split.mesh.points[i];
  for (const Index point : split.pointSources) {
    if (point < ownPoints || positions[point] == meanOf(split.parents[point - ownPoints], positions,
                                                        split.mesh.singlePrecision))
      continue;
    record.displaced.push_back(point - ownPoints);
    record.positions.push_back(positions[point]);
  }
}

void addPoints(const SplitRecord& record, const Groups& allParents, TetMesh& mesh) {
  require(record.displaced.size() == record.positions.size());
  std::size_t next = 0;
  for (Index added = 0; added < allParents.size(); ++added) {
    const auto parents = allParents[added];
    require(!parents.empty() && std::ranges::max(parents) < mesh.points.size());
    const bool isDisplaced = next < record.displaced.size() && record.displaced[next] == added;
    mesh.points.push_back(isDisplaced ? record.positions[next++]
                                      : meanOf(parents, mesh.points, mesh.singlePrecision));
  }
  interpolateAddedPoints(allParents, mesh);
}

/// Compares each point that a cell lists, but its pattern leaves out, with the one in its place.
class JumpFinder {
 public:
  JumpFinder(const TetMesh& mesh, const Groups& patterns) : mesh_(mesh), patterns_(patterns) {
    for (std::size_t number = 0; number < patterns.size(); ++number) {
      Index unused = 0;
      while (std::ranges::count(patterns[number], unused) > 0) ++unused;
      firstUnused_.push_back(unused);
    }
  }

  /// The cell lists the first `listed` of its `nodes`.
  bool findsOne(Index number, std::span<const Index> nodes, std::size_t listed) {
    // The middle of an edge, which a linear cell may list too, is far beyond this.
    constexpr double kNearFraction = 1e-3;
    const auto pattern = patterns_[number];
    for (std::size_t place = firstUnused_[number]; !pattern.empty() && place < listed; ++place) {
      if (std::ranges::count(pattern, place) > 0) continue;
      const auto distance = [&](Index used) {
        return length(mesh_.points[nodes[used]] - mesh_.points[nodes[place]]);
      };
      const auto [nearest, farthest] = std::ranges::minmax(pattern, {}, distance);
      if (distance(nearest) > kNearFraction * distance(farthest)) continue;
      if (!noise_) noise_.emplace(mesh_.arrays);
      if (!noise_->explains(nodes[nearest], nodes[place])) return true;
    }
    return false;
  }

 private:
  const TetMesh& mesh_;
  const Groups& patterns_;
  std::vector<Index> firstUnused_;  ///< By pattern.
  std::optional<ValueNoise> noise_;
};

}  // namespace

SplitRecord recordSplit(const Dataset& dataset, const DatasetSplit& split) {
  SplitRecord record;
  record.patternOfCell.reserve(split.firstCells.back());
  PatternTable table(record.patterns);
  std::vector<Index> pattern;
  std::size_t tet = 0;
  const Index ownPoints =
      forEachCell(dataset, split.firstCells, [&](Index cell, std::vector<Index>& nodes) {
        pattern.clear();
        for (; tet < split.cellSources.size() && split.cellSources[tet] == cell; ++tet) {
          for (const Index vertex : split.mesh.cells[tet]) {
            const Index point = split.pointSources[vertex];
            pattern.push_back(static_cast<Index>(std::ranges::find(nodes, point) - nodes.begin()));
            if (pattern.back() < nodes.size()) continue;
            nodes.push_back(point);
            record.extraNodes.push_back(point);
          }
        }
        record.patternOfCell.push_back(table.numberOf(pattern));
      });
  recordAddedPoints(dataset, split, ownPoints, record);
  for (const Simplex<2>& snap : split.snaps)
    record.snaps.insert(record.snaps.end(), snap.begin(), snap.end());
  record.faultyCount = faultyCountOf(split.mesh);
  return record;
}

RepeatedSplit repeatSplit(Dataset dataset, const SplitRecord& record) {
  RepeatedSplit split{joinBlocks(dataset)};
  TetMesh& mesh = split.mesh;
  require(record.patternOfCell.size() == split.firstCells.back());
  for (std::size_t i = 1; i < record.snaps.size(); i += 2) {
    require(std::max(record.snaps[i - 1], record.snaps[i]) < mesh.points.size());
    mesh.points[record.snaps[i - 1]] = mesh.points[record.snaps[i]];
  }
  std::size_t count = 0;
  for (const Index pattern : record.patternOfCell) {
    require(pattern < record.patterns.size() && record.patterns[pattern].size() % 4 == 0);
    count += record.patterns[pattern].size() / 4;
  }
  checkCellCount(count);
  split.parents =
      chooseParents(dataset, split.firstCells, record, static_cast<Index>(mesh.points.size()),
                    record.parents.size(), [&](std::size_t added, std::span<const Index> ofCentre) {
                      return record.parents[added].empty() ? ofCentre : record.parents[added];
                    });
  addPoints(record, split.parents, mesh);
  mesh.cells.reserve(count);
  split.cellSources.reserve(count);
  JumpFinder jumps(mesh, record.patterns);
  const auto addCell = [&](Index cell, Index number, std::span<const Index> nodes,
                           std::size_t listed) {
    for (auto rest = record.patterns[number]; !rest.empty(); rest = rest.subspan(4))
      mesh.cells.push_back({nodes[rest[0]], nodes[rest[1]], nodes[rest[2]], nodes[rest[3]]});
    split.cellSources.resize(mesh.cells.size(), cell);
    split.hidesJump |= jumps.findsOne(number, nodes, listed);
  };
  forEachSplitCell(dataset, split.firstCells, record, mesh.points.size(), addCell);
  followSources(split);
  return split;
}

bool isStillValid(const RepeatedSplit& repeated, const SplitRecord& record) {
  return !repeated.hidesJump && faultyCountOf(repeated.mesh) <= record.faultyCount;
}

}  // namespace tetrascope
