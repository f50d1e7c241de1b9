#include "Core/Rendering/ViewDependentCut.h"

#include "Core/Rendering/ViewDependentPatchCut.h"
#include "Core/Rendering/ViewDependentVertexCut.h"

namespace tetrascope {

std::unique_ptr<ViewDependentCut> newViewDependentCut(const Hierarchy& hierarchy,
                                                      std::optional<std::size_t> channel) {
  if (isVertexLevel(hierarchy.model))
    return newViewDependentVertexCut(dynamic_cast<const VertexHierarchy&>(hierarchy), channel);
  return std::make_unique<ViewDependentPatchCut>(dynamic_cast<const PatchHierarchy&>(hierarchy),
                                                 channel);
}

}  // namespace tetrascope
