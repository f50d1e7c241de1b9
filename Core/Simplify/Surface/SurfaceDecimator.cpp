#include "Core/Simplify/Surface/SurfaceDecimator.h"

#include <atomic>
#include <bit>

#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

using VertexClass = EditableSurface::VertexClass;
using Verdict = SurfaceEditor::Verdict;

constexpr Index kRefused = kNone;
constexpr Index kTieBits = 0xFFFF;

/// Non-negative floats order like their bits. The low bits are replaced by a hash of the corner,
/// which scatters the edges of equal cost.
Index keyOf(float cost, Index corner) {
  if (!std::isfinite(cost)) return kRefused;
  return (std::bit_cast<Index>(cost > 0 ? cost : 0) & ~kTieBits) | (corner * 0x9E3779B1U >> 16);
}

template <class T>
std::vector<T> joined(const std::vector<std::vector<T>>& parts) {
  std::vector<T> all;
  for (const auto& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

template <class T>
T nthSmallest(std::vector<T> values, std::size_t n) {
  const auto nth = values.begin() + static_cast<std::ptrdiff_t>(std::min(n, values.size() - 1));
  std::nth_element(values.begin(), nth, values.end());
  return *nth;
}

}  // namespace

SurfaceDecimator::SurfaceDecimator(SurfaceState& state)
    : state_(state),
      surface_(state.surface),
      faces_(allIndices(surface_.faces().size())),
      keys_(3 * faces_.size()),
      changes_(surface_.points().size(), Change::Own) {}

/// Whether this corner stands for its edge, which two faces have. An edge that may be a feature
/// need not have a second face, so all its corners do.
bool SurfaceDecimator::ownsEdge(Index corner) const {
  const auto [u, v] = surface_.edge(corner);
  return u < v || std::min(surface_.vertexClass(u), surface_.vertexClass(v)) != VertexClass::Sheet;
}

/// Recomputes the keys near the vertices that changed. Quadrics give the cost. For the two-sided
/// error that is a low estimate, which the true cost replaces when the edge's turn comes.
void SurfaceDecimator::refreshKeys() {
  // The weights of the summed squares and of the peak term in that estimate. Larger ones would
  // delay cheap edges; smaller ones would measure more edges in vain.
  constexpr double kSquaresWeight = 0.5;
  constexpr double kPeakWeight = 0.7;
  const auto guess = [&](Index corner, Index u, Index v) {
    const float cost = state_.quadrics.placements(corner)[0].cost;
    if (!state_.error) return cost;
    const float area = state_.quadrics.areaOf(u) + state_.quadrics.areaOf(v);
    return cost * static_cast<float>(kSquaresWeight +
                                     kPeakWeight * state_.peakArea / (area + Quadric::kMinTrace));
  };
  parallelEach(faces_.size(), [&](std::size_t i) {
    for (Index corner = 3 * faces_[i]; corner < 3 * faces_[i] + 3; ++corner) {
      const auto [u, v] = surface_.edge(corner);
      const Change change = std::max(changes_[u], changes_[v]);
      if (change == Change::None || (change == Change::Neighbour && keys_[corner] != kRefused))
        continue;
      keys_[corner] = ownsEdge(corner) && surface_.mayJoin(u, v)
                          ? keyOf(guess(corner, u, v), corner)
                          : kRefused;
    }
  });
  std::ranges::fill(changes_, Change::None);
}

/// This rank's edges among about the `count` cheapest of all ranks. The threshold is a quantile of
/// a sample of the keys. It is collective.
std::vector<SurfaceDecimator::Task> SurfaceDecimator::cheapestEdges(std::size_t count) const {
  constexpr std::size_t kSampled = 256;
  // A round takes at most one in this many valid edges, so that it keeps near the order of cost.
  constexpr std::size_t kMaxOneIn = 5;
  const std::size_t stride = count / kSampled + 1;
  std::vector<Index> sample;
  for (std::size_t i = 0; i < faces_.size(); i += stride) {
    const std::size_t face = faces_[std::min(i + mixBits(i) % stride, faces_.size() - 1)];
    sample.insert(sample.end(), &keys_[3 * face], &keys_[3 * face] + 3);
  }
  sample = state_.comm.allGatherConcat(sample);
  const auto legal = sample.size() - static_cast<std::size_t>(std::ranges::count(sample, kRefused));
  const Index limit = std::min(
      nthSmallest(std::move(sample), std::min(count / stride, legal / kMaxOneIn)), kRefused - 1);
  std::vector<std::vector<Task>> found(chunkCount(faces_.size()));
  parallelEach(faces_.size(), [&](std::size_t i) {
    for (Index corner = 3 * faces_[i]; corner < 3 * faces_[i] + 3; ++corner) {
      if (keys_[corner] <= limit)
        found[i / kChunkSize].push_back({keys_[corner], corner, surface_.edge(corner)});
    }
  });
  return joined(found);
}

Tiling SurfaceDecimator::tiling(bool whole) const {
  constexpr std::size_t kSamplesPerTile = 16;
  const auto levelsFor = [&](std::size_t faces) {
    return static_cast<int>(std::bit_width(faces_.size() / faces));
  };
  // Small tiles defer many edits to larger ones, but a small mesh should still be divided among
  // threads.
  constexpr std::size_t kUsualTileFaces = 4096;
  constexpr std::size_t kMinTileFaces = 256;
  constexpr int kSmallMeshDepth = 3;
  const int depth = whole ? 0
                          : std::max(levelsFor(kUsualTileFaces),
                                     std::min(kSmallMeshDepth, levelsFor(kMinTileFaces)));
  std::vector<Vec3> sample(kSamplesPerTile << depth);
  for (std::size_t i = 0; i < sample.size(); ++i)
    sample[i] = centroid(surface_.triangle(faces_[i * faces_.size() / sample.size()]));
  return {std::move(sample), depth};
}

/// Attempts each task in the smallest tile that holds its edge. A task whose edit reaches beyond
/// that tile is deferred to the parent tile.
void SurfaceDecimator::perform(std::span<const Task> tasks, const Tiling& tiling,
                               const Attempt& attempt) {
  std::optional<SurfaceIntersectionGuard> intersectionGuard;
  if (state_.preventSelfIntersection)
    intersectionGuard.emplace(state_.input, surface_, tiling, faces_, state_.rounding);
  std::vector<Index> tiles(tasks.size());
  parallelEach(tasks.size(), [&](std::size_t i) {
    const auto [u, v] = tasks[i].ends;
    tiles[i] = tiling.tileOf(boundingBox(Line{surface_.points()[u], surface_.points()[v]}));
  });
  const Groups byTile =
      groupIndices(tasks.size(), tiling.size(), [&](Index i) { return tiles[i]; });
  std::vector<std::vector<std::uint64_t>> deferred(2 * tiling.size());
  tiling.forEachTile([&](std::size_t tile) {
    std::vector<std::uint64_t> queue = std::move(deferred[2 * tile]);
    queue.insert(queue.end(), deferred[2 * tile + 1].begin(), deferred[2 * tile + 1].end());
    for (const Index i : byTile[tile]) queue.push_back(std::uint64_t{tasks[i].key} << 32 | i);
    std::ranges::sort(queue);
    SurfaceEditor editor(state_, tiling, static_cast<Index>(tile),
                         intersectionGuard ? &*intersectionGuard : nullptr);
    for (const std::uint64_t entry : queue) {
      if (attempt(editor, tasks[static_cast<Index>(entry)]) == Verdict::BeyondTile)
        deferred[tile].push_back(entry);
    }
  });
}

void SurfaceDecimator::noteChange(const Edit& edit) {
  for (const Edit::FanFace& fanFace : edit.fan) {
    for (const Index end : {fanFace.a, fanFace.b})
      changes_[end] = std::max(changes_[end], Change::Neighbour);
  }
  changes_[edit.apex] = changes_[edit.fan.back().apex] = Change::Own;
  if (edit.removed != kNone) changes_[edit.removed] = Change::Own;
}

/// One round of collapses. All ranks together have `count` faces, `excess` more than the target.
void SurfaceDecimator::collapseRound(std::size_t count, std::size_t excess) {
  // The last faces are removed one by one, in a single tile, which meets the target exactly.
  constexpr std::size_t kLastFaces = 64;
  constexpr std::size_t kLastOneIn = 32;
  const bool isLast = excess < std::max<std::size_t>(kLastFaces, count / kLastOneIn);
  // A collapse removes two faces. A few more edges are listed, since some will be refused.
  const std::size_t wanted = isLast && !state_.error ? 2 * excess + 8 : excess / 2 + 3;
  refreshKeys();
  const std::vector<Task> tasks = cheapestEdges(std::min(wanted, count * 3 / 10 + 1));
  const std::vector<std::size_t> starts = state_.comm.allGatherOffsets(tasks.size());
  if (tasks.empty()) return;
  const auto excessBelow = [&](Index rank) { return excess * starts[rank] / starts.back(); };
  const std::size_t ownExcess =
      excessBelow(state_.comm.rank() + 1) - excessBelow(state_.comm.rank());
  // Far from the target, an edge that costs more than its estimate would soon be collapsed anyway.
  constexpr float kMaxLeeway = 8.F;
  const float remainingRatio = static_cast<float>(count) / static_cast<float>(count - excess + 1);
  const float leeway = state_.error ? std::clamp(remainingRatio / 2, 1.F, kMaxLeeway) : 1;
  const auto maxCost =
      leeway * std::bit_cast<float>(std::ranges::max(tasks, {}, &Task::key).key | kTieBits);
  std::atomic<std::size_t> removed = 0;
  perform(tasks, tiling(isLast), [&](SurfaceEditor& editor, const Task& task) {
    if (std::max(changes_[task.ends[0]], changes_[task.ends[1]]) == Change::Own ||
        (isLast && removed >= ownExcess))
      return Verdict::Refused;
    const Verdict verdict = editor.collapse(task.corner, maxCost);
    if (verdict == Verdict::Refused) keys_[task.corner] = kRefused;
    if (verdict == Verdict::TooCostly) keys_[task.corner] = keyOf(editor.cost(), task.corner);
    if (verdict != Verdict::Done) return verdict;
    noteChange(editor.edit());
    if (isLast) removed += editor.edit().faces.size() - editor.edit().fan.size();
    return verdict;
  });
  std::erase_if(faces_, [&](Index face) { return !surface_.isAlive(face); });
}

void SurfaceDecimator::reduceTo(std::size_t target, const Progress& progress) {
  const Communicator& comm = state_.comm;
  std::size_t count = comm.allReduceSum(faces_.size());
  const auto start = static_cast<double>(count);
  const auto hasCandidate = [&](Index face) {
    const Index* keys = &keys_[std::size_t{3} * face];
    return std::min({keys[0], keys[1], keys[2]}) != kRefused;
  };
  // Polishing near the target lets the last collapses be chosen by what they really cost. It starts
  // at kPolishStart times the target, and recurs whenever the count has shrunk by kPolishInterval.
  constexpr double kPolishStart = 1.4;
  constexpr double kPolishInterval = 0.88;
  constexpr double kPolishFraction = 0.3;
  auto polishAt = kPolishStart * static_cast<double>(target);
  for (bool going = true; going && count > target;) {
    const auto before = static_cast<double>(count);
    progress.report((start - before) / (start - static_cast<double>(target)));
    if (state_.error && before < polishAt) {
      polishRound(kPolishFraction);
      polishAt = before < start ? kPolishInterval * before : polishAt;
    }
    collapseRound(count, count - target);
    const std::size_t after = comm.allReduceSum(faces_.size());
    going = after < std::exchange(count, after) ||
            comm.allReduceOr(std::ranges::any_of(faces_, hasCandidate));
  }
}

/// Tries moves and flips around the given fraction of the faces, those with the largest distances.
void SurfaceDecimator::polishRound(double fraction) {
  if (faces_.size() == keys_.size() / 3) return;  // The surface is still the original.
  std::vector<double> squaredPeaks(faces_.size());
  for (std::size_t i = 0; i < squaredPeaks.size(); ++i)
    squaredPeaks[i] = state_.error->distancesOf(faces_[i]).squaredPeak();
  const auto quantile = [&](double above) {
    return nthSmallest(squaredPeaks, static_cast<std::size_t>(
                                         (1 - above) * static_cast<double>(squaredPeaks.size())));
  };
  // Distances that only this fraction of the faces exceeds count far more than the others.
  constexpr double kWorstFraction = 0.02;
  const double high = quantile(kWorstFraction);
  if (high == 0) return;
  const double low = quantile(fraction);
  std::vector<Task> tasks;
  std::vector<bool> listed(surface_.points().size());
  for (std::size_t i = 0; i < faces_.size(); ++i) {
    if (squaredPeaks[i] < low) continue;
    const Index key = ~std::bit_cast<Index>(static_cast<float>(squaredPeaks[i]));
    for (Index corner = 3 * faces_[i]; corner < 3 * faces_[i] + 3; ++corner) {
      // A flip would change the arrays in ways that the quadrics do not see.
      if (!state_.quadrics.hasChannels() && (fraction < 1 || ownsEdge(corner)))
        tasks.push_back({key, corner, surface_.edge(corner)});
      const Index vertex = surface_.vertex(corner);
      if (!listed[vertex] && surface_.vertexClass(vertex) != VertexClass::Corner)
        tasks.push_back({key, corner, {vertex, vertex}});
      listed[vertex] = true;
    }
  }
  perform(tasks, tiling(false), [&](SurfaceEditor& editor, const Task& task) {
    const auto [u, v] = task.ends;
    const Verdict verdict = u == v ? editor.move(u, high) : editor.flip(u, v, high);
    if (verdict == Verdict::Done) {
      noteChange(editor.edit());
      for (const Index face : editor.edit().faces)
        std::fill_n(&keys_[std::size_t{3} * face], 3, kRefused);
    }
    return verdict;
  });
}

void SurfaceDecimator::polish(const Progress& progress) {
  constexpr std::array kFractions{1.0, 1.0, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2};
  for (std::size_t round = 0; round < kFractions.size(); ++round) {
    progress.report(static_cast<double>(round) / kFractions.size());
    polishRound(kFractions[round]);
  }
}

}  // namespace tetrascope
