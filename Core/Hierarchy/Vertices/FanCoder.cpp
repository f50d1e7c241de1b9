#include "Core/Hierarchy/Vertices/FanCoder.h"

#include <algorithm>
#include <utility>

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

using Cell = FrontMesh::Cell;

// The numbers of contexts: from `volumeContext`, from `Witnesses::context`, for a step down the
// forest (both combined), and for whether a fan cell exists at an open face.
constexpr std::size_t kVolumeContexts = 12;
constexpr std::size_t kVoteContexts = 27;
constexpr std::size_t kStepContexts = kVolumeContexts * kVoteContexts;
constexpr std::size_t kOpenSiteContexts = 24;
constexpr std::uint8_t kBothSides = 3;

/// The geometric context of a step, from the cell's signed volumes with the left and the right
/// child as its corner. A cell is never inverted, and mostly goes with the child that is nearer to
/// its opposite face. Returns 0 or 1 if a volume is not positive, else 2 plus the left's tenths of
/// their sum.
std::size_t volumeContext(double withLeft, double withRight) {
  const double tenths = std::min(9.0, std::max(0.0, 10 * withLeft / (withLeft + withRight)));
  return std::size_t{withLeft > 0} *
         (1 + std::size_t{withRight > 0} * (1 + static_cast<int>(tenths)));
}

/// The known cells that have a face in common with a fan cell. They predict its steps down the
/// forest for as long as their own leaves lie the same way. Sets of witnesses are bit masks, since
/// branches here would be mispredicted.
class Witnesses {
 public:
  /// `leaves` are the witness's, ordered by the fan cell's corners, with kNone at the corner that
  /// it lacks.
  void add(const Tet& leaves) {
    if (count_ == kMaxWitnesses) return;
    for (int corner = 0; corner < 4; ++corner) {
      leaves_[corner][count_] = leaves[corner];
      atCorner_[corner] |= unsigned{leaves[corner] != kNone} << count_;
    }
    ++count_;
  }

  /// The witnesses whose leaf at `corner` lies under the right child.
  unsigned onRight(int corner, Index firstOnRight) const {
    unsigned set = 0;
    for (unsigned i = 0; i < kMaxWitnesses; ++i)
      set |= unsigned{leaves_[corner][i] >= firstOnRight} << i;
    return set;
  }

  /// Condenses the witnesses' votes into one of kVoteContexts. Witnesses that still have the whole
  /// face in common count separately from those that have diverged at another corner.
  std::size_t context(int corner, unsigned right) const {
    // The constant is a table of the bit counts of 0 to 15.
    const auto size = [](unsigned set) {
      return static_cast<int>(0x4332322132212110 >> 4 * set & 7);
    };
    const unsigned attached = atCorner_[corner] & ~diverged_;
    const unsigned loose = atCorner_[corner] & diverged_;
    const int majority = size(loose & right) - size(loose & ~right);
    return 9 * std::min(2, size(attached & ~right)) + 3 * std::min(2, size(attached & right)) + 1 +
           int{majority > 0} - int{majority < 0};
  }

  /// Notes that the witnesses in `set` have gone the other way at `corner`.
  void diverge(int corner, unsigned set) {
    diverged_ |= atCorner_[corner] & set;
    atCorner_[corner] &= ~set;
  }

 private:
  static constexpr unsigned kMaxWitnesses = 4;

  std::array<std::array<Index, kMaxWitnesses>, 4> leaves_{};
  std::array<unsigned, 4> atCorner_{};
  unsigned diverged_ = 0;
  unsigned count_ = 0;
};

Index leafAt(const Cell& cell, Index slot) {
  Index leaf = kNone;
  for (int i = 0; i < 4; ++i) leaf = cell.slots[i] == slot ? cell.leaves[i] : leaf;
  return leaf;
}

/// The decoder's oracle, which answers from the range code.
class Reader {
 public:
  Reader(const FanCodes& codes, Index update, Index firstCell)
      : probabilities_(codes.probabilities),
        decoder_(codes.bits, codes.starts[update], codes.starts[update + 1]),
        nextCell_(firstCell) {}

  void beginSite(const Tet& /*slots*/) {}
  bool exists(std::size_t context) { return decoder_.get(probabilities_[context]); }
  bool goesRight(std::size_t context, int /*corner*/, Index /*firstOnRight*/) {
    return decoder_.get(probabilities_[context]);
  }
  Index number() { return nextCell_++; }

 private:
  std::span<const Probability> probabilities_;
  RangeDecoder decoder_;
  Index nextCell_;
};

/// The encoder's oracle, which answers from the true fan and records each context and answer.
class Recorder {
 public:
  Recorder(std::span<const Cell> fan, std::vector<std::uint16_t>& decisions)
      : fan_(fan), decisions_(decisions) {}

  void beginSite(const Tet& slots) {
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

/// Lists the link's edges that have a cell on each side. For a vertex on the surface it also lists
/// those with only one cell.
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
      const Site& partner = sites_[++i];
      site.corners = {std::min(site.corners[0], partner.corners[0]),
                      std::min(site.corners[1], partner.corners[1])};
    }
    if (paired ? site.corners[0] != kNone && site.corners[1] != kNone : open)
      sites_[count++] = site;
  }
  sites_.resize(count);
}

/// Descends from a fan cell's `vertices` to its leaves. Each step takes the highest-numbered
/// vertex, which is the next to be split, and so sees the cell as that split will.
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
  Corners positions = tables_.cornersOf(vertices);
  for (;;) {
    const auto keyOf = [&](int corner) { return std::uint64_t{vertices[corner]} << 2 | corner; };
    const int corner = std::max(std::max(keyOf(0), keyOf(1)), std::max(keyOf(2), keyOf(3))) % 4;
    if (forest.isLeaf(vertices[corner])) return vertices;
    const std::array children{forest[vertices[corner]].left, forest[vertices[corner]].right};
    const std::array ends{&tables_.positionOf(children[0]), &tables_.positionOf(children[1])};
    const Index firstOnRight = forest.slotOf(children[1]);
    const auto& [a, b, c] = kFaceCorners[corner];
    const Vec3 normal = cross(positions[b] - positions[a], positions[c] - positions[a]);
    const unsigned onRight = witnesses.onRight(corner, firstOnRight);
    const std::size_t context =
        kVolumeContexts * witnesses.context(corner, onRight) +
        volumeContext(dot(normal, positions[a] - *ends[0]), dot(normal, positions[a] - *ends[1]));
    const unsigned side = oracle.goesRight(context, corner, firstOnRight);
    witnesses.diverge(corner, onRight ^ -side);
    vertices[corner] = children[side];
    positions[corner] = *ends[side];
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
    oracle.beginSite(slots);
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
  // Every count starts at half an occurrence, so that no bit is taken to be impossible.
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
