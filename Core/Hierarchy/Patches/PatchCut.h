#pragma once

#include "Core/Hierarchy/Patches/CutSelection.h"

namespace tetrascope {

/// The Cut of a PatchHierarchy. It runs `selectCut` on the patches' proven bounds, and loads only
/// the patches that the previous cut did not have.
class PatchCut : public Cut {
 public:
  explicit PatchCut(const PatchHierarchy& hierarchy) : hierarchy_(hierarchy) {}

  AdaptedMesh adapt(const AdaptOptions& options, const Progress& progress) override;
  std::vector<CurvePoint> errorCurve(const AdaptOptions& options) const override;

  /// The patches of all pieces that `adapt` would take.
  CutSelection select(const AdaptOptions& options) const;

 private:
  CutGoal goalFor(const ErrorGoal& wanted) const;

  const PatchHierarchy& hierarchy_;
  std::vector<Index> numbers_;  ///< The previous cut's patch numbers, ascending.
  std::vector<std::shared_ptr<const Patch>> patches_;  ///< One for each of `numbers_`.
};

}  // namespace tetrascope
