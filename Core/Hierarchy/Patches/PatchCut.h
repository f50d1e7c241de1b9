#pragma once

#include "Core/Hierarchy/Patches/CutSelection.h"

namespace tetrascope {

/// Chooses by the patches' proven bounds, and reads only those that the last cut lacked.
class PatchCut : public Cut {
 public:
  explicit PatchCut(const PatchHierarchy& hierarchy) : hierarchy_(hierarchy) {}

  AdaptedMesh adapt(const AdaptOptions& options, const Progress& progress) override;
  std::vector<CurvePoint> errorCurve(const AdaptOptions& options) const override;

 private:
  CutGoal goalFor(const ErrorGoal& wanted) const;

  const PatchHierarchy& hierarchy_;
  std::vector<Index> numbers_;  ///< Ascending.
  std::vector<std::shared_ptr<const Patch>> patches_;
};

}  // namespace tetrascope
