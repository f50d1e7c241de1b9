#include "Core/Error/HausdorffBound.h"

#include <utility>

#include "Core/Error/ProjectedCoverage.h"

namespace tetrascope {
namespace {

/// Proves that one triangle lies within a distance of a surface, by bisecting it into pieces.
class Prover {
 public:
  Prover(const Surface& surface, double limit) : surface_(surface), limit_(limit) {}

  bool prove(const Triangle& piece, Index hint) {
    if (isNearCell(piece, hint)) return true;
    const Vec3 centre = centroid(piece);
    // A walk can settle on a farther sheet that is just within the limit. So a proof that has
    // become
    // hard searches the whole surface sooner.
    const double nearEnough = pieces_ < kEasyPieces ? limit_ : 0.5 * limit_;
    const Nearest nearest = surface_.find(centre, hint, nearEnough);
    if (nearest.squaredDistance > limit_ * limit_) {
      refutingDistance_ = std::sqrt(nearest.squaredDistance);
      return false;
    }
    if (++pieces_ > kMaxPieces) return false;
    if (nearest.cell != hint && isNearCell(piece, nearest.cell)) return true;
    const auto [a, b, c] = longestEdgeFirst(piece);
    if (isCoveredInProjection({a, b, c}, nearest.cell)) return true;
    const Vec3 middle = 0.5 * (a + b);
    return prove({a, middle, c}, nearest.cell) && prove({middle, b, c}, nearest.cell);
  }

  /// The distance of a point that refuted the limit, or 0 if none was met.
  double refutingDistance() const { return refutingDistance_; }

 private:
  /// Beyond so many pieces, a slightly larger limit is cheaper than more bisection.
  static constexpr int kMaxPieces = 2000;
  static constexpr int kEasyPieces = 16;

  bool isNearCell(const Triangle& piece, Index cell) const {
    return isNear(piece, surface_.triangle(cell), limit_);
  }

  /// A piece's rim may hang over a border or a crease, so the piece is shrunk first. The fraction
  /// `kRim`
  /// of the limit pays for that.
  bool isCoveredInProjection(Triangle piece, Index start) const {
    constexpr double kRim = 0.25;
    const Vec3 base = piece[1] - piece[0];
    const double thickness = 2 * sizeOf(piece) / length(base);
    double limit = limit_;
    if (thickness < kRim * limit) {
      // A needle's normal means nothing. Its long edge, widened along the surface, stands for it.
      constexpr double kWidth = 1e-6;
      const Vec3 normal = areaNormal(surface_.triangle(start));
      piece[2] = 0.5 * (piece[0] + piece[1]) + (kWidth / length(normal)) * cross(normal, base);
      limit -= thickness;
    }
    const Vec3 centre = centroid(piece);
    double reach = 0;
    for (const Vec3& corner : piece) reach = std::max(reach, squaredLength(corner - centre));
    const double inwards = std::min(0.5, kRim * limit / std::sqrt(reach));
    for (Vec3& corner : piece) corner += inwards * (centre - corner);
    return isCovered(piece, surface_, start, limit * std::sqrt(1 - kRim * kRim));
  }

  const Surface& surface_;
  double limit_;
  double refutingDistance_ = 0;
  int pieces_ = 0;
};

/// The distance to try after `failed`: the expected one if it lies before `proposed`.
double nextTrial(const TrialDistances& trials, double failed, double proposed) {
  return failed < trials.expected && trials.expected < proposed ? trials.expected : proposed;
}

/// A proven one-sided distance from `from` to `to` that is at least `guess`. `hintOf(cell)` is a
/// triangle of `to` near that cell, or kNone if the cell is known to lie within `guess`.
template <class HintOf>
double raisedToBound(double guess, const Surface& from, const Surface& to, HintOf hintOf,
                     const TrialDistances& trials, const Progress& progress) {
  constexpr std::size_t kMinTasks = 16;
  const std::size_t count = from.mesh().cells.size();
  std::vector<double> limits(std::max(kMinTasks, chunkCount(count)), guess);
  const auto proveRange = [&](std::size_t task) {
    double limit = guess;
    const std::size_t end = count * (task + 1) / limits.size();
    for (auto cell = static_cast<Index>(count * task / limits.size()); cell < end; ++cell) {
      const Index hint = hintOf(cell);
      for (double growth = trials.step; hint != kNone;) {
        Prover prover(to, limit);
        if (prover.prove(from.triangle(cell), hint)) break;
        // Where no point refutes the limit, the proof ran out of pieces, and the steps grow.
        const double next = prover.refutingDistance() > 0
                                ? trials.step * prover.refutingDistance()
                                : std::exchange(growth, growth * trials.step) * limit;
        limit = nextTrial(trials, std::max(limit, prover.refutingDistance()), next);
      }
    }
    limits[task] = limit;
  };
  parallelTasks(limits.size(), proveRange, progress);
  return std::ranges::max(limits);
}

/// The greatest distance from `count` points to the surface `to`. `pointOf(i)` gives a point and a
/// hint. For each point, `cells` gets a triangle that lies within that distance.
template <class PointOf>
double farthestOf(std::size_t count, PointOf pointOf, const Surface& to, std::span<Index> cells) {
  std::vector<Nearest> found(count);
  const auto walk = [&](std::size_t i) {
    const auto [point, hint] = pointOf(i);
    found[i] = hint == kNone ? Nearest{} : to.walkTowards(point, hint);
  };
  parallelEach(count, walk);
  // A walk can end too early, so the farthest is searched for again, until it stays the farthest.
  double farthest = 0;
  const auto search = [&](std::size_t i) {
    if (found[i].squaredDistance <= farthest * farthest) return;
    found[i] = to.find(pointOf(i).first, found[i].cell, farthest);
    farthest = std::max(farthest, std::sqrt(found[i].squaredDistance));
  };
  search(std::ranges::max_element(found, {}, &Nearest::squaredDistance) - found.begin());
  for (std::size_t i = 0; i < count; ++i) search(i);
  for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = found[i].cell;
  return farthest;
}

}  // namespace

bool isWithin(const Triangle& triangle, const Surface& surface, Index hint, double limit) {
  return Prover(surface, limit).prove(triangle, hint);
}

double hausdorffBound(const Surface& fine, const Surface& coarse,
                      std::span<const Index> coarseHints, std::span<const Index> fineHints,
                      const TrialDistances& trials, const Progress& progress) {
  // As a fraction of the diagonal. Below it, rounding would make proofs fail.
  constexpr double kSmallestTrial = 1e-9;
  const TriMesh& mesh = fine.mesh();
  const auto vertexOf = [&](std::size_t i) {
    const auto star = fine.stars()[i];
    return std::pair{mesh.points[i], star.empty() ? kNone : coarseHints[star[0] / 3]};
  };
  std::vector<Index> matches(mesh.points.size());
  const double farthest = farthestOf(matches.size(), vertexOf, coarse, matches);
  double bound = nextTrial(
      trials, farthest,
      std::max(kSmallestTrial * boundingBox(mesh.points).diagonal(), trials.step * farthest));
  bound = raisedToBound(
      bound, coarse, fine, [&](Index cell) { return fineHints[cell]; }, trials,
      progress.part(0, 0.5));
  const auto hintOf = [&](Index cell) {
    const auto nearest = [&](int slot) { return matches[mesh.cells[cell][slot]]; };
    if (nearest(1) != nearest(2)) return nearest(0);
    return nearest(0) == nearest(1) ? kNone : nearest(1);
  };
  return raisedToBound(bound, fine, coarse, hintOf, trials, progress.part(0.5, 1));
}

}  // namespace tetrascope
