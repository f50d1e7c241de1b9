#include "Core/Frontend/KeptCut.h"

#include "Core/Frontend/CutReport.h"
#include "Core/Hierarchy/Patches/TightCut.h"

namespace tetrascope {

void KeptCut::use(std::shared_ptr<const Hierarchy> hierarchy) {
  if (hierarchy == hierarchy_) return;
  cut_.reset();
  hugeValues_.clear();
  hierarchy_ = std::move(hierarchy);
}

AdaptedMesh KeptCut::adapt(const AdaptOptions& options, bool tighten, const Communicator& comm,
                           const Progress& progress, const Messages& messages) {
  // A cut that fails while it moves is in no known state, so it is kept only on success.
  std::unique_ptr<Cut> moving = std::move(cut_);
  if (comm.allReduceOr(!moving)) moving = hierarchy_->newCut();
  auto tight = tighten ? tightCut(*hierarchy_, *moving, options, comm, progress) : std::nullopt;
  AdaptedMesh adapted = tight ? std::move(*tight) : moving->adapt(options, progress);
  cut_ = std::move(moving);
  explainCut(*hierarchy_, options, adapted, hugeValues_, messages);
  return adapted;
}

std::vector<CurvePoint> KeptCut::errorCurve(const AdaptOptions& options) const {
  return cut_ ? cut_->errorCurve(options) : hierarchy_->newCut()->errorCurve(options);
}

}  // namespace tetrascope
