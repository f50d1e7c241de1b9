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

/// Of the two faces at an edge, one stands for it.
bool SurfaceDecimator::ownsEdge(Index corner) const {
  const auto [u, v] = surface_.edge(corner);
  return u < v || std::min(surface_.vertexClass(u), surface_.vertexClass(v)) != VertexClass::Sheet;
}

/// Quadrics give the first cost. For the two-sided error it is a low guess, which the true one
/// replaces when the edge's turn comes.
void SurfaceDecimator::refreshKeys() {
  const auto guess = [&](Index corner, Index u, Index v) {
    const float cost = state_.quadrics.placements(corner)[0].cost;
    if (!state_.error) return cost;
    const float area = state_.quadrics.areaOf(u) + state_.quadrics.areaOf(v);
    return cost * static_cast<float>(0.5 + 0.7 * state_.peakArea / (area + Quadric::kMinTrace));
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

std::vector<SurfaceDecimator::Task> SurfaceDecimator::cheapestEdges(std::size_t count) const {
  constexpr std::size_t kSampled = 256;
  const std::size_t stride = count / kSampled + 1;
  std::vector<Index> sample;
  for (std::size_t i = 0; i < faces_.size(); i += stride) {
    const std::size_t face = faces_[std::min(i + mixBits(i) % stride, faces_.size() - 1)];
    sample.insert(sample.end(), &keys_[3 * face], &keys_[3 * face] + 3);
  }
  sample = state_.comm.allGatherConcat(sample);
  const auto legal = sample.size() - static_cast<std::size_t>(std::ranges::count(sample, kRefused));
  const Index limit =
      std::min(nthSmallest(std::move(sample), std::min(count / stride, legal / 5)), kRefused - 1);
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
  // Small tiles leave much to larger ones, but a small mesh should still be shared out.
  const int depth = whole ? 0 : std::max(levelsFor(4096), std::min(3, levelsFor(256)));
  std::vector<Vec3> sample(kSamplesPerTile << depth);
  for (std::size_t i = 0; i < sample.size(); ++i)
    sample[i] = centroid(surface_.triangle(faces_[i * faces_.size() / sample.size()]));
  return {std::move(sample), depth};
}

/// A task that reaches beyond its tile is left for the next larger one.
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
  std::vector<std::vector<std::uint64_t>> left(2 * tiling.size());
  tiling.forEachTile([&](std::size_t tile) {
    std::vector<std::uint64_t> queue = std::move(left[2 * tile]);
    queue.insert(queue.end(), left[2 * tile + 1].begin(), left[2 * tile + 1].end());
    for (const Index i : byTile[tile]) queue.push_back(std::uint64_t{tasks[i].key} << 32 | i);
    std::ranges::sort(queue);
    SurfaceEditor editor(state_, tiling, static_cast<Index>(tile),
                         intersectionGuard ? &*intersectionGuard : nullptr);
    for (const std::uint64_t entry : queue) {
      if (attempt(editor, tasks[static_cast<Index>(entry)]) == Verdict::BeyondTile)
        left[tile].push_back(entry);
    }
  });
}

void SurfaceDecimator::noteChange(const Edit& edit) {
  for (const Edit::Wing& wing : edit.wings) {
    for (const Index end : {wing.a, wing.b})
      changes_[end] = std::max(changes_[end], Change::Neighbour);
  }
  changes_[edit.apex] = changes_[edit.wings.back().apex] = Change::Own;
  if (edit.removed != kNone) changes_[edit.removed] = Change::Own;
}

void SurfaceDecimator::collapseRound(std::size_t count, std::size_t excess) {
  // The last faces go one by one, which meets the target exactly.
  const bool isLast = excess < std::max<std::size_t>(64, count / 32);
  const std::size_t wanted = isLast && !state_.error ? 2 * excess + 8 : excess / 2 + 3;
  refreshKeys();
  const std::vector<Task> tasks = cheapestEdges(std::min(wanted, count * 3 / 10 + 1));
  const std::vector<std::size_t> starts = state_.comm.allGatherOffsets(tasks.size());
  if (tasks.empty()) return;
  const auto excessBelow = [&](Index rank) { return excess * starts[rank] / starts.back(); };
  const std::size_t ownExcess =
      excessBelow(state_.comm.rank() + 1) - excessBelow(state_.comm.rank());
  // Far from the target, an edge that costs more than was guessed would soon go anyway.
  const float toGo = static_cast<float>(count) / static_cast<float>(count - excess + 1);
  const float leeway = state_.error ? std::clamp(toGo / 2, 1.F, 8.F) : 1;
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
    if (isLast) removed += editor.edit().faces.size() - editor.edit().wings.size();
    return verdict;
  });
  std::erase_if(faces_, [&](Index face) { return !surface_.isAlive(face); });
}

void SurfaceDecimator::reduceTo(std::size_t target, const Progress& progress) {
  const Communicator& comm = state_.comm;
  std::size_t count = comm.allReduceSum(faces_.size());
  const auto start = static_cast<double>(count);
  const auto mayGo = [&](Index face) {
    const Index* keys = &keys_[std::size_t{3} * face];
    return std::min({keys[0], keys[1], keys[2]}) != kRefused;
  };
  // Polishing on the last stretch lets the last collapses be chosen by what they really cost.
  auto polishAt = 1.4 * static_cast<double>(target);
  for (bool going = true; going && count > target;) {
    const auto before = static_cast<double>(count);
    progress.report((start - before) / (start - static_cast<double>(target)));
    if (state_.error && before < polishAt) {
      polishRound(0.3);
      polishAt = before < start ? 0.88 * before : polishAt;
    }
    collapseRound(count, count - target);
    const std::size_t after = comm.allReduceSum(faces_.size());
    going =
        after < std::exchange(count, after) || comm.allReduceOr(std::ranges::any_of(faces_, mayGo));
  }
}

/// Works round that share of the faces which has the largest distances.
void SurfaceDecimator::polishRound(double share) {
  if (faces_.size() == keys_.size() / 3) return;  // still the original
  std::vector<double> outliers(faces_.size());
  for (std::size_t i = 0; i < outliers.size(); ++i)
    outliers[i] = state_.error->distancesOf(faces_[i]).squaredPeak();
  const auto quantile = [&](double above) {
    return nthSmallest(
        outliers, static_cast<std::size_t>((1 - above) * static_cast<double>(outliers.size())));
  };
  const double high = quantile(0.02);
  if (high == 0) return;
  const double low = quantile(share);
  std::vector<Task> tasks;
  std::vector<bool> listed(surface_.points().size());
  for (std::size_t i = 0; i < faces_.size(); ++i) {
    if (outliers[i] < low) continue;
    const Index key = ~std::bit_cast<Index>(static_cast<float>(outliers[i]));
    for (Index corner = 3 * faces_[i]; corner < 3 * faces_[i] + 3; ++corner) {
      // A turned edge would change arrays in ways that the quadrics do not see.
      if (!state_.quadrics.hasChannels() && (share < 1 || ownsEdge(corner)))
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
  constexpr std::array kShares{1.0, 1.0, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2};
  for (std::size_t round = 0; round < kShares.size(); ++round) {
    progress.report(static_cast<double>(round) / kShares.size());
    polishRound(kShares[round]);
  }
}

}  // namespace tetrascope
