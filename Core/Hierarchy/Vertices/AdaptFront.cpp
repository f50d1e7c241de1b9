#include "Core/Hierarchy/Vertices/AdaptFront.h"

#include <queue>

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// A split justifies a collapse only if it has this many times the error, for Norm::Largest and
/// Norm::Sum. This hysteresis keeps the cut from changing back and forth.
constexpr double kLargestNormRatio = 2;
constexpr double kSumNormRatio = 16;

/// Collapses may raise the error sum only to this fraction of the tolerance, also for hysteresis.
constexpr double kSumHeadroom = 0.8;

/// How many splits may fail the budget before the search ends. A smaller one may still fit.
constexpr int kMaxRefusedSplits = 12;

class FrontAdapter {
 public:
  FrontAdapter(VertexFront& front, const FrontGoal& goal, const Progress& progress)
      : front_(front),
        mesh_(front.mesh()),
        forest_(mesh_.forest()),
        goal_(goal),
        progress_(progress),
        states_(forest_.updateCount()),
        forced_(forest_.updateCount()) {}

  FrontMove run() {
    // This far over the budget, refining from the coarsest mesh is less work than collapsing.
    constexpr std::size_t kRestartFactor = 4;
    if (mesh_.cellCount() / kRestartFactor > goal_.budget) reset();
    fillQueues();
    while (!collapses_.empty() && (isOverBudget() || isAffordable(collapses_.top().first)))
      collapseNext(true);
    // Collapses can get stuck, and only the coarsest mesh is sure to be the smallest.
    if (isOverBudget() && reset()) fillQueues();
    move_.limitedByBudget = isOverBudget();
    for (int refused = 0; refused < kMaxRefusedSplits && !isOverBudget() && !isSatisfied();) {
      const auto [error, vertex] = splits_.top();
      splits_.pop();
      if (refine(vertex, goal_.budget) || (makeRoomFor(error) && refine(vertex, goal_.budget)))
        continue;
      move_.limitedByBudget = true;
      ++refused;
    }
    return move_;
  }

 private:
  using Entry = std::pair<double, Index>;
  enum class State : std::uint8_t { Idle, Queued, Collapsed };

  bool isOverBudget() const { return mesh_.cellCount() > goal_.budget; }
  double errorOf(Index vertex) const { return forest_.isLeaf(vertex) ? 0 : goal_.errorOf(vertex); }

  /// Goes to the coarsest mesh. Returns false if the front is there already.
  bool reset() {
    std::size_t vertices = 0;
    mesh_.forEachSlot([&](Index /*slot*/) { ++vertices; });
    if (vertices == forest_.roots().size()) return false;
    front_.reset();
    return move_.changed = true;
  }

  void fillQueues() {
    splits_ = {};
    collapses_ = {};
    move_.errorSum = 0;
    mesh_.forEachSlot([&](Index slot) {
      enter(mesh_.vertexAt(slot));
      queueCollapse(mesh_.parentAt(slot));
    });
  }

  /// Counts the error of a vertex that enters the mesh, and queues its split if it needs one.
  void enter(Index vertex) {
    const double error = errorOf(vertex);
    move_.errorSum += error;
    if (error > (goal_.norm == Norm::Largest ? goal_.tolerance : 0)) splits_.emplace(error, vertex);
  }

  /// Queues the collapse that makes `vertex`, if the mesh has both its children. No vertex is
  /// collapsed twice or forced twice, so trading collapses for splits terminates.
  void queueCollapse(Index vertex) {
    if (vertex == kNone) return;
    State& state = states_[forest_.updateOf(vertex)];
    if (state != State::Idle || !mesh_.hasChildrenOf(vertex)) return;
    state = State::Queued;
    // Collapses within the tolerance all get the key 0. They then come in the order of the
    // simplification, in which none is blocked.
    const double error = errorOf(vertex);
    collapses_.emplace(goal_.norm == Norm::Largest && error <= goal_.tolerance ? 0 : error, vertex);
  }

  double largestError() {
    while (!splits_.empty() && !mesh_.has(splits_.top().second)) splits_.pop();
    return splits_.empty() ? 0 : splits_.top().first;
  }

  bool isSatisfied() {
    return largestError() == 0 ||
           (goal_.norm == Norm::Sum && goal_.tolerance > 0 && move_.errorSum <= goal_.tolerance);
  }

  /// Whether the goal can afford a collapse with this error.
  bool isAffordable(double error) {
    return error == 0 || (goal_.norm == Norm::Sum && goal_.tolerance > 0 &&
                          (move_.errorSum + error <= kSumHeadroom * goal_.tolerance ||
                           kSumNormRatio * error < largestError()));
  }

  /// Tries to unblock a collapse. Later collapses that were made out of order can block it for
  /// good, so they are undone and queued again. Returns whether the collapse is now allowed.
  bool force(Index vertex) {
    if (forced_[forest_.updateOf(vertex)] || !mesh_.isNextAround(vertex)) return false;
    forced_[forest_.updateOf(vertex)] = true;
    for (const Index slot : {forest_[vertex].slot, forest_.removedSlot(vertex)}) {
      for (Index latest = 0; (latest = mesh_.latestAround(slot)) > vertex;) {
        refine(latest, kMaxTetrahedra);
        for (const Index split : front_.lastSplits()) {
          states_[forest_.updateOf(split)] = State::Idle;
          queueCollapse(split);
        }
      }
    }
    return mesh_.hasChildrenOf(vertex) && front_.mayCollapse(vertex);
  }

  void collapseNext(bool mayForce) {
    const Index vertex = collapses_.top().second;
    collapses_.pop();
    State& state = states_[forest_.updateOf(vertex)] = State::Idle;
    if (!mesh_.hasChildrenOf(vertex) ||
        !(front_.mayCollapse(vertex) || (mayForce && force(vertex))))
      return;
    front_.collapse(vertex);
    state = State::Collapsed;
    const Update& update = forest_[vertex];
    move_.errorSum -= errorOf(update.left) + errorOf(update.right);
    enter(vertex);
    for (const Index corner : mesh_.star(update.slot)) {
      for (const Index slot : mesh_.cellOf(corner).slots) queueCollapse(mesh_.parentAt(slot));
    }
    noteChange();
  }

  /// Makes collapses whose errors are far below `error`. Returns whether that freed any cells.
  bool makeRoomFor(double error) {
    // Collapsing stops once one in this many cells of the budget is free.
    constexpr std::size_t kFreeOneIn = 16;
    const double maxError =
        error / (goal_.norm == Norm::Largest ? kLargestNormRatio : kSumNormRatio);
    const std::size_t before = mesh_.cellCount();
    while (!collapses_.empty() && collapses_.top().first < maxError &&
           mesh_.cellCount() > goal_.budget - goal_.budget / kFreeOneIn)
      collapseNext(false);
    return mesh_.cellCount() < before;
  }

  bool refine(Index vertex, std::size_t budget) {
    if (!mesh_.has(vertex)) return true;
    if (!front_.refine(vertex, budget)) return false;
    for (const Index split : front_.lastSplits()) {
      move_.errorSum -= errorOf(split);
      enter(forest_[split].left);
      enter(forest_[split].right);
    }
    noteChange();
    return true;
  }

  void noteChange() {
    move_.changed = true;
    if (++changes_ % kChunkSize != 0) return;
    progress_.report(std::min(
        1.0, static_cast<double>(mesh_.cellCount()) / static_cast<double>(goal_.budget + 1)));
  }

  VertexFront& front_;
  const FrontMesh& mesh_;
  const VertexForest& forest_;
  const FrontGoal& goal_;
  const Progress& progress_;
  std::priority_queue<Entry> splits_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> collapses_;
  std::vector<State> states_;
  std::vector<bool> forced_;
  std::size_t changes_ = 0;
  FrontMove move_;
};

}  // namespace

FrontMove adaptFront(VertexFront& front, const FrontGoal& goal, const Progress& progress) {
  return FrontAdapter(front, goal, progress).run();
}

}  // namespace tetrascope
