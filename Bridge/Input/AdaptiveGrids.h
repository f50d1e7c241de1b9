#pragma once

#include <vtkSmartPointer.h>

class vtkDataObject;

namespace tetrascope {

/// The input with an unstructured grid in place of each hyper-tree grid, which is no vtkDataSet. An
/// input without any is returned as it is.
vtkSmartPointer<vtkDataObject> withoutHyperTreeGrids(vtkDataObject& input);

}  // namespace tetrascope
