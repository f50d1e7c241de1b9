#include "Core/Hierarchy/Vertices/AdaptFront.h"

#include <queue>

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// A split is worth a collapse only if it has so many times the error. That keeps a cut calm.
constexpr double kLargestTrade = 2;
constexpr double kSumTrade = 16;

/// A sum is let rise only to this share of its tolerance, for the same reason.
constexpr double kSumHeadroom = 0.8;

/// A split that does not fit the budget may be followed by a smaller one that does.
constexpr int kMaxMisfits = 12;

class Mover {
 public:
  Mover(VertexFront& front, const FrontGoal& goal, const Progress& progress)
      : front_(front),
        mesh_(front.mesh()),
        forest_(mesh_.forest()),
        goal_(goal),
        progress_(progress),
        states_(forest_.updateCount()),
        forced_(forest_.updateCount()) {}

  FrontMove run() {
    // Refining anew is then less work than collapsing.
    if (mesh_.cellCount() / 4 > goal_.budget) reset();
    fillQueues();
    while (!collapses_.empty() && (isOverBudget() || isSpare(collapses_.top().first)))
      collapseNext(true);
    // Only the coarsest mesh is sure to be the smallest.
    if (isOverBudget() && reset()) fillQueues();
    move_.limitedByBudget = isOverBudget();
    for (int misfits = 0; misfits < kMaxMisfits && !isOverBudget() && !isSatisfied();) {
      const auto [error, vertex] = splits_.top();
      splits_.pop();
      if (refine(vertex, goal_.budget) || (makeRoomFor(error) && refine(vertex, goal_.budget)))
        continue;
      move_.limitedByBudget = true;
      ++misfits;
    }
    return move_;
  }

 private:
  using Entry = std::pair<double, Index>;
  enum class State : std::uint8_t { Idle, Queued, Collapsed };

  bool isOverBudget() const { return mesh_.cellCount() > goal_.budget; }
  double errorOf(Index vertex) const { return forest_.isLeaf(vertex) ? 0 : goal_.errorOf(vertex); }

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
      offerCollapse(mesh_.parentAt(slot));
    });
  }

  void enter(Index vertex) {
    const double error = errorOf(vertex);
    move_.errorSum += error;
    if (error > (goal_.norm == Norm::Largest ? goal_.tolerance : 0)) splits_.emplace(error, vertex);
  }

  /// No vertex is collapsed twice or forced twice, so the trading ends.
  void offerCollapse(Index vertex) {
    if (vertex == kNone) return;
    State& state = states_[forest_.updateOf(vertex)];
    if (state != State::Idle || !mesh_.hasChildrenOf(vertex)) return;
    state = State::Queued;
    // Those that are spare go in the order of the simplification, in which none is blocked.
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

  bool isSpare(double error) {
    return error == 0 || (goal_.norm == Norm::Sum && goal_.tolerance > 0 &&
                          (move_.errorSum + error <= kSumHeadroom * goal_.tolerance ||
                           kSumTrade * error < largestError()));
  }

  /// Later collapses that were made out of order can block one for good. They are then undone.
  bool force(Index vertex) {
    if (forced_[forest_.updateOf(vertex)] || !mesh_.isNextAround(vertex)) return false;
    forced_[forest_.updateOf(vertex)] = true;
    for (const Index slot : {forest_[vertex].slot, forest_.removedSlot(vertex)}) {
      for (Index latest = 0; (latest = mesh_.latestAround(slot)) > vertex;) {
        refine(latest, kMaxTetrahedra);
        for (const Index split : front_.lastSplits()) {
          states_[forest_.updateOf(split)] = State::Idle;
          offerCollapse(split);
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
      for (const Index slot : mesh_.cellOf(corner).slots) offerCollapse(mesh_.parentAt(slot));
    }
    noteChange();
  }

  bool makeRoomFor(double error) {
    const double worth = error / (goal_.norm == Norm::Largest ? kLargestTrade : kSumTrade);
    const std::size_t before = mesh_.cellCount();
    while (!collapses_.empty() && collapses_.top().first < worth &&
           mesh_.cellCount() > goal_.budget - goal_.budget / 16)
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
  return Mover(front, goal, progress).run();
}

}  // namespace tetrascope
