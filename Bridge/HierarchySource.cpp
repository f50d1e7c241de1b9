#include "Bridge/HierarchySource.h"

#include <vtkDataObject.h>

#include "Bridge/HierarchyHandle.h"
#include "Bridge/InputMesh.h"
#include "Bridge/InputPieces.h"

namespace tetrascope {

TetMesh fullMeshOf(vtkDataObject& input) {
  if (const auto attached = attachedHierarchy(&input)) return attached->original();
  return InputVolume(input).mesh;
}

std::shared_ptr<const Hierarchy> HierarchySource::hierarchyOf(vtkDataObject& input,
                                                              const Progress& progress) {
  if (input.GetMTime() != builtFrom_) built_.reset();
  if (auto attached = attachedHierarchy(&input)) return attached;
  if (!built_) {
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
