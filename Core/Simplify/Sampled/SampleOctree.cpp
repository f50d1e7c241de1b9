#include "Core/Simplify/Sampled/SampleOctree.h"

#include <queue>

#include "Core/Partition/LocalPartition.h"
#include "Core/Spatial/Octree.h"

namespace tetrascope {
namespace {

/// An octree that keeps only its leaves, in a priority queue by how far they exceed the limits.
class Octree {
 public:
  Octree(std::span<const Vec3> points, const Box& box, const VertexField& field,
         std::span<const std::uint8_t> candidates, const SampleLimits& limits)
      : points_(points),
        field_(field),
        candidates_(candidates),
        limits_(limits),
        order_(field.order()) {
    rootSide_ = box.size()[box.longestAxis()];
    add(order_, box.low, rootSide_);
  }

  std::size_t size() const { return picked_.size() + queue_.size(); }

  /// The largest ratio of error to limit among the leaves that can be split, or -1 if none can.
  double excess() const { return queue_.empty() ? -1 : queue_.top().excess; }

  void splitWorst() {
    const Leaf leaf = queue_.top();
    queue_.pop();
    const double side = leaf.side / 2;
    const Box lowest{leaf.low, leaf.low + Vec3{side, side, side}};
    const auto positionOf = [&](Index vertex) -> const Vec3& { return points_[vertex]; };
    forEachOctant(leaf.vertices, lowest.high, positionOf, [&](int octant, std::span<Index> inside) {
      add(inside, lowest.corner(octant), side);
    });
  }

  std::vector<Index> takeSamples() {
    for (; !queue_.empty(); queue_.pop()) picked_.push_back(queue_.top().picked);
    return std::move(picked_);
  }

 private:
  struct Leaf {
    std::span<Index> vertices;
    Vec3 low;
    double side;
    double excess;
    Index picked;

    bool operator<(const Leaf& other) const {
      return std::tie(excess, side) < std::tie(other.excess, other.side);
    }
  };

  void add(std::span<Index> vertices, const Vec3& low, double side) {
    // As a fraction of the root's side. It ends the splitting where points coincide.
    constexpr double kSmallestSide = 1e-7;
    const auto choices =
        std::ranges::count_if(vertices, [&](Index vertex) { return candidates_[vertex] != 0; });
    if (choices == 0) return;
    std::vector<double> means(field_.width());
    double squaredSpread = 0;
    for (std::size_t i = 0; i < means.size(); ++i) {
      Range range;
      for (const Index vertex : vertices) {
        range.add(field_[vertex][i]);
        means[i] += field_[vertex][i];
      }
      means[i] /= static_cast<double>(vertices.size());
      squaredSpread += range.width() * range.width();
    }
    // The sample is the candidate nearest to the mean value; among equals, that nearest to the
    // centre.
    const Vec3 centre = low + 0.5 * Vec3{side, side, side};
    const Index picked = std::ranges::min(vertices, {}, [&](Index vertex) {
      double misfit = candidates_[vertex] != 0 ? 0 : kInfinity;
      for (std::size_t i = 0; i < means.size(); ++i)
        misfit += std::pow(field_[vertex][i] - means[i], 2);
      return std::pair{misfit, squaredLength(points_[vertex] - centre)};
    });
    if (choices == 1 || side < kSmallestSide * rootSide_) {
      picked_.push_back(picked);
    } else {
      const double strictness =
          std::max(1 / limits_.fieldError, side / rootSide_ / limits_.spaceError);
      queue_.push({vertices, low, side, std::sqrt(squaredSpread) * strictness, picked});
    }
  }

  std::span<const Vec3> points_;
  const VertexField& field_;
  std::span<const std::uint8_t> candidates_;
  SampleLimits limits_;
  std::vector<Index> order_;
  double rootSide_ = 0;
  std::priority_queue<Leaf> queue_;
  std::vector<Index> picked_;  ///< The samples of the leaves that cannot be split.
};

}  // namespace

std::vector<Index> sampleByOctree(const OriginalVolume& original, const VertexField& field,
                                  std::span<const std::uint8_t> candidates,
                                  const SampleLimits& limits, std::optional<std::size_t> count) {
  if (count == 0) return {};
  // In each step, the ranks split the leaves down to this fraction of the worst excess on any. It
  // trades the number of all-reduces against how closely they keep to the global order.
  constexpr double kStep = 0.8;
  const Communicator& comm = original.comm();
  const std::vector<Vec3>& points = original.mesh().points;
  Octree octree(points, allReduceBox(comm, points), field, candidates, limits);
  while (!count && octree.excess() > 1) octree.splitWorst();
  for (std::size_t size = comm.allReduceSum(octree.size()); size < count;
       size = comm.allReduceSum(octree.size())) {
    const double worst = comm.allReduceMax(octree.excess());
    if (worst < 0) break;
    const std::size_t maxSize = octree.size() + (*count - size - 1) / comm.size() + 1;
    while (octree.size() < maxSize && octree.excess() >= kStep * worst) octree.splitWorst();
  }
  return octree.takeSamples();
}

}  // namespace tetrascope
