#include "Core/Simplify/Sampled/ConstraintFaces.h"

#include <algorithm>

namespace tetrascope {
namespace {

/// A sorted index of the boundary's faces, to find them by their vertices.
class OuterFaces {
 public:
  using Entry = std::pair<Tri, Index>;

  explicit OuterFaces(std::span<const ConstraintFace> faces) {
    for (Index i = 0; i < faces.size(); ++i) {
      const auto [a, b, c] = faces[i].vertices;
      if (faces[i].sides[1] == kNone)
        entries_.insert(entries_.end(), {{{a, b, c}, i}, {{b, c, a}, i}, {{c, a, b}, i}});
    }
    std::ranges::sort(entries_);
  }

  /// Each face under each of its three rotations.
  const std::vector<Entry>& all() const { return entries_; }
  /// The faces with the directed edge from `from` to `to`.
  std::span<const Entry> along(Index from, Index to) const {
    return {first({from, to, 0}), first({from, to, kNone})};
  }
  Index find(const Tri& face) const {
    const auto found = first(face);
    return found != entries_.end() && found->first == face ? found->second : kNone;
  }

 private:
  std::vector<Entry>::const_iterator first(const Tri& face) const {
    return std::ranges::lower_bound(entries_, Entry{face, 0});
  }

  std::vector<Entry> entries_;
};

/// Two blocks, or the two sides of an O-grid's cut, may split a quadrilateral along different
/// diagonals. Their four triangles then enclose next to nothing. Removes those, or turns two of
/// them into an interface if the regions differ.
void closeCrossedQuads(std::vector<ConstraintFace>& faces, const TetMesh& mesh) {
  // The largest volume of such a gap, over the cube of a diagonal. A regular tetrahedron has 0.12.
  constexpr double kFlat = 0.02;
  const OuterFaces outer(faces);
  const auto isOpen = [&](Index i) { return i != kNone && faces[i].sides[1] == kNone; };
  for (const auto& [face, first] : outer.all()) {
    const auto [a, b, c] = face;
    if (a > b) continue;
    for (const auto& [beyond, second] : outer.along(b, a)) {
      const Index d = beyond[2];
      const Index third = outer.find({a, c, d});
      if (third == kNone) continue;
      const std::array four{first, second, third, outer.find({c, b, d})};
      const auto regionOf = [&](int i) { return faces[four[i]].sides[0]; };
      const double diagonal = length(mesh.points[a] - mesh.points[b]);
      if (!std::ranges::all_of(four, isOpen) || faces[first].cell == faces[third].cell ||
          regionOf(0) != regionOf(1) || regionOf(2) != regionOf(3) ||
          sizeOf(mesh.corners({a, b, c, d})) > kFlat * diagonal * diagonal * diagonal)
        continue;
      for (int i = 0; i < 4; ++i) faces[four[i]].sides[1] = regionOf(3 - i);
    }
  }
  std::erase_if(faces, [](const ConstraintFace& face) { return face.sides[0] >= face.sides[1]; });
}

}  // namespace

std::vector<ConstraintFace> constraintFaces(const CellLocator& volume,
                                            std::span<const Index> firstAt,
                                            std::span<const Index> regions) {
  const std::vector<Tet>& tets = volume.mesh().cells;
  std::vector<Neighbours> neighbours = volume.adjacency().neighbours;
  const auto hasDistinctCorners = [&](Index cell) {
    const auto [a, b, c, d] = tets[cell];
    return !repeatsVertex(Tet{firstAt[a], firstAt[b], firstAt[c], firstAt[d]});
  };
  std::vector<Index> open;
  for (Index face = 0; face < 4 * tets.size(); ++face) {
    if (neighbours[face / 4][face % 4] == kNone && hasDistinctCorners(face / 4))
      open.push_back(face);
  }
  matchFaces(tets, open, firstAt, neighbours);

  const auto regionOf = [&](Index cell) {
    if (cell == kNone) return kNone;
    return regions.empty() ? 0 : regions[cell];
  };
  std::vector<ConstraintFace> faces;
  for (Index face = 0; face < 4 * tets.size(); ++face) {
    const Sides sides{regionOf(face / 4), regionOf(neighbours[face / 4][face % 4])};
    if (sides[0] >= sides[1] || !hasDistinctCorners(face / 4)) continue;
    const auto [a, b, c] = oppositeFace(tets, face);
    faces.push_back({{firstAt[a], firstAt[b], firstAt[c]}, sides, face / 4});
  }
  closeCrossedQuads(faces, volume.mesh());
  return faces;
}

}  // namespace tetrascope
