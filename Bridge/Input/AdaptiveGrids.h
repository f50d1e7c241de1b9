#pragma once

#include <vtkSmartPointer.h>

#include <string>

class vtkCompositeDataSet;
class vtkDataObject;
class vtkDataSet;

namespace tetrascope {

/// The input with an unstructured grid in place of each hyper-tree grid, which is no vtkDataSet. An
/// input without any is returned as it is.
vtkSmartPointer<vtkDataObject> withoutHyperTreeGrids(vtkDataObject& input);

/// All blocks of an AMR dataset as one unstructured grid, so that its levels can be made to
/// conform. The cell array `idName` has each cell's block, by its number among all leaves. Returns
/// null for any other dataset, for a single block, and if the blocks' arrays differ.
vtkSmartPointer<vtkDataSet> mergedAmrBlocks(vtkCompositeDataSet& input, const std::string& idName);

}  // namespace tetrascope
