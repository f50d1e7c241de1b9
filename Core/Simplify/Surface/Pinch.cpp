// The part of EditableSurface that closes tunnels.

#include <map>
#include <unordered_map>

#include "Core/Simplify/Surface/EditableSurface.h"

namespace tetrascope {
namespace {

/// Puts the wings that follow on from the first, and come back to it, at the front. Returns how
/// many they are, or 0 if they do not close.
std::size_t takeRing(std::span<Edit::Wing> wings) {
  for (std::size_t count = 1; count <= wings.size(); ++count) {
    if (wings[count - 1].b == wings[0].a) return count;
    const auto rest = wings.subspan(count);
    const auto next = std::ranges::find(rest, wings[count - 1].b, &Edit::Wing::a);
    if (next == rest.end()) break;
    std::swap(rest[0], *next);
  }
  return 0;
}

}  // namespace

/// The search spreads from both ends, so it stays local unless both parts are large.
bool EditableSurface::connected(Index u, Index v, const Tri& avoided) {
  std::unordered_map<Index, std::size_t> sides{{u, 0}, {v, 1}};
  std::array<std::vector<Index>, 2> queues{{{u}, {v}}};
  bool met = false;
  for (std::size_t next = 0; !met && next < std::min(queues[0].size(), queues[1].size()); ++next) {
    for (std::size_t side = 0; side < 2; ++side) {
      forEachCorner(queues[side][next], [&](Index corner) {
        for (const Index end : edge(corner)) {
          if (contains(avoided, end)) continue;
          const auto [entry, isNew] = sides.try_emplace(end, side);
          if (isNew) queues[side].push_back(end);
          met |= entry->second != side;
        }
      });
    }
  }
  return met;
}

bool EditableSurface::planPinch(Edit& edit) {
  Tri loop{edit.apex, edit.removed, kNone};
  std::map<Index, int> uses;
  for (const Edit::Wing& wing : edit.wings) {
    if (++uses[wing.a] == 2) loop[2] = wing.a;
  }
  if (loop[2] == kNone) return false;
  begin(Edit::Kind::Pinch, loop[0], edit);
  edit.removed = loop[2];
  bool plain = true;
  for (const Index own : loop) {
    forEachCorner(own, [&](Index corner) {
      plain &= vertexClass(own) == VertexClass::Sheet &&
               vertexAt(wedges_, corner) == vertexAt(wedges_, firstCorner_[own]);
      if (std::ranges::count(edit.faces, corner / 3) > 0) return;
      edit.faces.push_back(corner / 3);
      const auto [a, b] = edge(corner);
      edit.box.add(boundingBox(triangle(corner / 3)));
      if (!contains(loop, a) && !contains(loop, b)) edit.wings.push_back({corner, loop[0], a, b});
    });
  }
  uses.clear();
  for (const Edit::Wing& wing : edit.wings) plain &= ++uses[wing.a] == 1;
  const std::size_t first = takeRing(edit.wings);
  const auto second = std::span(edit.wings).subspan(first);
  if (!plain || first < 3 || second.size() < 3 || takeRing(second) != second.size()) return false;
  for (Edit::Wing& wing : second) wing.apex = loop[1];
  // A loop round a neck would cut the surface in two.
  return connected(edit.wings[0].a, second[0].a, loop);
}

void EditableSurface::applyPinch(const Edit& edit) {
  const std::array apexes{edit.apex, edit.wings.back().apex};
  std::array<Index, 2> wedges{};
  for (int side = 0; side < 2; ++side)
    wedges[side] = vertexAt(wedges_, std::exchange(firstCorner_[apexes[side]], kNone));
  firstCorner_[edit.removed] = kNone;
  for (const Index face : edit.faces) {
    if (std::ranges::count(edit.wings, face, &Edit::Wing::face) == 0)
      faces_[face] = {kNone, edit.wings[0].face(), kNone};
  }
  for (const Edit::Wing& wing : edit.wings) {
    faces_[wing.face()][wing.corner % 3] = wing.apex;
    wedges_[wing.face()][wing.corner % 3] = wedges[wing.apex == edit.apex ? 0 : 1];
    laterCorner_[wing.corner] = std::exchange(firstCorner_[wing.apex], wing.corner);
  }
}

}  // namespace tetrascope
