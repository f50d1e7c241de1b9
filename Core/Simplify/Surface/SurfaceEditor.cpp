#include "Core/Simplify/Surface/SurfaceEditor.h"

namespace tetrascope {
namespace {

using VertexClass = EditableSurface::VertexClass;

/// Distances below this fraction of the bounding-box diagonal are the noise of single precision.
constexpr double kNoise = 2e-7;

/// The most Gauss-Newton steps that a collapse and a move may take.
constexpr int kCollapseSteps = 2;
constexpr int kMoveSteps = 3;

}  // namespace

SurfaceEditor::SurfaceEditor(SurfaceState& state, const Tiling& tiling, Index tile,
                             SurfaceIntersectionGuard* intersectionGuard)
    : state_(state), tiling_(tiling), tile_(tile), intersectionGuard_(intersectionGuard) {
  if (state.error) trial_.emplace(*state.error);
  if (state.limit) check_.emplace(*state.limit);
}

bool SurfaceEditor::placeApex(const Vec3& position) {
  edit_.position =
      state_.input.shape().mesh().singlePrecision ? roundedToFloat(position) : position;
  return state_.surface.keepsFaces(edit_);
}

double SurfaceEditor::valueOf(const Objective& objective, const DistanceSums& distances) const {
  return distances.squares + objective.peakArea * distances.squaredPeak() +
         objective.featureAndArrayError(
             state_.quadrics.frame().step(objective.origin, edit_.position));
}

/// Moves the apex downhill by damped Gauss-Newton steps, unless the objective starts above
/// `giveUpAbove`. Returns the objective's final value.
double SurfaceEditor::optimize(const Objective& objective, int steps, double giveUpAbove) {
  const UnitFrame& frame = state_.quadrics.frame();
  trial_->measure(edit_, outcome_);
  double best = valueOf(objective, outcome_.distances);
  if (best > giveUpAbove || state_.surface.vertexClass(edit_.apex) == VertexClass::Corner)
    return best;
  // A step must promise this fraction of the value. A failed one is retried with more damping.
  constexpr double kMinGain = 0.01;
  constexpr float kFirstDamping = 0.01F;
  constexpr float kDampingGrowth = 10;
  float damping = kFirstDamping;
  Quadric model;
  bool moved = true;
  for (int step = 0; step < steps && outcome_.distances.squaredPeak() > kNoise * kNoise; ++step) {
    const Vec3 start = edit_.position;
    if (std::exchange(moved, false)) {
      model = trial_->model(outcome_, objective.peakArea);
      model.add(objective.featureAndArrayError, frame.step(objective.origin, start));
    }
    const Vec3f offset = model.minimizer({}, damping);
    if (model.c - model(offset) < kMinGain * best) break;
    if (placeApex(start + (1 / frame.scale) * offset.as<double>()) && apexInTile()) {
      trial_->measure(edit_, candidate_);
      const double value = valueOf(objective, candidate_.distances);
      if (value < best) {
        best = value;
        std::swap(outcome_, candidate_);
        moved = true;
        continue;
      }
    }
    edit_.position = start;
    damping *= kDampingGrowth;
  }
  return best;
}

bool SurfaceEditor::commit() {
  if (check_ && !check_->admits(edit_)) return false;
  if (intersectionGuard_ != nullptr && !intersectionGuard_->admits(edit_, tile_)) return false;
  if (check_) check_->commit(edit_);
  if (trial_) trial_->commit(edit_, outcome_);
  state_.quadrics.follow(edit_);
  state_.surface.apply(edit_);
  if (intersectionGuard_ != nullptr) intersectionGuard_->follow(edit_, tile_);
  return true;
}

SurfaceEditor::Verdict SurfaceEditor::collapse(Index corner, float maxCost) {
  const auto [u, v] = state_.surface.edge(corner);
  if (!state_.surface.mayJoin(u, v)) return Verdict::Refused;
  state_.surface.planCollapse(u, v, edit_);
  if (!tiling_.holds(tile_, edit_.box)) return Verdict::BeyondTile;
  if (!state_.surface.keepsTopology(edit_))
    return state_.closeTunnels ? pinch(corner, maxCost) : Verdict::Refused;
  // A fan that is still far smaller than the result's will not last, so its apex is not optimized.
  constexpr double kSmallFanRatio = 10;
  const bool lasts =
      state_.quadrics.areaOf(u) + state_.quadrics.areaOf(v) >= state_.peakArea / kSmallFanRatio;
  int steps = lasts ? kCollapseSteps : 0;
  for (const auto& [position, cost] : state_.quadrics.placements(corner)) {
    if (std::isinf(cost) || !placeApex(position)) continue;
    if (!apexInTile()) return Verdict::BeyondTile;
    cost_ = cost;
    if (trial_) {
      const std::array ends{nextCorner(corner), previousCorner(corner)};
      const Objective objective{state_.quadrics.featureAndArrayError(ends, position), position,
                                state_.peakArea};
      const double before = state_.error->distancesBefore(edit_).squares;
      // Optimizing is not tried if it would have to lower the value by more than this factor.
      constexpr double kMaxGain = 3;
      const double giveUpAbove = kMaxGain * (before + maxCost);
      trial_->load(edit_);
      // Only the first placement is optimized. If it is refused, the next must not slide back to
      // it.
      const double after = optimize(objective, std::exchange(steps, 0), giveUpAbove);
      // If the optimization was skipped, it might still halve the cost when the edge's turn comes.
      cost_ = static_cast<float>(after - before) / (after > giveUpAbove ? 2.F : 1.F);
    }
    if (cost_ > maxCost) return Verdict::TooCostly;
    if (commit()) return Verdict::Done;
  }
  return Verdict::Refused;
}

SurfaceEditor::Verdict SurfaceEditor::pinch(Index corner, float maxCost) {
  // Closing a tunnel frees many more faces than it removes.
  constexpr float kDiscount = 0.2F;
  if (tile_ != Tiling::kWhole) return Verdict::BeyondTile;
  if (!state_.surface.planPinch(edit_) || !state_.surface.keepsFaces(edit_))
    return Verdict::Refused;
  cost_ = state_.quadrics.placements(corner)[1].cost;
  if (trial_) {
    trial_->load(edit_);
    cost_ = static_cast<float>(optimize({{}, edit_.position, state_.peakArea}, 0, 0) -
                               state_.error->distancesBefore(edit_).squares);
  }
  cost_ *= kDiscount;
  if (cost_ > maxCost) return Verdict::TooCostly;
  if (!commit()) return Verdict::Refused;
  ++state_.tunnelsClosed;
  return Verdict::Done;
}

SurfaceEditor::Objective SurfaceEditor::polishing(std::span<const Index> corners,
                                                  double squaredPeak) const {
  // How much more the peak counts where the distance is at `squaredPeak`.
  constexpr double kPeakEmphasis = 10;
  const double ratio = state_.error->distancesBefore(edit_).squaredPeak() / squaredPeak;
  return {
      corners.empty() ? Quadric{} : state_.quadrics.featureAndArrayError(corners, edit_.position),
      edit_.position, state_.peakArea * (1 + kPeakEmphasis * ratio * ratio)};
}

SurfaceEditor::Verdict SurfaceEditor::move(Index vertex, double squaredPeak) {
  state_.surface.planMove(vertex, edit_);
  if (!tiling_.holds(tile_, edit_.box)) return Verdict::BeyondTile;
  trial_->load(edit_);
  optimize(polishing({&edit_.fan[0].corner, 1}, squaredPeak), kMoveSteps, kInfinity);
  const bool moves = edit_.position != state_.surface.points()[vertex];
  return moves && commit() ? Verdict::Done : Verdict::Refused;
}

SurfaceEditor::Verdict SurfaceEditor::flip(Index u, Index v, double squaredPeak) {
  if (!state_.surface.planFlip(u, v, edit_)) return Verdict::Refused;
  if (!tiling_.holds(tile_, edit_.box)) return Verdict::BeyondTile;
  const DistanceSums before = state_.error->distancesBefore(edit_);
  if (before.squaredPeak() <= kNoise * kNoise || !state_.surface.keepsTopology(edit_) ||
      !state_.surface.keepsFaces(edit_))
    return Verdict::Refused;
  const Objective objective = polishing({}, squaredPeak);
  trial_->load(edit_);
  return optimize(objective, 0, 0) < valueOf(objective, before) && commit() ? Verdict::Done
                                                                            : Verdict::Refused;
}

}  // namespace tetrascope
