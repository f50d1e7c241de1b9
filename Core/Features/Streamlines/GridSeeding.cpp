#include "Core/Features/Streamlines/GridSeeding.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <string>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// A grid cell's target keeps this fraction of the cell's size away from each side.
constexpr double kMargin = 0.3;

/// The ideal seed of a grid cell. It is jittered about the centre, to avoid planes of symmetry.
Vec3 targetIn(const UniformGrid& grid, const UniformGrid::Coordinates& at) {
  const std::uint64_t hash = mixBits(grid.cellAt(at));
  const auto fraction = [&](int shift) {
    return kMargin + (1 - 2 * kMargin) * 0x1p-16 * static_cast<double>(hash >> shift & 0xFFFF);
  };
  return grid.pointIn(at, {fraction(0), fraction(16), fraction(32)});
}

/// Returns `target` if the cell holds it, and else a point well inside the cell on the target's
/// side.
MeshPoint pointTowards(Index cell, const Corners& corners, const Vec3& target) {
  constexpr double kMinWeight = 0.02;
  Weights weights = Barycentric(corners)(target);
  if (std::ranges::min(weights) >= 0) return {{cell, weights}, target};
  double sum = 0;
  for (double& weight : weights) sum += weight = std::max(weight, kMinWeight);
  const double scale = 1 / sum;
  for (double& weight : weights) weight *= scale;
  return {{cell, weights}, pointAt(corners, weights)};
}

/// Finds, for each grid cell, the mesh cell that comes nearest to its target. The mesh's cells bid
/// their distances in parallel, and an atomic minimum keeps the best.
class Auction {
 public:
  Auction(const TetMesh& mesh, const UniformGrid& grid,
          const std::function<bool(const Location&)>& suits)
      : mesh_(mesh), grid_(grid), suits_(suits), bids_(grid.size()) {
    for (auto& bid : bids_) bid.store(kNoBid, std::memory_order_relaxed);
  }

  /// First pass: bids for the targets in the cell's bounding box. This settles most grid cells
  /// cheaply.
  void bidForTargets(Index cell) {
    const Box box = boundingBox(mesh_.corners(mesh_.cells[cell]));
    const Vec3 margin = kMargin * grid_.cellSize();
    forEachGridCell({box.low + margin, box.high - margin}, [&](const UniformGrid::Coordinates& at) {
      if (const Vec3 target = targetIn(grid_, at); box.intersects({target, target})) bid(cell, at);
    });
  }

  /// Second pass: bids for the grid cells whose targets lie outside the mesh, or were not accepted.
  void bidForTheRest(Index cell) {
    const Box box = boundingBox(mesh_.corners(mesh_.cells[cell]));
    if (!box.intersects(grid_.box())) return;
    forEachGridCell(box, [&](const UniformGrid::Coordinates& at) {
      if (bids_[grid_.cellAt(at)].load(std::memory_order_relaxed) >> 32 != 0) bid(cell, at);
    });
  }

  bool isWon(Index gridCell) const { return bids_[gridCell] != kNoBid; }
  MeshPoint winner(Index gridCell) const {
    const auto cell = static_cast<Index>(bids_[gridCell]);
    return pointTowards(cell, mesh_.corners(mesh_.cells[cell]),
                        targetIn(grid_, grid_.coordinatesOf(gridCell)));
  }

 private:
  static constexpr std::uint64_t kNoBid = ~std::uint64_t{0};

  template <class Visit>
  void forEachGridCell(const Box& box, Visit visit) const {
    const UniformGrid::Coordinates low = grid_.coordinatesOf(box.low);
    const UniformGrid::Coordinates high = grid_.coordinatesOf(box.high);
    for (int k = low[2]; k <= high[2]; ++k) {
      for (int j = low[1]; j <= high[1]; ++j) {
        for (int i = low[0]; i <= high[0]; ++i) visit(UniformGrid::Coordinates{i, j, k});
      }
    }
  }

  void bid(Index cell, const UniformGrid::Coordinates& at) {
    const Corners corners = mesh_.corners(mesh_.cells[cell]);
    const Vec3 target = targetIn(grid_, at);
    const MeshPoint seed = pointTowards(cell, corners, target);
    const auto miss = static_cast<float>(squaredLength(perLength_ * (seed.position - target)));
    const std::uint64_t offer = std::uint64_t{std::bit_cast<std::uint32_t>(miss)} << 32 | cell;
    std::atomic<std::uint64_t>& best = bids_[grid_.cellAt(at)];
    std::uint64_t present = best.load(std::memory_order_relaxed);
    if (offer >= present || !(signedVolume(corners) > 0)) return;
    if (miss > 0 && grid_.cellOf(seed.position) != grid_.cellAt(at)) return;
    if (!suits_(seed.location)) return;
    while (offer < present && !best.compare_exchange_weak(present, offer)) {
    }
  }

  const TetMesh& mesh_;
  const UniformGrid& grid_;
  const std::function<bool(const Location&)>& suits_;
  double perLength_ = UnitFrame(grid_.box()).scale;
  /// By grid cell: a squared distance in the high half and a mesh cell in the low. The least wins,
  /// whichever thread comes first.
  std::vector<std::atomic<std::uint64_t>> bids_;
};

/// The grid cells that a line crosses, sampled at half the grid's spacing, which may miss those
/// that it only grazes.
std::vector<Index> cellsCrossed(const UniformGrid& grid, const TracedLine& line) {
  std::vector<Index> cells;
  const auto add = [&](const Vec3& point) {
    const Index cell = grid.cellOf(point);
    if (cell != kNone && (cells.empty() || cells.back() != cell)) cells.push_back(cell);
  };
  const double stride = grid.spacing() / 2;
  for (std::size_t i = 0; i < line.points.size(); ++i) {
    const Vec3& from = line.points[i].position;
    add(from);
    if (i + 1 == line.points.size()) break;
    const Vec3 step = line.points[i + 1].position - from;
    if (squaredLength(step) <= stride * stride ||
        !boundingBox(std::array{from, from + step}).intersects(grid.box()))
      continue;
    constexpr double kMaxParts = 1 << 12;  // The grid may be tiny compared with a step.
    const auto parts = static_cast<int>(std::min(length(step) / stride + 1, kMaxParts));
    for (int part = 1; part < parts; ++part) add(from + static_cast<double>(part) / parts * step);
  }
  return cells;
}

}  // namespace

UniformGrid seedingGrid(const TetMesh& mesh, const Box& region, int resolution) {
  constexpr int kFinest = 256;
  if (resolution < 1 || resolution > kFinest)
    throw Error("GridResolution must be between 1 and " + std::to_string(kFinest) + ".");
  Box box = boundingBox(mesh.points);
  if (region.empty()) return {box, resolution};
  if (!region.intersects(box)) throw Error("The Region lies outside the mesh.");
  for (int axis = 0; axis < 3; ++axis) {
    box.low[axis] = std::max(box.low[axis], region.low[axis]);
    box.high[axis] = std::min(box.high[axis], region.high[axis]);
  }
  return {box, resolution};
}

std::vector<MeshPoint> gridSeeds(const TetMesh& mesh, const UniformGrid& grid,
                                 const std::function<bool(const Location&)>& suits,
                                 const Progress& progress) {
  Auction auction(mesh, grid, suits);
  const std::size_t count = mesh.cells.size();
  parallelEach(
      count, [&](Index cell) { auction.bidForTargets(cell); }, progress.part(0, 0.5));
  parallelEach(
      count, [&](Index cell) { auction.bidForTheRest(cell); }, progress.part(0.5, 1));

  std::vector<Index> won;
  for (Index gridCell = 0; gridCell < grid.size(); ++gridCell) {
    if (auction.isWon(gridCell)) won.push_back(gridCell);
  }
  std::ranges::sort(won, {}, [](Index gridCell) { return mixBits(~std::uint64_t{gridCell}); });
  std::vector<MeshPoint> seeds(won.size());
  parallelEach(won.size(), [&](std::size_t i) { seeds[i] = auction.winner(won[i]); });
  return seeds;
}

std::vector<TracedLine> traceUncrossed(const UniformGrid& grid, std::span<const MeshPoint> seeds,
                                       std::size_t forcedCount,
                                       const std::function<TracedLine(const MeshPoint&)>& trace,
                                       const Progress& progress) {
  std::vector<bool> crossed(grid.size());
  const auto isWanted = [&](std::size_t seed) {
    return seed < forcedCount || !crossed[grid.cellAt(grid.coordinatesOf(seeds[seed].position))];
  };
  // A batch is traced speculatively, on the chance that its lines miss each other's seeds. Lines
  // that turn out to be unwanted are discarded, so the batch size does not affect the result.
  struct Attempt {
    std::size_t seed;
    TracedLine line{};
    std::vector<Index> cells{};
  };
  constexpr std::size_t kLinesPerThread = 8;
  const std::size_t batchSize = kLinesPerThread * threadCount();
  std::vector<TracedLine> lines;
  for (std::size_t next = 0; next < seeds.size();) {
    progress.report(static_cast<double>(next) / static_cast<double>(seeds.size()));
    std::vector<Attempt> batch;
    for (; next < seeds.size() && batch.size() < batchSize; ++next) {
      if (isWanted(next)) batch.push_back({next});
    }
    parallelTasks(batch.size(), [&](std::size_t i) {
      batch[i].line = trace(seeds[batch[i].seed]);
      batch[i].cells = cellsCrossed(grid, batch[i].line);
    });
    for (Attempt& attempt : batch) {
      if (attempt.line.points.empty() || !isWanted(attempt.seed)) continue;
      for (const Index cell : attempt.cells) crossed[cell] = true;
      lines.push_back(std::move(attempt.line));
    }
  }
  return lines;
}

}  // namespace tetrascope
