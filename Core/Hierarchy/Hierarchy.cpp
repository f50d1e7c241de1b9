#include "Core/Hierarchy/Hierarchy.h"

#include "Core/Base/Error.h"
#include "Core/Hierarchy/InheritingCut.h"

namespace tetrascope {

std::size_t HierarchyInfo::findChannel(std::size_t array, int component) const {
  const int wanted = channelComponent(arrays[array], component);
  const auto found = std::ranges::find_if(channels, [&](const Channel& channel) {
    return channel.array == array && channel.component == wanted;
  });
  if (found == channels.end())
    throw Error("The hierarchy has no errors of '" + arrays[array].name + "'.");
  return found - channels.begin();
}

TetMesh Hierarchy::original(const Progress& progress) const {
  TetMesh whole;
  forEachOriginalPiece(
      originalCellCount(), [&](TetMesh piece) { whole = std::move(piece); }, progress);
  return whole;
}

std::unique_ptr<Cut> Hierarchy::newCut() const { return withInheritedBounds(*this, newModelCut()); }

}  // namespace tetrascope
