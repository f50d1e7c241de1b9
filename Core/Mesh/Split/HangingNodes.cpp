#include "Core/Mesh/Split/HangingNodes.h"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Split/Faces.h"

namespace tetrascope {
namespace {

using Face = std::vector<Index>;
using Edge = std::pair<Index, Index>;

/// How far a point may lie from an edge or a face that it hangs in, as a fraction of their size. It
/// covers coordinates that were written with six digits.
constexpr double kTolerance = 1e-4;

/// The part of a face's area by which those that cover it may differ.
constexpr double kAreaTolerance = 1e-3;

/// The fraction along the edge at which the point lies strictly within it, or else 0.
double placeInEdge(const Vec3& from, const Vec3& to, const Vec3& point) {
  const Vec3 edge = to - from;
  const double along = dot(point - from, edge) / squaredLength(edge);
  // The limit shrinks near the ends, or a thin boundary layer would lie in its own edges.
  const double room = kTolerance * std::min(along, 1 - along);
  const bool isWithin =
      along > kTolerance && along < 1 - kTolerance &&
      squaredLength(point - from - along * edge) <= room * room * squaredLength(edge);
  return isWithin ? along : 0;
}

/// The faces, without those that are there twice.
std::vector<Face> unpaired(std::initializer_list<const Groups*> lists) {
  std::vector<Face> faces;
  std::unordered_map<std::uint64_t, std::size_t> waiting;
  for (const Groups* list : lists) {
    for (std::size_t i = 0; i < list->size(); ++i) {
      const auto [entry, isNew] = waiting.try_emplace(hashOfFace((*list)[i]), faces.size());
      if (isNew) {
        faces.emplace_back((*list)[i].begin(), (*list)[i].end());
      } else {
        faces[entry->second].clear();
        waiting.erase(entry);
      }
    }
  }
  std::erase_if(faces, [](const Face& face) { return face.empty(); });
  return faces;
}

/// For each point, the XOR of its faces' hashes. A face that two cells have cancels, so this is
/// zero at an inner point, and almost surely not at any other.
std::vector<std::uint64_t> faceChecksums(const VolumeCells& cells, std::size_t pointCount) {
  // Each slice of the cells needs a list of its own.
  constexpr std::size_t kMaxSlices = 4;
  std::vector<std::vector<std::uint64_t>> sums(std::min(kMaxSlices, threadCount()));
  parallelTasks(sums.size(), [&](std::size_t slice) {
    sums[slice].resize(pointCount);
    Groups faces;
    const std::size_t end = cells.size() * (slice + 1) / sums.size();
    for (std::size_t cell = cells.size() * slice / sums.size(); cell < end; ++cell) {
      listFaces(cells, cell, faces);
      for (std::size_t face = 0; face < faces.size(); ++face) {
        const std::uint64_t hash = hashOfFace(faces[face]);
        for (const Index point : faces[face]) sums[slice][point] ^= hash;
      }
    }
  });
  for (const auto& other : std::span(sums).subspan(1))
    std::ranges::transform(sums[0], other, sums[0].begin(), std::bit_xor<>());
  return std::move(sums[0]);
}

class Conformer {
 public:
  Conformer(const VolumeCells& cells, std::span<const Vec3> points, std::vector<Face> open)
      : cells_(cells),
        points_(points),
        open_(std::move(open)),
        facesAt_(points_.size()),
        endsSplitEdge_(points_.size()) {
    for (Index face = 0; face < open_.size(); ++face) {
      for (const Index point : open_[face]) facesAt_[point].push_back(face);
    }
    std::vector<std::map<Edge, Face>> found(chunkCount(open_.size()));
    parallelEach(open_.size(), [&](std::size_t number) {
      const Face& face = open_[number];
      for (std::size_t i = 0; i < face.size(); ++i) {
        const Edge edge = std::minmax(face[i], face[(i + 1) % face.size()]);
        if (Face nodes = nodesAlong(edge); !nodes.empty())
          found[number / kChunkSize][edge] = std::move(nodes);
      }
    });
    for (auto& ofChunk : found) nodesIn_.merge(ofChunk);
    for (const auto& [edge, nodes] : nodesIn_)
      endsSplitEdge_[edge.first] = endsSplitEdge_[edge.second] = true;
    for (Index face = 0; face < open_.size(); ++face) {
      if (gainsNodes(open_[face]) || meetsTriangle(open_[face])) findCover(face);
    }
    // Elsewhere, a point may lie in an edge by chance, as on the two sides of a baffle.
    std::erase_if(nodesIn_,
                  [&](const auto& entry) { return !coveredEdges_.contains(entry.first); });
  }

  std::optional<VolumeCells> result() const {
    if (covers_.empty()) return {};
    VolumeCells result;
    Groups faces;
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      listFaces(cells_, cell, faces);
      if (!changes(faces)) {
        std::ranges::copy(cells_.nodes[cell], std::back_inserter(result.nodes.members));
        result.endCell(cells_.shapes[cell]);
        continue;
      }
      const auto add = [&](std::span<const Index> face) {
        const Face full = withNodes(face);
        result.nodes.members.push_back(static_cast<Index>(full.size()));
        std::ranges::copy(full, std::back_inserter(result.nodes.members));
      };
      for (std::size_t face = 0; face < faces.size(); ++face) {
        const auto cover = covers_.find(hashOfFace(faces[face]));
        if (cover == covers_.end()) add(faces[face]);
        for (std::size_t i = 0; cover != covers_.end() && i < cover->second.size(); ++i)
          add(cover->second[i]);
      }
      result.endCell(CellShape::Polyhedron);
    }
    return result;
  }

 private:
  /// Walks from one end of an edge to the other, along the open faces' shorter edges.
  Face nodesAlong(const Edge& edge) const {
    Face nodes;
    double reached = 0;
    for (Index at = edge.first; at != kNone;) {
      std::pair<double, Index> next{1, kNone};
      for (const Index face : facesAt_[at]) {
        for (const Index point : open_[face]) {
          const double along =
              placeInEdge(points_[edge.first], points_[edge.second], points_[point]);
          if (along > reached) next = std::min(next, {along, point});
        }
      }
      std::tie(reached, at) = next;
      if (at != kNone) nodes.push_back(at);
    }
    // The walk must arrive, or it has followed the other side of a crack.
    const auto hasEnd = [&](Index face) {
      return std::ranges::count(open_[face], edge.second) > 0;
    };
    return nodes.empty() || std::ranges::none_of(facesAt_[nodes.back()], hasEnd) ? Face() : nodes;
  }

  Face withNodes(std::span<const Index> face) const {
    Face full;
    for (std::size_t i = 0; i < face.size(); ++i) {
      const Index from = face[i];
      const Index to = face[(i + 1) % face.size()];
      full.push_back(from);
      if (!endsSplitEdge_[from] || !endsSplitEdge_[to]) continue;
      const auto nodes = nodesIn_.find(std::minmax(from, to));
      if (nodes == nodesIn_.end()) continue;
      // A polyhedron may list a hanging node already, in another of its edges.
      const auto isNew = [&](Index node) { return std::ranges::count(face, node) == 0; };
      const auto first = static_cast<std::ptrdiff_t>(full.size());
      std::ranges::copy_if(nodes->second, std::back_inserter(full), isNew);
      if (from > to) std::reverse(full.begin() + first, full.end());
    }
    return full;
  }

  bool gainsNodes(std::span<const Index> face) const {
    return std::ranges::any_of(face, [&](Index point) { return endsSplitEdge_[point]; }) &&
           withNodes(face).size() > face.size();
  }

  /// Whether a triangle lies on a quadrilateral, as where tetrahedra meet hexahedra with no
  /// pyramid.
  bool meetsTriangle(const Face& face) const {
    const auto isOnFace = [&](Index point) { return std::ranges::count(face, point) > 0; };
    return face.size() == 4 && std::ranges::any_of(facesAt_[face[0]], [&](Index other) {
             return open_[other].size() == 3 && std::ranges::all_of(open_[other], isOnFace);
           });
  }

  bool changes(const Groups& faces) const {
    for (std::size_t face = 0; face < faces.size(); ++face) {
      if (gainsNodes(faces[face]) || covers_.contains(hashOfFace(faces[face]))) return true;
    }
    return false;
  }

  /// Collects the open faces that lie within a convex one, and notes them if they fill it.
  void findCover(Index coarse) {
    const Face& outline = open_[coarse];
    const Vec3 normal = normalOf(outline, points_);
    const double square = squaredLength(normal);
    // A face may be warped, and its finer neighbours then lie between its corners' heights.
    Range heights;
    for (const Index point : outline)
      heights.add(dot(normal, points_[point] - points_[outline[0]]));
    const double slack = kTolerance * length(normal) * std::sqrt(length(normal));
    const auto isWithin = [&](Index point) {
      const double height = dot(normal, points_[point] - points_[outline[0]]);
      bool within = height >= heights.low - slack && height <= heights.high + slack;
      for (std::size_t i = 0; i < outline.size() && within; ++i) {
        const Vec3& from = points_[outline[i]];
        within = determinant(normal, points_[outline[(i + 1) % outline.size()]] - from,
                             points_[point] - from) >= -kTolerance * square;
      }
      return within;
    };
    std::set<Index> seen{coarse};
    std::vector<Face> cover;
    double covered = 0;
    for (Face waiting = outline; !waiting.empty();) {
      const Index point = waiting.back();
      waiting.pop_back();
      for (const Index face : facesAt_[point]) {
        if (!seen.insert(face).second || !std::ranges::all_of(open_[face], isWithin)) continue;
        const double part = dot(normalOf(open_[face], points_), normal) / square;
        if (std::abs(part) < kTolerance) continue;
        covered += std::abs(part);
        std::ranges::copy(cover.emplace_back(open_[face]), std::back_inserter(waiting));
        if (part < 0) std::ranges::reverse(cover.back());
      }
    }
    if (cover.size() < 2 || !(std::abs(covered - 1) < kAreaTolerance)) return;
    const auto noteEdges = [&](const Face& face) {
      for (std::size_t i = 0; i < face.size(); ++i)
        coveredEdges_.insert(std::minmax(face[i], face[(i + 1) % face.size()]));
    };
    noteEdges(outline);
    std::ranges::for_each(cover, noteEdges);
    covers_[hashOfFace(outline)] = std::move(cover);
  }

  const VolumeCells& cells_;
  std::span<const Vec3> points_;
  std::vector<Face> open_;
  std::vector<std::vector<Index>> facesAt_;  ///< By point: the open faces there.
  std::vector<bool> endsSplitEdge_;          ///< By point.
  std::set<Edge> coveredEdges_;
  std::map<Edge, Face> nodesIn_;  ///< From the edge's lower point on.
  std::unordered_map<std::uint64_t, std::vector<Face>> covers_;  ///< By the coarse face's hash.
};

}  // namespace

Groups openFacesOf(const VolumeCells& cells, std::size_t pointCount) {
  const std::vector<std::uint64_t> checksums = faceChecksums(cells, pointCount);
  const auto isExposed = [&](Index point) { return checksums[point] != 0; };
  std::vector<Groups> found(chunkCount(cells.size()));
  parallelChunks(cells.size(), [&](std::size_t begin, std::size_t end) {
    Groups faces;
    for (std::size_t cell = begin; cell < end; ++cell) {
      bool touches = false;
      cells.forEachList(cell, [&](auto list) { touches |= std::ranges::any_of(list, isExposed); });
      if (!touches) continue;
      listFaces(cells, cell, faces);
      for (std::size_t face = 0; face < faces.size(); ++face) {
        if (std::ranges::all_of(faces[face], isExposed)) found[begin / kChunkSize].add(faces[face]);
      }
    }
  });
  Groups candidates;
  for (const Groups& faces : found) {
    for (std::size_t face = 0; face < faces.size(); ++face) candidates.add(faces[face]);
  }
  Groups open;
  for (const Face& face : unpaired({&candidates})) open.add(face);
  return open;
}

std::optional<VolumeCells> withHangingNodes(const VolumeCells& cells, const Groups& open,
                                            const Groups& foreign, std::span<const Vec3> points) {
  return Conformer(cells, points, unpaired({&open, &foreign})).result();
}

}  // namespace tetrascope
