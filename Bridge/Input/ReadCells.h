#pragma once

#include "Core/Mesh/Dataset/Dataset.h"

class vtkDataSet;

namespace tetrascope {

/// Copies the cells of a dataset that is not structured. A curved volume cell gets tetrahedra over
/// all its nodes as substitutes, and a linear one that Core does not know gets a polyhedron. Throws
/// an Error for a point that does not exist, or a damaged list of faces.
CellList readCells(vtkDataSet& dataSet);

}  // namespace tetrascope
