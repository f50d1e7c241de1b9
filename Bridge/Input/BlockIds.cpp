#include "Bridge/Input/BlockIds.h"

#include <vtkDataObjectTree.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkSmartPointer.h>

#include <map>
#include <utility>

#include "Bridge/Versions.h"
#include "Core/Base/Groups.h"

namespace tetrascope {
namespace {

/// The number of each child on the way from the root to a leaf.
using Path = std::vector<Index>;

void listPaths(vtkDataObjectTree& tree, Path path, std::vector<Path>& paths) {
  const auto child = vtk::TakeSmartPointer(tree.NewTreeIterator());
  child->SkipEmptyNodesOff();
  child->VisitOnlyLeavesOff();
  child->TraverseSubTreeOff();
  path.push_back(0);
  for (child->InitTraversal(); child->IsDoneWithTraversal() == 0;
       child->GoToNextItem(), ++path.back()) {
    if (auto* subtree = treeOf(child->GetCurrentDataObject())) {
      listPaths(*subtree, path, paths);
    } else {
      paths.push_back(path);
    }
  }
}

}  // namespace

BlockIds blockIdsOf(vtkCompositeDataSet& composite, std::size_t leafCount,
                    const Communicator& comm) {
  std::vector<Path> paths;
  if (auto* tree = treeOf(&composite)) listPaths(*tree, {}, paths);
  if (paths.size() != leafCount) {
    // An AMR dataset lists all of its blocks on every rank.
    paths.clear();
    for (const Index leaf : allIndices(leafCount)) paths.push_back({leaf});
  }
  Path joined;
  for (const Path& path : paths) {
    joined.insert(joined.end(), path.begin(), path.end());
    joined.push_back(kNone);
  }
  std::map<Path, Index> ids;
  Path path;
  for (const Index step : comm.allGatherConcat(joined)) {
    if (step == kNone) {
      ids.emplace(std::exchange(path, {}), 0);
    } else {
      path.push_back(step);
    }
  }
  BlockIds result;
  for (auto& entry : ids) entry.second = result.count++;
  for (const Path& own : paths) result.ofLeaves.push_back(ids.at(own));
  return result;
}

}  // namespace tetrascope
