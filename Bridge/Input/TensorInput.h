#pragma once

#include <memory>

#include "Core/Features/Tensors/SmoothTensors.h"
#include "Core/Features/Tensors/TensorField.h"

class vtkAlgorithm;
class vtkDataObject;
class vtkDataSet;

namespace tetrascope::tensors {

/// One dataset and its tensors.
struct TensorBlock {
  vtkDataSet* dataSet;
  Array tensors;

  /// Whether the point or cell is a ghost or hidden.
  bool isAbsent(std::size_t tuple) const;

  /// Moves the tensors into a cloud of the points, or of the cells' centres.
  TensorCloud takeCloud();

  /// Replaces an array of the same name, and leaves the dataset that had it as it was.
  void write(std::span<const Array> arrays) const;
};

/// The blocks that have the algorithm's input array 0, or if none was chosen, the active or first
/// tensors. Throws an Error if the data are not empty and no block has them.
std::vector<TensorBlock> tensorBlocks(vtkAlgorithm& algorithm, vtkDataObject& data);

/// The chosen tensors as one field over the input's volume, whatever its cells and blocks. Null if
/// the input is empty.
std::unique_ptr<TensorField> tensorField(vtkAlgorithm& algorithm, vtkDataObject& input);

}  // namespace tetrascope::tensors
