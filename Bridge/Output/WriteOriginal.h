#pragma once

#include <vtkSmartPointer.h>

#include <map>

#include "Core/Mesh/Dataset/Dataset.h"

class vtkDataObject;
class vtkDataSet;

namespace tetrascope {

/// The VTK type that a node comes back as. `kind` is that of its block, if it is one. It is the
/// type that was read, except for those that Core holds as another.
int typeToWrite(const DatasetNode& node, BlockKind kind);

/// The inverse of readDataset. Blocks whose mesh is one of the last call's share its VTK arrays.
class OriginalWriter {
 public:
  /// Returns one object for each dataset.
  std::vector<vtkSmartPointer<vtkDataObject>> write(std::span<const Dataset> datasets);

 private:
  using Structures = std::map<std::shared_ptr<const BlockMesh>, vtkSmartPointer<vtkDataSet>>;

  vtkSmartPointer<vtkDataObject> writeNode(std::span<const DatasetNode>& nodes,
                                           std::span<const DataBlock>& blocks);
  vtkSmartPointer<vtkDataSet> writeBlock(const DatasetNode& node, const DataBlock& block);

  Structures earlier_;
  Structures present_;
};

}  // namespace tetrascope
