#include "Core/Hierarchy/Hierarchy.h"

#include "Core/Base/Error.h"
#include "Core/Hierarchy/InheritingCut.h"

namespace tetrascope {

std::size_t HierarchyInfo::findChannel(std::size_t array, int component) const {
  const ArrayInfo& info = arrays[array];
  if (!info.dictionary.empty())
    throw Error("The array '" + info.name + "' holds text, not numbers.");
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (channels[i].array == array && (info.components == 1 || channels[i].component == component))
      return i;
  }
  throw Error("The array '" + info.name + "' has no component " + std::to_string(component) + ".");
}

TetMesh Hierarchy::original(const Progress& progress) const {
  TetMesh whole;
  forEachOriginalPiece(
      originalCellCount(), [&](TetMesh piece) { whole = std::move(piece); }, progress);
  return whole;
}

std::unique_ptr<Cut> Hierarchy::newCut() const { return withInheritedBounds(*this, newModelCut()); }

}  // namespace tetrascope
