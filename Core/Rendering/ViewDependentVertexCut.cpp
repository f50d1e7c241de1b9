#include "Core/Rendering/ViewDependentVertexCut.h"

#include "Core/Base/Parallel.h"
#include "Core/Hierarchy/Vertices/AdaptFront.h"
#include "Core/Rendering/ImageErrorEstimate.h"

namespace tetrascope {
namespace {

/// The RMS error around a vertex, as a fraction of its largest error, which is what is stored.
constexpr float kTypicalError = 0.5;

/// A front is handed out in patches of about this size; see `divide`.
constexpr std::size_t kCellsPerPatch = 1 << 15;

class ViewDependentVertexCut : public ViewDependentCut {
 public:
  ViewDependentVertexCut(const VertexHierarchy& hierarchy, const Appearance& appearance)
      : hierarchy_(hierarchy),
        tables_(hierarchy.tables()),
        forest_(tables_.forest),
        diagonal_(hierarchy.box().diagonal()),
        channel_(appearance.channel),
        arrays_(appearance.arrays()),
        volumes_(forest_.vertexCount()),
        values_(forest_.vertexCount()) {
    summarizeLeaves();
    for (Index vertex = forest_.leafCount(); vertex < forest_.vertexCount(); ++vertex) {
      for (const Index child : {forest_[vertex].left, forest_[vertex].right}) {
        volumes_[vertex] += volumes_[child];
        values_[vertex].add(values_[child].low);
        values_[vertex].add(values_[child].high);
      }
      if (channel_ && !isOnCells()) values_[vertex].add(valueAt(tables_.pointOf(vertex)));
    }
  }

  void setAppearance(const Appearance& appearance) override {
    estimates_.resize(forest_.vertexCount());
    cellSizes_.resize(forest_.vertexCount());
    parallelEach(estimates_.size(), [&](std::size_t vertex) {
      cellSizes_[vertex] = std::cbrt(volumes_[vertex]);
      estimates_[vertex] = estimateAlone(static_cast<Index>(vertex), appearance);
    });
    // Make the errors monotonic, or a vertex with a small error would hide its children's.
    for (Index vertex = forest_.leafCount(); vertex < forest_.vertexCount(); ++vertex) {
      const ImageErrorEstimate& left = estimates_[forest_[vertex].left];
      const ImageErrorEstimate& right = estimates_[forest_[vertex].right];
      ImageErrorEstimate& parent = estimates_[vertex];
      parent.shownVolume = left.shownVolume + right.shownVolume;
      parent.squaredError = std::max(parent.squaredError, left.squaredError + right.squaredError);
    }
    for (Frame& frame : frames_) frame.view.reset();
  }

  FrameCut choose(FrameKind kind, const View& view, const ViewGoal& goal) override {
    Frame& frame = *(last_ = &frames_[static_cast<int>(kind)]);
    if (frame.view == view && frame.goal == goal) return frame.cut;
    if (!frame.front) frame.front = hierarchy_.newFront();
    const Vec3 reach{length(view.rows[0]), length(view.rows[1]), length(view.rows[2])};
    const auto scaleAt = [&](Index vertex) {
      const Vec3& centre = tables_.positionOf(vertex);
      const double radius = radiusOf(vertex);
      return (estimates_[vertex].shown || goal.outlined) && view.maySee(centre, radius * reach) &&
                     goal.clip.mayIntersect(Box{centre, centre}.expanded(radius))
                 ? pixelsPerUnit(view, centre, 2 * radius)
                 : 0;
    };
    double shownVoxels = 0;
    double wholeVoxels = 0;
    for (const Index root : forest_.roots()) {
      shownVoxels += estimates_[root].shownVolume * std::pow(scaleAt(root), 3);
      wholeVoxels += volumes_[root] * std::pow(scaleAt(root), 3);
    }
    const ImageErrorScale errorScale(view, shownVoxels);
    const auto errorOf = [&](Index vertex) {
      const double scale = scaleAt(vertex);
      const double light = scale > 0 && estimates_[vertex].shown
                               ? squaredErrorOnScreen(estimates_[vertex], cellSizes_[vertex], scale)
                               : 0;
      return goal.outlined
                 ? light + errorScale.ofOutline(surfaceErrorOf(vertex), scale, wholeVoxels)
                 : light;
    };

    const FrontMove move = adaptFront(
        *frame.front, {errorOf, Norm::Sum, errorScale.sumFor(goal.tolerance), goal.budget});
    if (move.changed || frame.cut.drawn.empty()) divide(frame);
    frame.cut.estimatedError = errorScale.rmsOf(move.errorSum);
    frame.view = view;
    frame.goal = goal;
    return frame.cut;
  }

  std::shared_ptr<const Patch> load(Index patch) override {
    const Index at = patch - last_->cut.drawn[0];
    return std::make_shared<Patch>(
        last_->front->patch(last_->slotStarts[at], last_->slotStarts[at + 1], arrays_));
  }

 private:
  struct Frame {
    std::unique_ptr<VertexFront> front;
    std::optional<View> view;
    ViewGoal goal;
    FrameCut cut;
    std::vector<Index> slotStarts;  ///< Each patch's first slot, then the end of the last.
  };

  bool isOnCells() const {
    return tables_.arrays[channel_->array].association == Association::Cells;
  }
  double valueAt(std::size_t tuple) const {
    return tables_.arrays[channel_->array].get(tuple, channel_->component);
  }
  double radiusOf(Index vertex) const {
    return forest_.isLeaf(vertex)
               ? 0
               : diagonal_ * tables_.measures.radii[forest_.updateOf(vertex)].value();
  }

  /// Gives each leaf a quarter of the volume, and the range of values, of its cells in the
  /// original.
  void summarizeLeaves() {
    const std::vector<Tet> cells = hierarchy_.originalCells();
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      const double volume = sizeOf(tables_.cornersOf(cells[cell]));
      Range values;
      for (int i = 0; i < 4 && channel_; ++i)
        values.add(valueAt(isOnCells() ? cell : cells[cell][i]));
      for (const Index leaf : cells[cell]) {
        volumes_[leaf] += volume / 4;
        values_[leaf].add(values.low);
        values_[leaf].add(values.high);
      }
    }
  }

  double surfaceErrorOf(Index vertex) const {
    if (forest_.isLeaf(vertex)) return 0;
    const double drift = diagonal_ * tables_.measures.drifts[forest_.updateOf(vertex)].value();
    return std::pow(kTypicalError * drift * cellSizes_[vertex], 2);
  }

  /// A vertex's estimate without regard to its children's, from a histogram of one bin.
  ImageErrorEstimate estimateAlone(Index vertex, const Appearance& appearance) const {
    const PartShape shape{volumes_[vertex], cellSizes_[vertex], surfaceErrorOf(vertex)};
    ValueBin bin{BFloat16(1), {}};
    return estimateImageError(shape, appearance, [&](const Channel& channel) {
      if (!forest_.isLeaf(vertex))
        bin.rmsError =
            BFloat16(kTypicalError *
                     tables_.measures.errors[channel.array][forest_.updateOf(vertex)].value());
      return ValueDistribution{
          channel_ == channel ? values_[vertex] : channel.range, {&bin, 1}, channel.rangeWidth};
    });
  }

  /// Divides the front into patches, so that all cores can prepare them. They get new numbers,
  /// since a number must always stand for the same cells.
  void divide(Frame& frame) {
    const FrontMesh& mesh = frame.front->mesh();
    frame.slotStarts.clear();
    frame.cut.drawn.clear();
    std::size_t corners = 0;
    mesh.forEachSlot([&](Index slot) {
      if (corners >= 4 * kCellsPerPatch * frame.slotStarts.size()) {
        frame.slotStarts.push_back(slot);
        frame.cut.drawn.push_back(nextPatch_++);
      }
      corners += mesh.star(slot).size();
    });
    frame.slotStarts.push_back(forest_.leafCount());
    frame.cut.all = frame.cut.drawn;
  }

  const VertexHierarchy& hierarchy_;
  const VertexTables& tables_;
  const VertexForest& forest_;
  double diagonal_;
  std::optional<Channel> channel_;
  std::vector<std::size_t> arrays_;

  // The next four lists are by vertex. A vertex's volume and value range cover its whole subtree.
  std::vector<double> volumes_;
  std::vector<Range> values_;
  std::vector<double> cellSizes_;
  std::vector<ImageErrorEstimate> estimates_;

  std::array<Frame, 2> frames_;
  Frame* last_ = nullptr;
  Index nextPatch_ = 0;
};

}  // namespace

std::unique_ptr<ViewDependentCut> newViewDependentVertexCut(const VertexHierarchy& hierarchy,
                                                            const Appearance& appearance) {
  return std::make_unique<ViewDependentVertexCut>(hierarchy, appearance);
}

}  // namespace tetrascope
