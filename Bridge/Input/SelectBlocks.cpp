#include "Bridge/Input/SelectBlocks.h"

#include <vtkDataAssembly.h>
#include <vtkDataAssemblyUtilities.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkNew.h>
#include <vtkPartitionedDataSetCollection.h>

#include <algorithm>

#include "Bridge/Versions.h"

namespace tetrascope {
namespace {

/// The flat indices of the nodes that the selectors name.
std::vector<unsigned> selectedNodes(vtkDataObjectTree& tree, const BlockSelection& selection) {
  auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(&tree);
  if (selection.assembly == "Assembly" && collection != nullptr &&
      collection->GetDataAssembly() != nullptr)
    return vtkDataAssemblyUtilities::GetSelectedCompositeIds(
        selection.selectors, collection->GetDataAssembly(), collection);
  vtkNew<vtkDataAssembly> hierarchy;
  if (!vtkDataAssemblyUtilities::GenerateHierarchy(&tree, hierarchy)) return {0};
  return vtkDataAssemblyUtilities::GetSelectedCompositeIds(selection.selectors, hierarchy);
}

/// Appends a flag for a node and for each below it, in the order of their flat indices.
void flagShown(vtkDataObject* node, bool isShown, const std::vector<unsigned>& selected,
               std::vector<bool>& flags) {
  isShown |= std::ranges::count(selected, flags.size()) > 0;
  flags.push_back(isShown);
  auto* tree = treeOf(node);
  if (tree == nullptr) return;
  const auto child = vtk::TakeSmartPointer(tree->NewTreeIterator());
  child->SkipEmptyNodesOff();
  child->VisitOnlyLeavesOff();
  child->TraverseSubTreeOff();
  for (child->InitTraversal(); child->IsDoneWithTraversal() == 0; child->GoToNextItem())
    flagShown(child->GetCurrentDataObject(), isShown, selected, flags);
}

}  // namespace

vtkSmartPointer<vtkDataObject> selectBlocks(vtkDataObject& input, const BlockSelection& selection) {
  auto* tree = treeOf(&input);
  if (tree == nullptr || std::ranges::count(selection.selectors, "/") > 0) return &input;
  std::vector<bool> isShown;
  flagShown(tree, false, selectedNodes(*tree, selection), isShown);
  if (isShown[0]) return &input;
  const auto shown = vtk::TakeSmartPointer(tree->NewInstance());
  shown->CopyStructure(tree);
  const auto leaf = vtk::TakeSmartPointer(tree->NewIterator());
  for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem()) {
    if (isShown.at(leaf->GetCurrentFlatIndex()))
      shown->SetDataSet(leaf, leaf->GetCurrentDataObject());
  }
  return shown;
}

}  // namespace tetrascope
