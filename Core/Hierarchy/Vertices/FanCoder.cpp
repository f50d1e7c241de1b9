#include "Core/Hierarchy/Vertices/FanCoder.h"

#include <algorithm>
#include <utility>

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

using Cell = FrontMesh::Cell;

constexpr std::size_t kVolumeContexts = 12;
constexpr std::size_t kVoteContexts = 27;
constexpr std::size_t kStepContexts = kVolumeContexts * kVoteContexts;
constexpr std::size_t kOpenSiteContexts = 24;
constexpr std::uint8_t kBothSides = 3;

/// A cell is never turned over, and mostly goes with the child that is nearer to its far face.
std::size_t volumeContext(double withLeft, double withRight) {
  const double share = std::min(9.0, std::max(0.0, 10 * withLeft / (withLeft + withRight)));
  return std::size_t{withLeft > 0} *
         (1 + std::size_t{withRight > 0} * (1 + static_cast<int>(share)));
}

/// The cells that share a face with a fan cell, and how far each has gone the same way. Sets of
/// them are bits, since branches here could not be predicted.
class Witnesses {
 public:
  /// `leaves` are by the fan cell's corners, and kNone at the one that is not shared.
  void add(const Tet& leaves) {
    if (count_ == kMost) return;
    for (int corner = 0; corner < 4; ++corner) {
      leaves_[corner][count_] = leaves[corner];
      atCorner_[corner] |= unsigned{leaves[corner] != kNone} << count_;
    }
    ++count_;
  }

  unsigned onRight(int corner, Index firstOnRight) const {
    unsigned set = 0;
    for (unsigned i = 0; i < kMost; ++i) set |= unsigned{leaves_[corner][i] >= firstOnRight} << i;
    return set;
  }

  /// Those that still share the face count apart from those that only share this corner.
  std::size_t context(int corner, unsigned right) const {
    const auto size = [](unsigned set) {
      return static_cast<int>(0x4332322132212110 >> 4 * set & 7);
    };
    const unsigned attached = atCorner_[corner] & ~parted_;
    const unsigned loose = atCorner_[corner] & parted_;
    const int lean = size(loose & right) - size(loose & ~right);
    return 9 * std::min(2, size(attached & ~right)) + 3 * std::min(2, size(attached & right)) + 1 +
           int{lean > 0} - int{lean < 0};
  }

  void part(int corner, unsigned set) {
    parted_ |= atCorner_[corner] & set;
    atCorner_[corner] &= ~set;
  }

 private:
  static constexpr unsigned kMost = 4;

  std::array<std::array<Index, kMost>, 4> leaves_{};
  std::array<unsigned, 4> atCorner_{};
  unsigned parted_ = 0;
  unsigned count_ = 0;
};

Index leafAt(const Cell& cell, Index slot) {
  Index leaf = kNone;
  for (int i = 0; i < 4; ++i) leaf = cell.slots[i] == slot ? cell.leaves[i] : leaf;
  return leaf;
}

class Reader {
 public:
  Reader(const FanCodes& codes, Index update, Index firstCell)
      : chances_(codes.probabilities),
        decoder_(codes.bits, codes.starts[update], codes.starts[update + 1]),
        nextCell_(firstCell) {}

  void turnTo(const Tet& /*slots*/) {}
  bool exists(std::size_t context) { return decoder_.get(chances_[context]); }
  bool goesRight(std::size_t context, int /*corner*/, Index /*firstOnRight*/) {
    return decoder_.get(chances_[context]);
  }
  Index number() { return nextCell_++; }

 private:
  std::span<const Probability> chances_;
  RangeDecoder decoder_;
  Index nextCell_;
};

/// Answers from the true fan, and notes what it was asked.
class Recorder {
 public:
  Recorder(std::span<const Cell> fan, std::vector<std::uint16_t>& decisions)
      : fan_(fan), decisions_(decisions) {}

  void turnTo(const Tet& slots) {
    slots_ = slots;
    cell_ = std::ranges::find_if(fan_, [&](const Cell& cell) {
      return contains(cell.slots, slots[1]) && contains(cell.slots, slots[2]);
    });
  }
  bool exists(std::size_t context) { return note(context, cell_ != fan_.end()); }
  bool goesRight(std::size_t context, int corner, Index firstOnRight) {
    return note(context, leafAt(cell(), slots_[corner]) >= firstOnRight);
  }
  Index number() const { return cell().number; }

 private:
  const Cell& cell() const {
    if (cell_ == fan_.end()) throw Error("A collapse has changed the mesh's topology.");
    return *cell_;
  }
  bool note(std::size_t context, bool bit) {
    decisions_.push_back(static_cast<std::uint16_t>(2 * context + std::size_t{bit}));
    return bit;
  }

  std::span<const Cell> fan_;
  std::vector<std::uint16_t>& decisions_;
  Tet slots_{};
  std::span<const Cell>::iterator cell_;
};

}  // namespace

const std::size_t FanCoder::kContextCount = kStepContexts + kOpenSiteContexts;

/// Lists the edges that have cells on both sides, and on the surface also those with only one cell.
void FanCoder::findSites(const FrontMesh& mesh, Index kept, Index removed) {
  const auto forEachFace = [&](auto visit) {
    for (const Index corner : mesh.star(kept)) {
      const Cell& cell = mesh.cellOf(corner);
      const auto& [a, b, c] = kFaceCorners[corner % 4];
      visit(corner, int{cell.leaves[corner % 4] >= removed},
            Tri{cell.slots[a], cell.slots[b], cell.slots[c]});
    }
  };
  forEachFace([&](Index /*corner*/, int side, const Tri& face) {
    for (const Index slot : face) sides_[slot] |= 1 << side;
  });
  const bool open = tables_.onSurface[kept] != 0;
  const auto counts = [&](Index slot) {
    return int{sides_[slot] == kBothSides} | (int{open} & tables_.onSurface[slot]);
  };
  sites_.resize(3 * mesh.star(kept).size());
  std::size_t count = 0;
  forEachFace([&](Index corner, int side, const Tri& face) {
    const std::array counted{counts(face[0]), counts(face[1]), counts(face[2])};
    for (int i = 0, last = 2; i < 3; last = i++) {
      const std::array ends{face[i], face[last]};
      sites_[count] = {ends[side], ends[1 - side], {corner | -side, corner | (side - 1)}};
      count += counted[last] & counted[i];
    }
  });
  sites_.resize(std::exchange(count, 0));
  std::sort(sites_.begin(), sites_.end(),
            [](const Site& a, const Site& b) { return a.key() < b.key(); });
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    Site site = sites_[i];
    const bool paired = i + 1 < sites_.size() && sites_[i + 1].key() == site.key();
    if (paired) {
      const Site& twin = sites_[++i];
      site.corners = {std::min(site.corners[0], twin.corners[0]),
                      std::min(site.corners[1], twin.corners[1])};
    }
    if (paired ? site.corners[0] != kNone && site.corners[1] != kNone : open)
      sites_[count++] = site;
  }
  sites_.resize(count);
}

/// The highest vertex is the next to be split, so each step sees the cell as that split will.
template <class Oracle>
Tet FanCoder::findLeaves(const FrontMesh& mesh, const Site& site, const Tet& slots, Tet vertices,
                         Oracle& oracle) const {
  const VertexForest& forest = tables_.forest;
  Witnesses witnesses;
  for (const int side : {0, 1}) {
    const Index corner = site.corners[side];
    if (corner == kNone) continue;
    const Cell& cell = mesh.cellOf(corner);
    Tet leaves{kNone, leafAt(cell, slots[1]), leafAt(cell, slots[2]), kNone};
    leaves[3 * side] = cell.leaves[corner % 4];
    witnesses.add(leaves);
  }
  for (const Cell& cell : fan_) {
    if (cell.slots[1] == slots[2])
      witnesses.add({cell.leaves[0], kNone, cell.leaves[1], cell.leaves[3]});
    if (cell.slots[2] == slots[1])
      witnesses.add({cell.leaves[0], cell.leaves[2], kNone, cell.leaves[3]});
  }
  Corners places = tables_.cornersOf(vertices);
  for (;;) {
    const auto keyOf = [&](int corner) { return std::uint64_t{vertices[corner]} << 2 | corner; };
    const int corner = std::max(std::max(keyOf(0), keyOf(1)), std::max(keyOf(2), keyOf(3))) % 4;
    if (forest.isLeaf(vertices[corner])) return vertices;
    const std::array children{forest[vertices[corner]].left, forest[vertices[corner]].right};
    const std::array ends{&tables_.placeOf(children[0]), &tables_.placeOf(children[1])};
    const Index firstOnRight = forest.slotOf(children[1]);
    const auto& [a, b, c] = kFaceCorners[corner];
    const Vec3 normal = cross(places[b] - places[a], places[c] - places[a]);
    const unsigned onRight = witnesses.onRight(corner, firstOnRight);
    const std::size_t context =
        kVolumeContexts * witnesses.context(corner, onRight) +
        volumeContext(dot(normal, places[a] - *ends[0]), dot(normal, places[a] - *ends[1]));
    const unsigned side = oracle.goesRight(context, corner, firstOnRight);
    witnesses.part(corner, onRight ^ -side);
    vertices[corner] = children[side];
    places[corner] = *ends[side];
  }
}

template <class Oracle>
void FanCoder::findFan(const FrontMesh& mesh, Index vertex, Oracle& oracle) {
  const Update& update = tables_.forest[vertex];
  const Index removed = tables_.forest.removedSlot(vertex);
  findSites(mesh, update.slot, removed);
  fan_.clear();
  for (const Site& site : sites_) {
    const Tet slots{update.slot, site.from, site.to, removed};
    const Tet vertices{update.left, mesh.vertexAt(site.from), mesh.vertexAt(site.to), update.right};
    oracle.turnTo(slots);
    if (site.corners[0] == kNone || site.corners[1] == kNone) {
      const int shared = int{sides_[site.from] == kBothSides} + int{sides_[site.to] == kBothSides};
      const int context = 8 * shared + 4 * int{tables_.onSurface[removed] != 0} +
                          2 * int{site.corners[0] == kNone} +
                          int{signedVolume(tables_.cornersOf(vertices)) > 0};
      if (!oracle.exists(kStepContexts + context)) continue;
    }
    const Tet leaves = findLeaves(mesh, site, slots, vertices, oracle);
    fan_.push_back({slots, leaves, oracle.number()});
  }
  for (const Index corner : mesh.star(update.slot)) {
    for (const Index slot : mesh.cellOf(corner).slots) sides_[slot] = 0;
  }
}

std::span<const Cell> FanCoder::decode(const FrontMesh& mesh, Index vertex) {
  const Index update = tables_.forest.updateOf(vertex);
  Reader reader(tables_.codes, update, tables_.fanStarts[update]);
  findFan(mesh, vertex, reader);
  if (reader.number() != tables_.fanStarts[update + 1])
    throw Error("The hierarchy is damaged: a split does not fit its mesh.");
  return fan_;
}

std::span<const Cell> FanCoder::encode(const FrontMesh& mesh, Index vertex,
                                       std::span<const Cell> fan) {
  Recorder recorder(fan, decisions_);
  findFan(mesh, vertex, recorder);
  if (fan_.size() != fan.size()) throw Error("A collapse has changed the mesh's topology.");
  decisionEnds_.push_back(decisions_.size());
  return fan_;
}

FanCodes FanCoder::finish() const {
  std::vector<std::uint64_t> counts(2 * kContextCount, 1);
  for (const std::uint16_t decision : decisions_) counts[decision] += 2;
  FanCodes codes;
  for (std::size_t i = 0; i < counts.size(); i += 2) {
    const std::uint64_t probability = (counts[i] << kProbabilityBits) / (counts[i] + counts[i + 1]);
    codes.probabilities.push_back(
        static_cast<Probability>(std::max<std::uint64_t>(1, probability)));
  }
  RangeEncoder encoder;
  std::size_t next = 0;
  for (const std::size_t end : decisionEnds_) {
    for (; next < end; ++next)
      encoder.put(decisions_[next] % 2 != 0, codes.probabilities[decisions_[next] / 2]);
    encoder.finish(codes.bits);
    if (codes.bits.size >= kNone) throw Error("The mesh is too large for a vertex-level model.");
    codes.starts.push_back(static_cast<Index>(codes.bits.size));
  }
  return codes;
}

}  // namespace tetrascope
