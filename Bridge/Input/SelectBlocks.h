#pragma once

#include <vtkSmartPointer.h>

#include <string>
#include <vector>

class vtkDataObject;

namespace tetrascope {

/// ParaView's choice of blocks: path queries in the named assembly.
struct BlockSelection {
  std::vector<std::string> selectors{"/"};
  std::string assembly = "Hierarchy";

  bool operator==(const BlockSelection&) const = default;
};

/// The input with its other blocks missing. If there are none, it is returned as it is.
vtkSmartPointer<vtkDataObject> selectBlocks(vtkDataObject& input, const BlockSelection& selection);

}  // namespace tetrascope
