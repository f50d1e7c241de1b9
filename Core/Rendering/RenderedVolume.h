#pragma once

#include <atomic>
#include <future>
#include <map>

#include "Core/Hierarchy/Hierarchy.h"

namespace tetrascope {

/// What a representation draws: a hierarchy, or a plain mesh that may get one later.
///
/// Drawing a mesh without its transparent cells is far quicker than building its hierarchy. So that
/// is built only on demand, or once the frames so far have taken about as long as the build will.
/// Frames are counted by their cells, not by the clock, so a script gives the same pictures on
/// every run.
class RenderedVolume {
 public:
  explicit RenderedVolume(std::shared_ptr<const Hierarchy> hierarchy);

  /// `box` holds the mesh, and those of all other ranks.
  RenderedVolume(std::shared_ptr<const Patch> mesh, const Box& box);

  /// Cancels a build that is under way.
  ~RenderedVolume() { isCancelled_ = true; }

  const Box& box() const { return box_; }
  const std::vector<ArrayInfo>& arrays() const { return arrays_; }
  std::size_t cellCount() const {
    return hierarchy_ ? hierarchy_->originalCellCount() : original_->mesh.cells.size();
  }

  /// One component of an array, or its magnitude. Throws an Error for text, or for a component that
  /// the array lacks.
  const Channel& channel(std::size_t array, int component) const;

  /// Exactly one of these two is not null.
  const std::shared_ptr<const Patch>& original() const { return original_; }
  const std::shared_ptr<const Hierarchy>& hierarchy() const { return hierarchy_; }

  /// A cut would save little of a frame with fewer cells.
  static constexpr std::size_t kFewCells = 300'000;

  /// Records a still frame from a new camera, which showed so many cells.
  void recordFrame(std::size_t cells) { cellsDrawn_ += cells - std::min(cells, kFewCells); }
  bool wouldHierarchyPay() const;

  /// Starts the build on another thread, if it has not begun. `whenReady` is called on that thread.
  void startBuilding(const std::function<void()>& whenReady);

  /// Replaces the mesh by its hierarchy, if that has been built, or is being built and it `waits`.
  /// Throws what the build has thrown, once. The mesh then stays.
  void takeBuilt(bool waits);

 private:
  std::shared_ptr<const Patch> original_;
  std::shared_ptr<const Hierarchy> hierarchy_;
  Box box_;
  std::vector<ArrayInfo> arrays_;
  mutable std::map<std::pair<std::size_t, int>, Channel> channels_;  ///< Those of the plain mesh.
  std::size_t cellsDrawn_ = 0;
  std::atomic<bool> isCancelled_ = false;
  std::future<std::shared_ptr<const Hierarchy>> built_;
  std::future<void> building_;  ///< It comes last, since its destructor waits for the thread.
};

}  // namespace tetrascope
