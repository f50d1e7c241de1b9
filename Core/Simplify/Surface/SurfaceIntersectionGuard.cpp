#include "Core/Simplify/Surface/SurfaceIntersectionGuard.h"

#include "Core/Geometry/FanCollision.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {

namespace {

/// One minus the cosine of the dihedral angle between two triangles: 0 if they are folded flat onto
/// each other. It is 2 if they have no common edge.
double opening(const Triangle& first, const Triangle& second) {
  const auto hasCorner = [](const Triangle& p, const Vec3& corner) {
    return corner == p[0] || corner == p[1] || corner == p[2];
  };
  const std::array shared{hasCorner(second, first[0]), hasCorner(second, first[1]),
                          hasCorner(second, first[2])};
  if (std::ranges::count(shared, true) != 2) return 2;
  const auto tip = std::ranges::find(shared, false) - shared.begin();
  const Vec3& start = first[(tip + 1) % 3];
  const Vec3 edge = first[(tip + 2) % 3] - start;
  const auto otherTip =
      std::ranges::find_if(second, [&](const Vec3& corner) { return !hasCorner(first, corner); });
  if (otherTip == second.end()) return 2;
  const Vec3 u = cross(edge, first[tip] - start);
  const Vec3 v = cross(edge, *otherTip - start);
  return u == Vec3{} || v == Vec3{} ? 2 : 1 - dot(u, v) / (length(u) * length(v));
}

double minOpening(std::span<const Triangle> faces, std::span<const Triangle> neighbours) {
  double least = 2;
  for (std::size_t i = 0; i < faces.size(); ++i) {
    for (const Triangle& other : faces.first(i)) least = std::min(least, opening(faces[i], other));
    for (const Triangle& other : neighbours) least = std::min(least, opening(faces[i], other));
  }
  return least;
}

}  // namespace

SurfaceIntersectionGuard::SurfaceIntersectionGuard(const WeldedSurface& input,
                                                   const EditableSurface& surface,
                                                   const Tiling& tiling,
                                                   std::span<const Index> faces, double rounding)
    : input_(input),
      surface_(surface),
      rounding_(rounding),
      entries_(surface.faces().size()),
      trees_(tiling.size()),
      subtreeBoxes_(2 * tiling.size()) {
  const auto boxOf = [&](Index face) { return boundingBox(surface.triangle(face)); };
  parallelEach(faces.size(),
               [&](std::size_t i) { entries_[faces[i]][0] = tiling.tileOf(boxOf(faces[i])); });
  faces_ =
      groupIndices(faces.size(), tiling.size(), [&](Index i) { return entries_[faces[i]][0]; });
  for (Index& member : faces_.members) member = faces[member];
  tiling.forEachTile([&](std::size_t tile) {
    std::vector<Box> boxes;
    for (const Index face : faces_[tile]) {
      entries_[face][1] = static_cast<Index>(boxes.size());
      boxes.push_back(boxOf(face));
    }
    trees_[tile] = Bvh(boxes);
    for (const Box& box :
         {trees_[tile].box(), subtreeBoxes_[2 * tile], subtreeBoxes_[2 * tile + 1]})
      subtreeBoxes_[tile].add(box);
  });
}

template <class Visit>
void SurfaceIntersectionGuard::forEachInside(Index tile, const Box& box, Visit visit) const {
  if (!box.intersects(subtreeBoxes_[tile])) return;
  visit(tile);
  forEachInside(2 * tile, box, visit);
  forEachInside(2 * tile + 1, box, visit);
}

bool SurfaceIntersectionGuard::admits(const Edit& edit, Index tile) const {
  std::vector<Triangle> before(edit.faces.size());
  std::vector<Triangle> after(edit.fan.size());
  for (std::size_t i = 0; i < before.size(); ++i) before[i] = surface_.triangle(edit.faces[i]);
  for (std::size_t i = 0; i < after.size(); ++i) after[i] = surface_.triangle(edit, edit.fan[i]);
  const FanCollision move(FanCollision::Of::AnySurface, before, after, edit.position, rounding_);
  std::vector<Triangle> others;
  std::vector<Triangle> neighbours;
  const auto note = [&](Index face) {
    const Tri& own = surface_.faces()[face];
    if (std::ranges::count(edit.faces, face) > 0 || !input_.sameLayer(edit.apex, own[0])) return;
    others.push_back(surface_.triangle(face));
    const auto isRim = [&](const Edit::FanFace& fanFace) {
      return contains(own, fanFace.a) && contains(own, fanFace.b);
    };
    if (std::ranges::any_of(edit.fan, isRim)) neighbours.push_back(others.back());
  };
  const auto search = [&](Index own) {
    trees_[own].forEach([&](const Box& box) { return box.intersects(move.box()); },
                        [&](Index number) { note(faces_[own][number]); });
  };
  forEachInside(tile, move.box(), search);
  for (Index outer = tile / 2; outer > 0; outer /= 2) search(outer);
  // Faces that fold flat onto each other overlap without crossing. A fold that was there before may
  // stay, if it gets hardly any tighter.
  constexpr double kFold = 1e-4;  // An angle of less than a degree.
  constexpr double kKeptOpening = 0.99;
  const double least = minOpening(after, neighbours);
  if (least < kFold && least < kKeptOpening * minOpening(before, neighbours)) return false;
  return !move.collidesWith(others);
}

void SurfaceIntersectionGuard::follow(const Edit& edit, Index tile) {
  for (const Index face : edit.faces) {
    const Box box = surface_.isAlive(face) ? boundingBox(surface_.triangle(face)) : Box{};
    const auto [ownTile, number] = entries_[face];
    trees_[ownTile].replace(number, box);
    for (Index own = ownTile; own >= tile; own /= 2) subtreeBoxes_[own].add(box);
  }
}

}  // namespace tetrascope
