#include "Core/Hierarchy/Patches/CutSelection.h"

#include <algorithm>
#include <queue>

namespace tetrascope {
namespace {

/// The state of one `selectCut`: the set of refined nodes, and the cost and error of its cut.
class Refiner {
 public:
  Refiner(const PatchHierarchy& hierarchy, const CutGoal& goal)
      : hierarchy_(hierarchy), goal_(goal), refined_(hierarchy.nodeCount) {
    for (const Index patch : hierarchy.coarsestPatches()) {
      cost_ += goal.costs[patch];
      activate(patch);
    }
  }

  CutSelection run() {
    CutSelection cut;
    cut.limitedByBudget = cost_ > static_cast<double>(goal_.budget);
    while (!queue_.empty() && !satisfied()) {
      const Index node = queue_.top().second;
      queue_.pop();
      // A node is queued once for each of its outputs, and may have been forced since.
      if (!refined_[node] && !refine(node)) cut.limitedByBudget = true;
    }
    for (Index patch = 0; patch < hierarchy_.patches.size(); ++patch) {
      const PatchInfo& info = hierarchy_.patches[patch];
      if ((info.consumer == kNone || refined_[info.consumer]) && !isRefined(info.producer))
        cut.patches.push_back(patch);
    }
    return cut;
  }

 private:
  bool isRefined(Index node) const { return node != kNone && refined_[node]; }

  /// Whether the tolerance is met. The queue must not be empty.
  bool satisfied() const {
    if (goal_.norm == Norm::Largest) return queue_.top().first <= goal_.tolerance;
    return goal_.tolerance > 0 && errorSum_ <= goal_.tolerance;
  }

  /// By how much the cut's cost grows when the node's outputs are replaced by its inputs.
  double addedCost(Index node) const {
    double cost = 0;
    for (const Index patch : hierarchy_.inputs(node)) cost += goal_.costs[patch];
    for (const Index patch : hierarchy_.outputs(node)) cost -= goal_.costs[patch];
    return cost;
  }

  double errorPerCost(Index node) const {
    double error = 0;
    for (const Index patch : hierarchy_.outputs(node)) error += goal_.errors[patch];
    return error / std::max(1.0, addedCost(node));
  }

  /// Counts the error of a patch that enters the cut, and queues the node that would refine it.
  void activate(Index patch) {
    const Index producer = hierarchy_.patches[patch].producer;
    errorSum_ += goal_.errors[patch];
    if (producer == kNone || goal_.errors[patch] == 0) return;
    queue_.emplace(goal_.norm == Norm::Largest ? goal_.errors[patch] : errorPerCost(producer),
                   producer);
  }

  /// Refines the node and, transitively, the consumers of its outputs. Returns false, with nothing
  /// changed, if that would exceed the budget.
  bool refine(Index node) {
    std::vector<Index> nodes{node};
    refined_[node] = true;
    double added = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      added += addedCost(nodes[i]);
      for (const Index patch : hierarchy_.outputs(nodes[i])) {
        const Index consumer = hierarchy_.patches[patch].consumer;
        if (consumer == kNone || refined_[consumer]) continue;
        refined_[consumer] = true;
        nodes.push_back(consumer);
      }
    }
    if (added > 0 && cost_ + added > static_cast<double>(goal_.budget)) {
      for (const Index undone : nodes) refined_[undone] = false;
      return false;
    }
    cost_ += added;
    for (const Index done : nodes) {
      for (const Index patch : hierarchy_.outputs(done)) errorSum_ -= goal_.errors[patch];
      for (const Index patch : hierarchy_.inputs(done)) activate(patch);
    }
    return true;
  }

  const PatchHierarchy& hierarchy_;
  const CutGoal& goal_;
  std::vector<bool> refined_;                            ///< By node.
  std::priority_queue<std::pair<double, Index>> queue_;  ///< Priorities and nodes.
  double cost_ = 0;
  double errorSum_ = 0;
};

}  // namespace

CutSelection selectCut(const PatchHierarchy& hierarchy, const CutGoal& goal) {
  return Refiner(hierarchy, goal).run();
}

std::vector<bool> patchesThatMatter(const PatchHierarchy& hierarchy,
                                    const std::function<bool(const PatchInfo&)>& test) {
  std::vector<bool> matters(hierarchy.patches.size());
  for (const Index patch : hierarchy.finestPatches())
    matters[patch] = test(hierarchy.patches[patch]);
  // Node numbers are a topological order, from fine to coarse.
  for (Index node = 0; node < hierarchy.nodeCount; ++node) {
    const bool inherited = std::ranges::any_of(hierarchy.inputs(node),
                                               [&](Index patch) { return bool{matters[patch]}; });
    for (const Index patch : hierarchy.outputs(node))
      matters[patch] = inherited || test(hierarchy.patches[patch]);
  }
  return matters;
}

std::vector<ArrayError> errorsOf(const PatchHierarchy& hierarchy, std::span<const Index> patches) {
  std::vector<ArrayError> errors(hierarchy.arrays.size());
  for (const Index patch : patches) {
    for (std::size_t i = 0; i < errors.size(); ++i) {
      const ArrayError& error = hierarchy.patches[patch].errors[i];
      errors[i].bound = std::max(errors[i].bound, error.bound);
      errors[i].sampled.add(error.sampled);
    }
  }
  return errors;
}

}  // namespace tetrascope
