#include "Core/Simplify/Bounded/ErrorBoundConstraint.h"

#include <algorithm>
#include <unordered_map>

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
      : constraint_(constraint), values_(constraint.fields_) {
    if (constraint.surface_) surface_.emplace(*constraint.surface_);
  }

  bool allows(EdgeCollapseMesh& mesh, std::span<const Index> meshIndices, Index kept,
              Index removed) override {
    const bool onSurface = mesh.vertices()[removed].vertexClass != VertexClass::Interior;
    const double step = onSurface ? fanDistance(mesh.removedFan(), mesh.vertices().points(), kept,
                                                removed, constraint_.rounding_)
                                  : 0;
    const double moved = onSurface ? movedAt(meshIndices[removed]) + step : 0;
    if (!surface_ && (step > constraint_.rounding_ || moved > kRoundings * constraint_.rounding_))
      return false;
    if (!keepsValues(mesh, meshIndices, kept, removed)) return false;
    if (onSurface) {
      fan_ = mesh.removedFan().faces();
      for (SurfaceFan::Face& face : fan_)
        face = {meshIndices[face.a], meshIndices[face.b], face.inner, face.outer};
      if (surface_ && !keepsDistance(meshIndices[kept], meshIndices[removed], step, moved))
        return false;
      for (std::size_t i = 0; i < fan_.size() && moved > 0; ++i) {
        for (const Index vertex : {fan_[i].a, fan_[i].b}) noteMove(vertex, moved);
      }
    }
    prepared_ = kNone;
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

  bool keepsDistance(Index kept, Index removed, double step, double moved) {
    SurfaceLimit::Check& surface = surface_.value();
    if (step == 0) {
      surface.noteFlat(fan_, kept);
      return true;
    }
    if (!surface.admits(fan_, kept, removed, moved <= constraint_.distance_)) return false;
    surface.commit();
    return true;
  }

  /// The removed vertex and the witnesses are tried first, since they can refute a collapse
  /// cheaply. All of that is prepared once for the vertex, whichever neighbours it is tried with.
  bool keepsValues(EdgeCollapseMesh& mesh, std::span<const Index> meshIndices, Index kept,
                   Index removed) {
    std::vector<Location>& witnesses = constraint_.witnesses_[meshIndices[removed]];
    if (std::exchange(prepared_, removed) != removed) {
      faces_.clear();
      double cover = 0;
      for (const Index corner : mesh.star(removed)) {
        const Tet& tet = mesh.cell(corner / 4);
        const auto& [a, b, c] = kFaceCorners[corner % 4];
        faces_.push_back({meshIndices[tet[a]], meshIndices[tet[b]], meshIndices[tet[c]]});
        cover += coverSizeAt(constraint_.coarsener_, meshIndices[tet[a]],
                             mesh.vertices()[tet[a]].weight);
      }
      values_.setFaces(faces_, cover / static_cast<double>(faces_.size()));
      values_.addWitness(meshIndices[removed]);
      for (const Location& witness : witnesses) values_.addWitness(witness);
    }
    if (values_.allows(meshIndices[kept])) return true;
    if (const Location& witness = values_.newWitness(); witness.cell != kNone) {
      if (witnesses.size() == kMaxWitnesses) witnesses.pop_back();
      witnesses.insert(witnesses.begin(), witness);
      values_.addWitness(witness);
    }
    return false;
  }

  ErrorBoundConstraint& constraint_;
  ValueCheck values_;
  std::optional<SurfaceLimit::Check> surface_;
  Index prepared_ = kNone;  ///< The vertex whose present link `values_` has.
  /// This segment's moves in this round. Reading other segments' would make results depend on
  /// timing.
  std::unordered_map<Index, double> moved_;
  std::vector<Tri> faces_;
  std::vector<SurfaceFan::Face> fan_;  ///< The removed vertex's, numbered as in the whole mesh.
};

/// Allows the flips that make no sliver and keep the error bound.
class ErrorBoundConstraint::WithinErrorLimits : public FlipConstraint {
 public:
  explicit WithinErrorLimits(const ErrorBoundConstraint& constraint)
      : constraint_(constraint), values_(constraint.fields_) {}

  bool allowsOnBoundary(const Tet& quad) const override {
    return std::ranges::none_of(quad,
                                [&](Index vertex) { return constraint_.moving_[vertex] > 0; });
  }

  bool allows(std::span<const Index> vertices, std::span<const Tet> /*before*/,
              std::span<const Tet> after, Index apex) override {
    const Coarsener& coarsener = constraint_.coarsener_;
    faces_.clear();
    for (const Tet& tet : after) {
      if (!(polarSine(coarsener.original().corners(tet)) > kMinFlipSine)) return false;
      faces_.push_back(
          oppositeFace({&tet, 1}, static_cast<Index>(std::ranges::find(tet, apex) - tet.begin())));
    }
    // A flip has about a sixth of the cells that a vertex has.
    constexpr double kPartOfStar = 1.0 / 6;
    values_.setFaces(faces_, kPartOfStar * coverSizeAt(coarsener, vertices[0],
                                                       coarsener.vertices()[vertices[0]].weight));
    return values_.allows(apex);
  }

 private:
  const ErrorBoundConstraint& constraint_;
  ValueCheck values_;
  std::vector<Tri> faces_;
};

ErrorBoundConstraint::ErrorBoundConstraint(const Coarsener& coarsener, const BoundedFields& fields,
                                           double distance)
    : coarsener_(coarsener),
      fields_(fields),
      rounding_(std::min(roundingOf(coarsener.original()),
                         kMaxRounding * boundingBox(coarsener.original().points).diagonal())),
      distance_(distance),
      moving_(coarsener.points().size()),
      witnesses_(coarsener.points().size()) {
  if (distance > 0) surface_.emplace(coarsener, distance);
}

void ErrorBoundConstraint::beginRound() {
  moved_.assign(moving_.begin(), moving_.end());
  if (surface_) surface_->beginRound();
}

std::unique_ptr<CollapseConstraint> ErrorBoundConstraint::newSegmentConstraint() {
  return std::make_unique<SegmentConstraint>(*this);
}

std::unique_ptr<FlipConstraint> ErrorBoundConstraint::newFlipConstraint() const {
  return std::make_unique<WithinErrorLimits>(*this);
}

double ErrorBoundConstraint::distanceBound() const {
  double largest = 0;
  for (const double distance : moving_) largest = std::max(largest, distance);
  return surface_ ? std::min(largest, distance_) : largest;
}

}  // namespace tetrascope
