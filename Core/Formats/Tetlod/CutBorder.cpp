#include "Core/Formats/Tetlod/CutBorder.h"

#include "Core/Geometry/Tetrahedron.h"

namespace tetrascope {
namespace {

/// The spokes that a new vertex has room for. A full fan moves to a slice of twice the size.
constexpr Index kFirstCapacity = 16;

}  // namespace

CutBorder::CutBorder(std::size_t cellCount, std::size_t pointCount) {
  traversal_.cells.reserve(cellCount);
  traversal_.parents.reserve(cellCount);
  traversal_.stencils.reserve(pointCount);
  faces_.reserve(2 * cellCount + 2 * pointCount);
  isOpen_.reserve(faces_.capacity());
  spokes_.reserve(pointCount * kFirstCapacity * 5 / 4);
  fans_.reserve(pointCount);
}

// The loops over spokes are branch-free, since their branches would be mispredicted.
template <class Visit>
std::span<const CutBorder::Spoke> CutBorder::sweep(Index vertex, Visit visit) {
  Fan& fan = fans_[vertex];
  Spoke* const spokes = &spokes_[fan.first];
  const std::uint8_t* const isOpen = isOpen_.data();
  Index kept = 0;
  for (const Spoke spoke : std::span(spokes, fan.size)) {
    const unsigned open = isOpen[spoke.face];
    spokes[kept] = spoke;
    kept += open;
    visit(spoke, open);
  }
  fan.size = kept;
  return {spokes, kept};
}

bool CutBorder::nextGate() {
  while (next_ < faces_.size() && isOpen_[next_] == 0) ++next_;
  if (next_ == faces_.size()) return false;
  isOpen_[next_] = 0;
  gate_ = faces_[next_];
  wingCount_ = 0;
  knowsWings_ = false;
  return true;
}

void CutBorder::findWings() {
  knowsWings_ = true;
  const auto [a, b, c] = gate_.vertices;
  if (const std::size_t most = std::size_t{2} * fans_[a].size + fans_[b].size + 1;
      wings_.size() < most)
    wings_.resize(most);
  Wing* end = wings_.data();
  sweep(a, [&, b = b, c = c](const Spoke& spoke, unsigned isOpen) {
    const auto atFirstEdge = unsigned{spoke.previous == b};
    *end = {spoke.next ^ spoke.previous ^ (atFirstEdge != 0 ? b : c), spoke.face,
            2 - 2 * atFirstEdge};
    end += isOpen & (atFirstEdge | unsigned{spoke.next == c});
  });
  sweep(b, [&, c = c](const Spoke& spoke, unsigned isOpen) {
    *end = {spoke.next, spoke.face, 1};
    end += isOpen & unsigned{spoke.previous == c};
  });
  wingCount_ = end - wings_.data();
}

Index CutBorder::candidate(std::size_t number) {
  if (!knowsWings_) findWings();
  // The order is the wings' tips, then the neighbours of the gate's vertices. A tip that
  // two wings have in common replaces candidate 0.
  if (number == 0) {
    for (std::size_t i = 1; i < wingCount_; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (wings_[i].tip == wings_[j].tip) return wings_[i].tip;
      }
    }
  }
  if (number < wingCount_) return wings_[number].tip;
  number -= wingCount_;
  for (const Index vertex : gate_.vertices) {
    const auto spokes = sweep(vertex, [](const Spoke& /*spoke*/, unsigned /*isOpen*/) {});
    if (number < spokes.size()) return spokes[number].next;
    number -= spokes.size();
  }
  return kNone;
}

Index CutBorder::addPoint(bool atGate) {
  const auto point = static_cast<Index>(fans_.size());
  const auto [a, b, c] = gate_.vertices;
  const Index last = point - 1;
  traversal_.stencils.push_back(atGate ? Tet{a, b, c, gate_.behind} : Tet{last, last, last, last});
  fans_.push_back({static_cast<Index>(spokes_.size()), 0, kFirstCapacity});
  spokes_.resize(spokes_.size() + kFirstCapacity);
  return point;
}

void CutBorder::makeRoom(Index vertex) {
  Fan& fan = fans_[vertex];
  if (sweep(vertex, [](const Spoke& /*spoke*/, unsigned /*isOpen*/) {}).size() <
      fan.capacity * 3 / 4)
    return;
  const auto first = static_cast<Index>(spokes_.size());
  spokes_.resize(first + std::size_t{2} * fan.capacity);
  std::copy_n(&spokes_[fan.first], fan.size, &spokes_[first]);
  fan = {first, fan.size, 2 * fan.capacity};
}

void CutBorder::open(const Tri& vertices, Index behind) {
  const auto face = static_cast<Index>(faces_.size());
  faces_.push_back({vertices, behind, static_cast<Index>(traversal_.cells.size() - 1)});
  isOpen_.push_back(1);
  for (int slot = 0; slot < 3; ++slot) {
    Fan& fan = fans_[vertices[slot]];
    if (fan.size == fan.capacity) makeRoom(vertices[slot]);
    spokes_[fan.first + fan.size++] = {vertices[(slot + 1) % 3], vertices[(slot + 2) % 3], face};
  }
}

void CutBorder::start(const Tet& tet) {
  traversal_.parents.push_back(static_cast<Index>(traversal_.cells.size() - 1));
  traversal_.cells.push_back(tet);
  for (int slot = 0; slot < 4 && !repeatsVertex(tet); ++slot) {
    const auto [a, b, c] = kFaceCorners[slot];
    open({tet[a], tet[b], tet[c]}, tet[slot]);
  }
}

void CutBorder::attach(Index apex) {
  const Tri& base = gate_.vertices;
  traversal_.parents.push_back(gate_.cell);
  traversal_.cells.push_back({base[0], base[1], base[2], apex});
  // A new vertex has no faces yet, so it can close none.
  if (!knowsWings_ && fans_[apex].size > 0) findWings();
  unsigned closed = 0;
  for (const Wing& wing : std::span(wings_).first(wingCount_)) {
    const auto matches = unsigned{wing.tip == apex};
    isOpen_[wing.face] = static_cast<std::uint8_t>(1 - matches);
    closed |= matches << wing.edge;
  }
  for (int edge = 0; edge < 3; ++edge) {
    if ((closed >> edge & 1) == 0)
      open({base[edge], base[(edge + 1) % 3], apex}, base[(edge + 2) % 3]);
  }
}

}  // namespace tetrascope
