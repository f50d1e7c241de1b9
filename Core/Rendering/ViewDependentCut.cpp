#include "Core/Rendering/ViewDependentCut.h"

#include "Core/Rendering/ViewDependentPatchCut.h"
#include "Core/Rendering/ViewDependentVertexCut.h"

namespace tetrascope {

std::unique_ptr<ViewDependentCut> newViewDependentCut(const Hierarchy& hierarchy,
                                                      const Appearance& appearance) {
  if (isVertexLevel(hierarchy.model))
    return newViewDependentVertexCut(dynamic_cast<const VertexHierarchy&>(hierarchy), appearance);
  return std::make_unique<ViewDependentPatchCut>(dynamic_cast<const PatchHierarchy&>(hierarchy),
                                                 appearance);
}

}  // namespace tetrascope
