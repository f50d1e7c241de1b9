#include "Representations/MultiresolutionProp.h"

#include <vtkMatrix4x4.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

#include <utility>

#include "Bridge/Pipeline/Redraw.h"
#include "Core/Base/Error.h"
#include "Core/Rendering/RankDivision.h"

namespace tetrascope {

bool MultiresolutionProp::reportingOnce(const std::function<void()>& work) {
  bool isDone = false;
  guarded(*this, [&] {
    try {
      work();
      isDone = true;
      lastError_.clear();
    } catch (const std::exception& error) {
      if (std::exchange(lastError_, error.what()) != error.what()) throw;
    }
  });
  return isDone;
}

// For a screenshot, ParaView turns the swapping of buffers off.
bool MultiresolutionProp::canBeRefined(vtkRenderer& renderer) {
  return canRedraw() && renderer.GetRenderWindow()->GetSwapBuffers() != 0;
}

FrameKind MultiresolutionProp::beginFrame(vtkRenderer& renderer) {
  // ParaView asks for 5 frames a second while the user drags, whatever its own level-of-detail
  // settings are.
  constexpr double kMinInteractiveRate = 1;
  const bool isInteractive =
      renderer.GetRenderWindow()->GetDesiredUpdateRate() >= kMinInteractiveRate;
  RenderedVolume& volume = *placed.volume;
  const bool isAsked = settings.needsHierarchy(volume.cellCount(), isInteractive);
  // A script's later pictures must not depend on the clock, so there any drag counts as slow.
  const bool dragsSlowly = isInteractive && (pacer_.needsLessDetail() || !canRedraw()) &&
                           volume.cellCount() > RenderedVolume::kFewCells;
  if (isAsked || dragsSlowly || (settings.errorTolerance > 0 && volume.wouldHierarchyPay()))
    volume.startBuilding(requestRedraw);
  try {
    volume.takeBuilt(!canBeRefined(renderer) && (isAsked || !isInteractive));
  } catch (const std::exception& error) {
    vtkWarningMacro("All cells are drawn, because no hierarchy could be built: " << error.what());
  }
  return isInteractive ? FrameKind::Interactive : FrameKind::Still;
}

std::shared_ptr<const void> MultiresolutionProp::source() const {
  if (placed.volume->hierarchy()) return placed.volume->hierarchy();
  return placed.volume->original();
}

const View& MultiresolutionProp::viewForCut(const View& view) {
  if (!settings.freezeView || !cutView_) cutView_ = view;
  return *cutView_;
}

ViewGoal MultiresolutionProp::goalFor(FrameKind kind) const {
  if (!(settings.errorTolerance >= 0)) throw Error("ErrorTolerance must not be negative.");
  ViewGoal goal = settings.goal();
  if (kind == FrameKind::Still) return goal;
  if (!(settings.interactiveFrameRate > 0)) throw Error("InteractiveFrameRate must be positive.");
  goal.budget = settings.isPaced()
                    ? pacer_.budget(goal.budget)
                    : std::min<std::size_t>(goal.budget, std::max(0, settings.interactiveBudget));
  return goal;
}

std::size_t MultiresolutionProp::cacheBytes() const {
  return static_cast<std::size_t>(std::max(0, settings.cacheMegabytes)) << 20;
}

void MultiresolutionProp::recordFrame(FrameKind kind, std::size_t cells,
                                      std::optional<double> seconds) {
  if (kind == FrameKind::Interactive) {
    if (seconds && settings.isPaced())
      pacer_.recordInteractive(*seconds, settings.interactiveFrameRate);
    return;
  }
  if (seconds) pacer_.recordStill(*seconds, cells, settings.interactiveFrameRate);
  const bool isOver = placed.volume->hierarchy() && cells > settings.goal().budget;
  if (isOver && !wasOverBudget_)
    note("Even the coarsest mesh exceeds TetrahedronBudget, with " + std::to_string(cells) +
         " tetrahedra. Cells that have a fault, or any value that is not finite, are never "
         "coarsened.");
  wasOverBudget_ = isOver;
}

VolumeSource::Transform MultiresolutionProp::toWorld() {
  VolumeSource::Transform rows;
  for (int axis = 0; axis < 3; ++axis) {
    const double* row = GetMatrix()->Element[axis];
    rows[axis] = {{row[0], row[1], row[2]}, row[3]};
  }
  return rows;
}

double* MultiresolutionProp::GetBounds() {
  if (isEmpty()) return nullptr;
  const Box box = boxInWorld(toWorld(), placed.volume->box());
  std::ranges::copy(std::array{box.low.x, box.high.x, box.low.y, box.high.y, box.low.z, box.high.z},
                    Bounds);
  return Bounds;
}

}  // namespace tetrascope
