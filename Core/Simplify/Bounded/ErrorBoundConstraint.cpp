#include "Core/Simplify/Bounded/ErrorBoundConstraint.h"

#include <algorithm>
#include <unordered_map>

#include "Core/Simplify/Bounded/ErrorProbe.h"
#include "Core/Simplify/Bounded/FanDistance.h"

namespace tetrascope {
namespace {

/// The most failure locations kept for a vertex. It trades memory against full searches.
constexpr std::size_t kMaxWitnesses = 12;

/// If the surface may not move, it still may by so many rounding lengths in all. A flat boundary
/// that is oblique to the axes is rough by rounding, and that adds up as it coarsens.
constexpr double kRoundings = 8;

/// The most that counts as rounding, as a fraction of the diagonal. Single precision far from the
/// origin is much coarser, and a step of that size is part of the shape.
constexpr double kMaxRounding = 1e-6;

}  // namespace

class ErrorBoundConstraint::SegmentConstraint : public CollapseConstraint {
 public:
  explicit SegmentConstraint(ErrorBoundConstraint& constraint)
      : constraint_(constraint), tree_(constraint.tree_), probe_(tree_) {}

  bool allows(EdgeCollapseMesh& mesh, std::span<const Index> meshIndices, Index kept,
              Index removed) override {
    const bool onSurface = mesh.vertices()[removed].vertexClass != VertexClass::Interior;
    const double step = onSurface ? fanDistance(mesh.removedFan(), mesh.vertices().points(), kept,
                                                removed, constraint_.rounding_)
                                  : 0;
    const double moved = onSurface ? movedAt(meshIndices[removed]) + step : 0;
    if (step > (constraint_.distance_ > 0 ? constraint_.distance_ : constraint_.rounding_) ||
        moved > (constraint_.distance_ > 0 ? constraint_.distance_
                                           : kRoundings * constraint_.rounding_) ||
        !keepsValues(mesh, meshIndices, kept, removed))
      return false;
    if (moved == 0) return true;
    for (const SurfaceFan::Face& face : mesh.removedFan().faces()) {
      for (const Index vertex : {face.a, face.b}) noteMove(meshIndices[vertex], moved);
    }
    return true;
  }

 private:
  double movedAt(Index vertex) const {
    const auto found = moved_.find(vertex);
    return found == moved_.end() ? constraint_.moved_[vertex] : found->second;
  }

  void noteMove(Index vertex, double distance) {
    distance = std::max(distance, movedAt(vertex));
    moved_[vertex] = distance;
    std::atomic<double>& shared = constraint_.moving_[vertex];
    for (double known = shared;
         known < distance && !shared.compare_exchange_weak(known, distance);) {
    }
  }

  /// Whether the new cells stay within the limits. The removed vertex and the witnesses are tried
  /// first, since they can refute a collapse cheaply; only the probe can prove one.
  bool keepsValues(EdgeCollapseMesh& mesh, std::span<const Index> meshIndices, Index kept,
                   Index removed) {
    std::vector<Location>& witnesses = constraint_.witnesses_[meshIndices[removed]];
    const auto needsProof = [&] {
      link_.clear();
      for (const Index vertex : mesh.neighbours(removed)) link_.push_back(meshIndices[vertex]);
      return probe_.focus(link_, constraint_.limits_);
    };
    const bool hasFailed = !witnesses.empty();
    if (!hasFailed && !needsProof()) return true;
    listNewCells(mesh, meshIndices, kept, removed);
    if (failsAtVertex(meshIndices[removed])) return false;
    for (Location& witness : witnesses) {
      if (!failsAt(witness)) continue;
      std::swap(witness, witnesses[0]);
      return false;
    }
    if (hasFailed && !needsProof()) return true;
    for (const Tet& tet : cells_) {
      const auto excess = probe_.findExcess(tet, constraint_.limits_);
      if (!excess) continue;
      if (witnesses.size() == kMaxWitnesses) witnesses.pop_back();
      if (excess->cell != kNone) witnesses.insert(witnesses.begin(), *excess);
      return false;
    }
    return true;
  }

  /// Fills `cells_` and `maps_` with the cells that the collapse would make, numbered as in the
  /// whole mesh.
  void listNewCells(EdgeCollapseMesh& mesh, std::span<const Index> meshIndices, Index kept,
                    Index removed) {
    cells_.clear();
    maps_.clear();
    for (const Index corner : mesh.star(removed)) {
      Tet tet = mesh.cell(corner / 4);
      if (contains(tet, kept)) continue;
      tet[corner % 4] = kept;
      for (Index& vertex : tet) vertex = meshIndices[vertex];
      cells_.push_back(tet);
      maps_.emplace_back(tree_.mesh().corners(tet));
    }
  }

  bool failsAtVertex(Index vertex) const {
    return failsAt({vertex, vertex, vertex, vertex}, {1, 0, 0, 0});
  }
  bool failsAt(const Location& location) const {
    return failsAt(tree_.mesh().cells[location.cell], location.weights);
  }

  /// Whether the new cells' point arrays break the limits at one point, which is given by its
  /// weights on four of the original's vertices.
  bool failsAt(const Tet& vertices, const Weights& inOriginal) const {
    const Vec3 point = pointAt(tree_.mesh().corners(vertices), inOriginal);
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      const Weights weights = maps_[cell](point);
      if (std::min(std::min(weights[0], weights[1]), std::min(weights[2], weights[3])) <
          -kBarycentricTolerance)
        continue;
      const double* limit = constraint_.limits_.data();
      return std::ranges::any_of(tree_.fields(), [&](const Field& field) {
        double sum = 0;
        for (std::size_t channel = field.firstChannel;
             channel < field.endChannel && !tree_.onCells(channel); ++channel) {
          sum += std::pow(blend(inOriginal, tree_.cornerValues(channel, vertices, 0)) -
                              blend(weights, tree_.cornerValues(channel, cells_[cell], 0)),
                          2);
        }
        return std::sqrt(sum) > *limit++;
      });
    }
    return false;
  }

  ErrorBoundConstraint& constraint_;
  const FieldBvh& tree_;
  ErrorProbe probe_;
  /// This segment's moves in this round. Reading other segments' would make results depend on
  /// timing.
  std::unordered_map<Index, double> moved_;
  std::vector<Index> link_;
  std::vector<Tet> cells_;
  std::vector<Barycentric> maps_;
};

ErrorBoundConstraint::ErrorBoundConstraint(const FieldBvh& tree, double distance)
    : tree_(tree),
      rounding_(std::min(roundingOf(tree.mesh()),
                         kMaxRounding * boundingBox(tree.mesh().points).diagonal())),
      distance_(distance),
      moving_(tree.mesh().points.size()),
      witnesses_(tree.mesh().points.size()) {}

void ErrorBoundConstraint::begin(std::vector<double> limits) {
  limits_ = std::move(limits);
  moved_.assign(moving_.begin(), moving_.end());
}

std::unique_ptr<CollapseConstraint> ErrorBoundConstraint::newSegmentConstraint() {
  return std::make_unique<SegmentConstraint>(*this);
}

double ErrorBoundConstraint::distanceBound() const {
  double largest = 0;
  for (const double distance : moving_) largest = std::max(largest, distance);
  return largest;
}

}  // namespace tetrascope
