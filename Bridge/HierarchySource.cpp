#include "Bridge/HierarchySource.h"

#include <vtkDataObject.h>

#include "Bridge/HierarchyHandle.h"
#include "Bridge/InputMesh.h"
#include "Bridge/InputPieces.h"
#include "Core/Hierarchy/Cut.h"
#include "Core/OutOfCore/BuildTogether.h"

namespace tetrascope {

TetMesh fullMeshOf(vtkDataObject& input) {
  if (const auto attached = attachedHierarchy(&input)) return attached->original();
  return InputVolume(input).mesh;
}

std::shared_ptr<const Hierarchy> attachedOnAll(const Team& team, vtkDataObject& input) {
  auto attached = attachedHierarchy(&input);
  return team.any(!attached) ? nullptr : attached;
}

InputShare fullShareOf(const Team& team, vtkDataObject& input) {
  if (const auto attached = attachedOnAll(team, input)) {
    const AdaptOptions finest{.maximumTetrahedra = attached->originalCellCount(),
                              .share = team.rank(),
                              .shares = team.size()};
    return {attached->newCut()->adapt(finest, {}).mesh, {}};
  }
  InputVolume source(input, team);
  return {std::move(source.mesh), source.blockIdName().value_or("")};
}

std::shared_ptr<const Hierarchy> HierarchySource::hierarchyOf(const Team& team,
                                                              vtkDataObject& input,
                                                              const Progress& progress) {
  if (team.any(input.GetMTime() != builtFrom_ || !built_)) built_.reset();
  if (auto attached = attachedOnAll(team, input)) return attached;
  if (!built_ && !team.isAlone()) {
    InputShare share = fullShareOf(team, input);
    built_ = buildTogether(team, std::move(share.mesh), share.blockIdName, options_, progress);
  } else if (!built_) {
    const auto pieces = piecesIfTooLarge(input, bytesWithin(0));
    if (pieces)
      built_ = buildOutOfCore(*pieces, options_, progress);
    else
      built_ = buildHierarchy(InputVolume(input).mesh, options_, progress);
  }
  builtFrom_ = input.GetMTime();
  return built_;
}

}  // namespace tetrascope
