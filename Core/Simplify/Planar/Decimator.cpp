#include "Core/Simplify/Planar/Decimator.h"

#include <algorithm>

#include "Core/Spatial/CountingSort.h"
#include "Core/Spatial/SpatialOrder.h"

namespace tetrascope {
namespace {

/// The vertices in a tile: as many as stay in a core's cache.
constexpr std::size_t kTileSize = 8192;

/// This many of each triangle's samples guide the retriangulation; the rest only check it.
constexpr std::size_t kLeadingSamples = 3;

}  // namespace

/// Removes the vertices of one tile, on one thread.
class Decimator::Worker {
 public:
  explicit Worker(Decimator& owner) : owner_(owner), holes_{Hole(owner.data_), Hole(owner.data_)} {}

  /// In each pass, a vertex waits if a neighbour has been removed, which keeps the triangles even.
  /// Taking the smallest errors first would cost twice the time, and save no triangles.
  void run(std::span<const Index> vertices, const Progress& progress) {
    std::vector<Index> pass;
    std::ranges::copy_if(vertices, std::back_inserter(pass),
                         [&](Index vertex) { return owner_.isPending(vertex); });
    for (; !pass.empty(); pass = std::exchange(touched_, {})) {
      progress.report(0);
      for (const Index vertex : pass) owner_.states_[vertex] = State::Due;
      for (const Index vertex : pass) {
        if (owner_.states_[vertex] == State::Due) owner_.states_[vertex] = attempt(vertex);
      }
    }
  }

 private:
  State attempt(Index vertex) {
    if (!owner_.triangulation_.findRing(vertex, ring_)) return State::Stuck;
    const auto& tiles = owner_.tiles_;
    const auto ring = std::span(ring_.vertices).first(ring_.wedges + 1);
    if (!tiles.empty() &&
        std::ranges::any_of(ring, [&](Index other) { return tiles[other] != tiles[vertex]; }))
      return State::OnSeam;
    if (!fill(0, vertex) || (ring_.split > 0 && !fill(1, vertex))) return State::Stuck;
    replaceRing();
    for (const Index other : ring) {
      State& state = owner_.states_[other];
      if (state != State::Locked && std::exchange(state, State::Touched) != State::Touched)
        touched_.push_back(other);
    }
    return State::Removed;
  }

  /// The range of the ring's wedges on one side of its interface, or all of them if it has none.
  std::pair<std::size_t, std::size_t> wedgesOf(int side) const {
    if (ring_.split == 0) return {0, ring_.wedges};
    return side == 0 ? std::pair{std::size_t{0}, ring_.split}
                     : std::pair{ring_.split, ring_.wedges};
  }

  /// Triangulates one side's hole, and returns whether all its samples are within the limits.
  bool fill(int side, Index vertex) {
    const auto [first, end] = wedgesOf(side);
    const bool surrounded = ring_.closed() && ring_.split == 0;
    Hole& hole = holes_[side];
    hole.open(std::span(ring_.vertices).subspan(first, end - first + (surrounded ? 0 : 1)), vertex);
    if (surrounded ? end < 3 : !hole.closesOverCentre()) return false;
    if (side == 0) hole.addSample(vertex);
    remainingLists_.clear();
    for (std::size_t wedge = first; wedge < end; ++wedge) {
      const Index rest =
          addSamples(hole, owner_.firstSamples_[ring_.corners[wedge] / 3], kLeadingSamples);
      if (rest != kNone) remainingLists_.push_back(rest);
    }
    if (!hole.fill()) return false;
    for (const Index rest : remainingLists_) addSamples(hole, rest, kNone);
    return hole.confirm();
  }

  /// Adds up to `most` samples of the list that starts at `point`, and returns the rest of the
  /// list.
  Index addSamples(Hole& hole, Index point, std::size_t most) const {
    for (; point != kNone && most > 0; point = owner_.nextSamples_[point], --most)
      hole.addSample(point);
    return point;
  }

  void replaceRing() {
    replacements_.clear();
    for (int side = 0; side < (ring_.split > 0 ? 2 : 1); ++side) {
      const std::size_t first = wedgesOf(side).first;
      std::size_t wedge = first;
      for (const auto& [a, b, c] : holes_[side].ears())
        replacements_.push_back({{first + a, first + b, first + c}, wedge++});
      relist(holes_[side], first);
    }
    owner_.triangulation_.replace(ring_, replacements_);
  }

  /// Links the hole's samples into their new triangles' lists, with the worst ones first.
  void relist(const Hole& hole, std::size_t firstWedge) {
    struct Extremes {
      const Hole::Sample* above = nullptr;
      const Hole::Sample* below = nullptr;
    };
    std::array<Extremes, Triangulation::kMaxWedges> extremes;
    const auto headOf = [&](std::size_t ear) -> Index& {
      return owner_.firstSamples_[ring_.corners[firstWedge + ear] / 3];
    };
    const auto push = [&](const Hole::Sample* sample) {
      if (sample != nullptr)
        owner_.nextSamples_[sample->point] = std::exchange(headOf(sample->ear), sample->point);
    };
    for (std::size_t ear = 0; ear < hole.ears().size(); ++ear) headOf(ear) = kNone;
    for (const Hole::Sample& sample : hole.samples()) {
      const Hole::Sample*& worst =
          sample.above > 0 ? extremes[sample.ear].above : extremes[sample.ear].below;
      push(worst == nullptr || std::abs(sample.above) > std::abs(worst->above)
               ? std::exchange(worst, &sample)
               : &sample);
    }
    for (std::size_t ear = 0; ear < hole.ears().size(); ++ear) {
      push(extremes[ear].above);
      push(extremes[ear].below);
    }
  }

  Decimator& owner_;
  std::array<Hole, 2> holes_;
  Triangulation::Ring ring_{};
  std::vector<Triangulation::Replacement> replacements_;
  std::vector<Index> remainingLists_;
  std::vector<Index> touched_;
};

Decimator::Decimator(Triangulation& triangulation, const PlanarData& data,
                     std::span<const std::uint8_t> locked, std::span<const Index> hosts)
    : triangulation_(triangulation),
      data_(data),
      states_(locked.size()),
      firstSamples_(largeVector<Index>(triangulation.cells().size(), kNone)),
      nextSamples_(largeVector<Index>(states_.size(), kNone)) {
  std::ranges::transform(locked, states_.begin(),
                         [](std::uint8_t flag) { return flag != 0 ? State::Locked : State::Due; });
  auto point = static_cast<Index>(states_.size() - hosts.size());
  for (const Index host : hosts) {
    states_[point] = State::Removed;
    nextSamples_[point] = std::exchange(firstSamples_[host], point);
    ++point;
  }
}

void Decimator::run(const Progress& progress) {
  constexpr int kMaxTurns = 10;
  constexpr std::size_t kFew = 64;
  std::vector<Index> remaining = allIndices(states_.size());
  for (int turn = 0; turn < kMaxTurns; ++turn) {
    std::erase_if(remaining, [&](Index vertex) { return states_[vertex] == State::Removed; });
    // Tiling takes time in proportion to all remaining vertices, so a single worker does the last
    // few that are pending.
    const std::size_t pending =
        std::ranges::count_if(remaining, [&](Index vertex) { return isPending(vertex); });
    if (pending < std::max(kFew, remaining.size() / kFew)) break;
    const std::size_t tileSize = std::min(kTileSize, remaining.size() / 4 + 1);
    const std::size_t tileCount = (remaining.size() + tileSize - 1) / tileSize;
    tiles_.resize(states_.size());
    {
      std::vector<Site> sites = rotatedSites(data_.points, remaining, turn);
      kdSort(sites, tileSize);
      parallelEach(sites.size(), [&](std::size_t i) {
        tiles_[sites[i].index] = static_cast<Index>(i / tileSize);
      });
    }
    Groups tiles =
        groupIndices(remaining.size(), tileCount, [&](Index i) { return tiles_[remaining[i]]; });
    for (Index& member : tiles.members) member = remaining[member];
    const Progress part = turn == 0 ? progress.part(0, 0.9) : progress.part(0.9, 0.9);
    parallelTasks(
        tileCount, [&](std::size_t tile) { Worker(*this).run(tiles[tile], {}); }, part);
  }
  tiles_ = std::vector<Index>();
  Worker(*this).run(remaining, progress.part(0.9, 1));
}

}  // namespace tetrascope
