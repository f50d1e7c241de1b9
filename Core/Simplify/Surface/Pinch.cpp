// The part of EditableSurface that closes tunnels.

#include <map>
#include <unordered_map>

#include "Core/Simplify/Surface/EditableSurface.h"

namespace tetrascope {
namespace {

/// Moves to the front the faces that follow on from the first and form a closed ring with it.
/// Returns their number, or 0 if they do not close.
std::size_t takeRing(std::span<Edit::FanFace> fan) {
  for (std::size_t count = 1; count <= fan.size(); ++count) {
    if (fan[count - 1].b == fan[0].a) return count;
    const auto rest = fan.subspan(count);
    const auto next = std::ranges::find(rest, fan[count - 1].b, &Edit::FanFace::a);
    if (next == rest.end()) break;
    std::swap(rest[0], *next);
  }
  return 0;
}

}  // namespace

/// Whether a path leads from `u` to `v` without the vertices `avoided`. The breadth-first search
/// spreads from both ends, so it stays local unless both parts are large.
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
  for (const Edit::FanFace& fanFace : edit.fan) {
    if (++uses[fanFace.a] == 2) loop[2] = fanFace.a;
  }
  if (loop[2] == kNone) return false;
  begin(Edit::Kind::Pinch, loop[0], edit);
  edit.removed = loop[2];
  bool isSimple = true;
  for (const Index loopVertex : loop) {
    forEachCorner(loopVertex, [&](Index corner) {
      isSimple &= vertexClass(loopVertex) == VertexClass::Sheet &&
                  vertexAt(wedges_, corner) == vertexAt(wedges_, firstCorner_[loopVertex]);
      if (std::ranges::count(edit.faces, corner / 3) > 0) return;
      edit.faces.push_back(corner / 3);
      const auto [a, b] = edge(corner);
      edit.box.add(boundingBox(triangle(corner / 3)));
      if (!contains(loop, a) && !contains(loop, b)) edit.fan.push_back({corner, loop[0], a, b});
    });
  }
  uses.clear();
  for (const Edit::FanFace& fanFace : edit.fan) isSimple &= ++uses[fanFace.a] == 1;
  const std::size_t first = takeRing(edit.fan);
  const auto second = std::span(edit.fan).subspan(first);
  if (!isSimple || first < 3 || second.size() < 3 || takeRing(second) != second.size())
    return false;
  for (Edit::FanFace& fanFace : second) fanFace.apex = loop[1];
  // A loop around a neck, as opposed to a tunnel, would cut the surface in two.
  return connected(edit.fan[0].a, second[0].a, loop);
}

void EditableSurface::applyPinch(const Edit& edit) {
  const std::array apexes{edit.apex, edit.fan.back().apex};
  std::array<Index, 2> wedges{};
  for (int side = 0; side < 2; ++side)
    wedges[side] = vertexAt(wedges_, std::exchange(firstCorner_[apexes[side]], kNone));
  firstCorner_[edit.removed] = kNone;
  for (const Index face : edit.faces) {
    if (std::ranges::count(edit.fan, face, &Edit::FanFace::face) == 0)
      faces_[face] = {kNone, edit.fan[0].face(), kNone};
  }
  for (const Edit::FanFace& fanFace : edit.fan) {
    faces_[fanFace.face()][fanFace.corner % 3] = fanFace.apex;
    wedges_[fanFace.face()][fanFace.corner % 3] = wedges[fanFace.apex == edit.apex ? 0 : 1];
    laterCorner_[fanFace.corner] = std::exchange(firstCorner_[fanFace.apex], fanFace.corner);
  }
}

}  // namespace tetrascope
