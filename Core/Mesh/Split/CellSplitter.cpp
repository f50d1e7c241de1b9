#include "Core/Mesh/Split/CellSplitter.h"

#include <algorithm>
#include <set>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Split/AddedPoints.h"
#include "Core/Mesh/Split/PlacingTriangulation.h"
#include "Core/Mesh/Split/StarSplit.h"
#include "Core/Spatial/Bvh.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

using Face = std::vector<Index>;
using Diagonal = StarSplit::Diagonal;

/// A fan can spoil a neighbour, which then needs fans of its own. That seldom goes on further.
constexpr int kMaxRepairs = 3;

/// The split of a run of cells. In `tets`, kNone stands for the centre of the tetrahedron's cell.
struct Chunk {
  std::vector<Tet> tets;
  std::vector<Index> sources;
  std::vector<Vec3> centres;
  Groups parents;  ///< For each centre, its cell's points.
  std::vector<Diagonal> diagonals;
  std::vector<Face> concaveQuads;
  std::vector<Index> tangled;
};

class Splitter {
 public:
  Splitter(const VolumeCells& cells, std::span<const Index> keys, bool areBoundary, TetMesh& mesh)
      : cells_(cells),
        mesh_(mesh),
        keys_(keys),
        areBoundary_(areBoundary),
        fanned_{{}, std::vector<bool>(keys.size())},
        needsStar_(cells.size()),
        isOutdated_(cells.size(), 1),
        chunks_(chunkCount(cells.size())) {}

  CellSplit run(std::span<const FaceMark> agreedFans) && {
    if (!agreedFans.empty()) addAgreedFans(agreedFans);
    parallelTasks(chunks_.size(), [&](std::size_t chunk) { splitChunk(chunk); });
    for (int repairs = 0;; ++repairs) {
      std::set<Index> changed = repairs < kMaxRepairs ? addFans() : std::set<Index>();
      changed.merge(followConcaveQuads());
      if (changed.empty()) break;
      const std::vector<Index> listed(changed.begin(), changed.end());
      parallelTasks(listed.size(), [&](std::size_t i) { splitChunk(listed[i]); });
    }
    return assemble();
  }

 private:
  /// Splits the chunk's cells that are outdated, and keeps the others' splits.
  void splitChunk(std::size_t number) {
    const Chunk old = std::exchange(chunks_[number], {});
    Chunk& chunk = chunks_[number];
    const auto isKept = [&](Index cell) { return isOutdated_[cell] == 0; };
    std::ranges::copy_if(old.tangled, std::back_inserter(chunk.tangled), isKept);
    std::ranges::copy_if(old.diagonals, std::back_inserter(chunk.diagonals), isKept,
                         &Diagonal::cell);
    constexpr std::size_t kUsualTetsPerCell = 6;
    chunk.tets.reserve(std::max(old.tets.size(), kUsualTetsPerCell * kChunkSize));
    StarSplit star(cells_, mesh_, keys_, fanned_);
    const std::size_t end = std::min(cells_.size(), (number + 1) * kChunkSize);
    std::size_t oldTet = 0;
    std::size_t oldCentre = 0;
    for (auto cell = static_cast<Index>(number * kChunkSize); cell < end; ++cell) {
      const std::size_t first = oldTet;
      while (oldTet < old.tets.size() && old.sources[oldTet] == cell) ++oldTet;
      const bool wasStar = first < oldTet && old.tets[first][0] == kNone;
      oldCentre += std::size_t{wasStar};
      if (std::exchange(isOutdated_[cell], 0) != 0) {
        splitCell(cell, star, chunk);
      } else {
        std::ranges::copy(std::span(old.tets).subspan(first, oldTet - first),
                          std::back_inserter(chunk.tets));
        if (wasStar) {
          chunk.centres.push_back(old.centres[oldCentre - 1]);
          chunk.parents.add(old.parents[oldCentre - 1]);
        }
      }
      chunk.sources.resize(chunk.tets.size(), cell);
    }
  }

  void splitCell(Index cell, StarSplit& star, Chunk& chunk) const {
    const std::size_t first = chunk.tets.size();
    const bool mayPlace = cells_.shapes[cell] != CellShape::Polyhedron && needsStar_[cell] == 0;
    if (mayPlace) {
      appendPlacingTriangulation(cells_.shapes[cell], cells_.nodes[cell], keys_, chunk.tets);
      Range volumes;
      for (Tet& tet : std::span(chunk.tets).subspan(first)) {
        const double volume = signedVolume(mesh_.corners(tet));
        if (volume < 0) std::swap(tet[0], tet[1]);
        volumes.add(volume);
      }
      // Flat tetrahedra are the input's own, as where points coincide.
      if (volumes.low >= 0 || volumes.high <= 0) return;
    }
    const bool isValid = star.split(cell);
    if (!isValid) chunk.tangled.push_back(cell);
    if (!isValid && mayPlace) return;
    chunk.tets.resize(first);
    addStar(star, chunk);
  }

  static void addStar(const StarSplit& star, Chunk& chunk) {
    if (star.triangles().empty()) return;
    for (const auto& [a, b, c] : star.triangles()) chunk.tets.push_back({kNone, a, b, c});
    chunk.centres.push_back(star.centre());
    chunk.parents.add(star.nodes());
    std::ranges::copy(star.diagonals(), std::back_inserter(chunk.diagonals));
    std::ranges::copy(star.concaveQuads(), std::back_inserter(chunk.concaveQuads));
  }

  /// Calls `visit(face)` with each normalized face of the cell that is no triangle, if `wanted`.
  template <class Wanted, class Visit>
  void forEachPolygon(std::size_t cell, Groups& scratch, Wanted wanted, Visit visit) const {
    listFaces(cells_, cell, scratch);
    for (std::size_t number = 0; number < scratch.size(); ++number) {
      if (scratch[number].size() == 3 || !wanted(scratch[number])) continue;
      Face face(scratch[number].begin(), scratch[number].end());
      normalizeFace(face, keys_);
      visit(face);
    }
  }

  /// The sets of faces that have one diagonal in common.
  std::vector<std::set<Face>> findConflicts() const {
    std::vector<Diagonal> all;
    for (const Chunk& chunk : chunks_)
      all.insert(all.end(), chunk.diagonals.begin(), chunk.diagonals.end());
    if (all.empty()) return {};
    const Groups atPoints =
        groupIndices(all.size(), keys_.size(), [&](Index i) { return all[i].low; });
    std::vector<std::uint8_t> conflicts(all.size());
    parallelEach(atPoints.size(), [&](std::size_t point) {
      for (const Index a : atPoints[point]) {
        for (const Index b : atPoints[point])
          conflicts[a] |= int{all[a].high == all[b].high && all[a].faceHash != all[b].faceHash};
      }
    });
    std::map<std::pair<Index, Index>, std::set<Face>> byEdge;
    Groups scratch;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (conflicts[i] == 0) continue;
      forEachPolygon(
          all[i].cell, scratch,
          [&](auto face) { return static_cast<Index>(hashOfFace(face)) == all[i].faceHash; },
          [&](const Face& face) {
            byEdge[{all[i].low, all[i].high}].insert(face);
          });
    }
    std::vector<std::set<Face>> sets;
    sets.reserve(byEdge.size());
    for (auto& entry : byEdge) sets.push_back(std::move(entry.second));
    return sets;
  }

  /// Fills in the cells that have each of the faces.
  void findCells(std::map<Face, std::vector<Index>>& cellsOf) const {
    std::vector<std::uint8_t> isMarked(keys_.size());
    for (const auto& entry : cellsOf) {
      for (const Index point : entry.first) isMarked[point] = 1;
    }
    const auto marked = [&](Index point) { return isMarked[point] != 0; };
    std::vector<std::vector<std::pair<std::vector<Index>*, Index>>> found(chunks_.size());
    parallelChunks(cells_.size(), [&](std::size_t begin, std::size_t end) {
      Groups scratch;
      for (auto cell = static_cast<Index>(begin); cell < end; ++cell) {
        std::ptrdiff_t count = 0;
        cells_.forEachList(cell, [&](auto list) { count += std::ranges::count_if(list, marked); });
        if (count < 4) continue;
        forEachPolygon(
            cell, scratch, [&](auto face) { return std::ranges::all_of(face, marked); },
            [&](const Face& face) {
              if (const auto entry = cellsOf.find(face); entry != cellsOf.end())
                found[begin / kChunkSize].emplace_back(&entry->second, cell);
            });
      }
    });
    for (const auto& ofChunk : found) {
      for (const auto& [list, cell] : ofChunk) list->push_back(cell);
    }
  }

  /// Adds a point at the face's middle, unless a triangle of the fan round it would turn over.
  bool addFan(const Face& face) {
    const Vec3 middle = meanOf(face, mesh_.points, mesh_.singlePrecision);
    const Vec3 normal = normalOf(face, mesh_.points);
    for (std::size_t i = 0; i < face.size(); ++i) {
      if (!(determinant(normal, mesh_.points[face[i]] - middle,
                        mesh_.points[face[(i + 1) % face.size()]] - middle) > 0))
        return false;
    }
    if (!fanned_.middles.emplace(face, static_cast<Index>(mesh_.points.size())).second)
      return false;
    fanned_.startsFace[face[0]] = true;
    mesh_.points.push_back(middle);
    parents_.add(face);
    return true;
  }

  void addAgreedFans(std::span<const FaceMark> marks) {
    std::vector<Box> boxes(marks.size());
    std::ranges::transform(marks, boxes.begin(), surroundingsOf);
    const Bvh tree(boxes);
    const auto isMarked = [&](std::span<const Index> face) {
      const Vec3 middle = meanOf(face, mesh_.points, false);
      bool found = false;
      tree.forEachIntersecting({middle, middle}, [&](Index /*mark*/) { found = true; });
      return found;
    };
    Groups scratch;
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      forEachPolygon(cell, scratch, isMarked, [&](const Face& face) {
        if (addFan(face) || fanned_.middles.contains(face)) needsStar_[cell] = 1;
      });
    }
  }

  /// Turns the faces of tangled cells into fans, and those in conflict. Returns the chunks that
  /// must be split again.
  std::set<Index> addFans() {
    const auto conflicts = findConflicts();
    std::map<Face, std::vector<Index>> cellsOf;
    for (const std::set<Face>& faces : conflicts) {
      for (const Face& face : faces) cellsOf[face];
    }
    Groups scratch;
    for (const Chunk& chunk : chunks_) {
      for (const Index cell : chunk.tangled)
        forEachPolygon(
            cell, scratch, [](auto /*face*/) { return true; },
            [&](const Face& face) { cellsOf[face]; });
    }
    if (cellsOf.empty()) return {};
    findCells(cellsOf);

    // An outer face may be another rank's or block's too. It becomes a fan only for a reason that
    // the other side sees as well: a conflict with another outer face.
    const auto isOuter = [&](const Face& face) {
      return !areBoundary_ && cellsOf.at(face).size() < 2;
    };
    std::set<Face> outerFans;
    for (const std::set<Face>& faces : conflicts) {
      if (std::ranges::count_if(faces, isOuter) > 1) outerFans.insert(faces.begin(), faces.end());
    }
    std::set<Index> changed;
    for (const auto& [face, cells] : cellsOf) {
      if (isOuter(face) && !outerFans.contains(face)) {
        if (!fanned_.middles.contains(face)) heldBack_.insert(face);
        continue;
      }
      if (!addFan(face)) continue;
      for (const Index cell : cells) {
        needsStar_[cell] = isOutdated_[cell] = 1;
        changed.insert(cell / kChunkSize);
      }
    }
    return changed;
  }

  /// Gives a star split to the cells on both sides of each concave quadrilateral, so that they
  /// agree on its diagonal. Returns the chunks that must be split again.
  std::set<Index> followConcaveQuads() {
    std::map<Face, std::vector<Index>> cellsOf;
    for (const Chunk& chunk : chunks_) {
      for (const Face& quad : chunk.concaveQuads) {
        if (followed_.insert(quad).second) cellsOf[quad];
      }
    }
    if (!cellsOf.empty()) findCells(cellsOf);
    std::set<Index> changed;
    for (const auto& [quad, cells] : cellsOf) {
      for (const Index cell : cells) {
        if (cells_.shapes[cell] == CellShape::Polyhedron || needsStar_[cell] != 0) continue;
        needsStar_[cell] = isOutdated_[cell] = 1;
        changed.insert(cell / kChunkSize);
      }
    }
    return changed;
  }

  CellSplit assemble() {
    CellSplit split;
    std::vector<std::size_t> firstTets{0};
    std::vector<Index> firstCentres;
    for (const Chunk& chunk : chunks_) {
      firstTets.push_back(firstTets.back() + chunk.tets.size());
      firstCentres.push_back(static_cast<Index>(mesh_.points.size()));
      mesh_.points.insert(mesh_.points.end(), chunk.centres.begin(), chunk.centres.end());
      for (std::size_t centre = 0; centre < chunk.centres.size(); ++centre)
        parents_.add(chunk.parents[centre]);
      split.tangled.insert(split.tangled.end(), chunk.tangled.begin(), chunk.tangled.end());
    }
    Groups scratch;
    for (const Index cell : split.tangled) {
      forEachPolygon(
          cell, scratch, [](auto /*face*/) { return true; },
          [&](const Face& face) {
            if (heldBack_.contains(face)) split.wantedFans.push_back(markOf(face, mesh_.points));
          });
    }
    checkCellCount(firstTets.back());
    mesh_.cells = largeVector<Tet>(firstTets.back());
    split.sources = largeVector<Index>(firstTets.back());
    parallelTasks(chunks_.size(), [&](std::size_t number) {
      const Chunk chunk = std::move(chunks_[number]);
      Index centre = firstCentres[number] - 1;
      for (std::size_t i = 0; i < chunk.tets.size(); ++i) {
        Tet& tet = mesh_.cells[firstTets[number] + i] = chunk.tets[i];
        if (tet[0] == kNone) {
          centre += Index{i == 0 || chunk.sources[i] != chunk.sources[i - 1]};
          tet[0] = centre;
          orientPositively(mesh_, tet);
        }
        split.sources[firstTets[number] + i] = chunk.sources[i];
      }
    });
    interpolateAddedPoints(parents_, mesh_);
    split.parents = std::move(parents_);
    return split;
  }

  const VolumeCells& cells_;
  TetMesh& mesh_;
  std::span<const Index> keys_;
  bool areBoundary_;
  FannedFaces fanned_;
  std::set<Face> followed_;
  std::set<Face> heldBack_;               ///< The outer faces that would otherwise be fans.
  std::vector<std::uint8_t> needsStar_;   ///< By cell.
  std::vector<std::uint8_t> isOutdated_;  ///< By cell.
  std::vector<Chunk> chunks_;
  Groups parents_;  ///< For each added point.
};

}  // namespace

CellSplit splitConformingCells(const VolumeCells& cells, std::span<const Index> keys,
                               bool areBoundary, std::span<const FaceMark> agreedFans,
                               TetMesh& mesh) {
  return Splitter(cells, keys, areBoundary, mesh).run(agreedFans);
}

}  // namespace tetrascope
