#include "Core/Simplify/Surface/Crossings.h"

#include "Core/Geometry/FanMove.h"

namespace tetrascope {

Crossings::Crossings(const WeldedSurface& input, const EditableSurface& surface,
                     const Tiling& tiling, std::span<const Index> faces, double rounding)
    : input_(input),
      surface_(surface),
      rounding_(rounding),
      places_(surface.faces().size()),
      trees_(tiling.size()),
      reaches_(2 * tiling.size()) {
  const auto boxOf = [&](Index face) { return boxAround(surface.triangle(face)); };
  parallelEach(faces.size(),
               [&](std::size_t i) { places_[faces[i]][0] = tiling.tileOf(boxOf(faces[i])); });
  faces_ = groupIndices(faces.size(), tiling.size(), [&](Index i) { return places_[faces[i]][0]; });
  for (Index& member : faces_.members) member = faces[member];
  tiling.forEachTile([&](std::size_t tile) {
    std::vector<Box> boxes;
    for (const Index face : faces_[tile]) {
      places_[face][1] = static_cast<Index>(boxes.size());
      boxes.push_back(boxOf(face));
    }
    trees_[tile] = BoxTree(boxes);
    for (const Box& box : {trees_[tile].box(), reaches_[2 * tile], reaches_[2 * tile + 1]})
      reaches_[tile].add(box);
  });
}

template <class Visit>
void Crossings::forEachInside(Index tile, const Box& box, Visit visit) const {
  if (!box.meets(reaches_[tile])) return;
  visit(tile);
  forEachInside(2 * tile, box, visit);
  forEachInside(2 * tile + 1, box, visit);
}

bool Crossings::admits(const Edit& edit, Index tile) const {
  std::vector<Triangle> before(edit.faces.size());
  std::vector<Triangle> after(edit.wings.size());
  for (std::size_t i = 0; i < before.size(); ++i) before[i] = surface_.triangle(edit.faces[i]);
  for (std::size_t i = 0; i < after.size(); ++i) after[i] = surface_.triangle(edit, edit.wings[i]);
  const FanMove move(FanMove::Of::AnySurface, std::move(before), std::move(after), edit.position,
                     rounding_);
  std::vector<Triangle> others;
  const auto search = [&](Index own) {
    trees_[own].forEach([&](const Box& box) { return box.meets(move.box()); },
                        [&](Index number) {
                          const Index face = faces_[own][number];
                          if (std::ranges::count(edit.faces, face) == 0 &&
                              input_.sameLayer(edit.apex, surface_.faces()[face][0]))
                            others.push_back(surface_.triangle(face));
                        });
  };
  forEachInside(tile, move.box(), search);
  for (Index outer = tile / 2; outer > 0; outer /= 2) search(outer);
  return !move.collidesWith(others);
}

void Crossings::follow(const Edit& edit, Index tile) {
  for (const Index face : edit.faces) {
    const Box box = surface_.isAlive(face) ? boxAround(surface_.triangle(face)) : Box{};
    const auto [home, number] = places_[face];
    trees_[home].replace(number, box);
    for (Index own = home; own >= tile; own /= 2) reaches_[own].add(box);
  }
}

}  // namespace tetrascope
