#pragma once

#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "Core/Mesh/TetMesh.h"

class vtkDataObject;

namespace tetrascope {

/// Whatever a user brings, as one mesh, and the way back to its structure.
///
/// A composite dataset's blocks are appended, with the cell array BlockId. Where a block lacks an
/// array, it takes that array's lowest value.
class InputMesh {
 public:
  /// Throws an Error if there are cells but none has a volume. Tells the user of any left out.
  explicit InputMesh(vtkDataObject& input);

  TetMesh mesh;

  /// Writes a mesh that has this one's arrays, and perhaps more after them, in the input's
  /// structure. `output` must come from `newOutputFor` the input.
  void writeLikeInput(const TetMesh& result, vtkDataObject& output) const;

 private:
  struct Block {
    std::vector<ArrayInfo> arrays;
    std::vector<std::size_t> positions;  ///< Of those arrays in `mesh`.
  };

  void append(std::vector<TetMesh>& parts);
  TetMesh blockOf(const TetMesh& result, std::span<const Index> cells, const Block& block) const;

  vtkDataObject& input_;
  std::vector<Block> blocks_;  ///< Empty unless the input is composite.
  std::size_t blockIdArray_ = 0;
};

/// An unstructured grid for a dataset, and for a composite dataset one of like structure.
vtkSmartPointer<vtkDataObject> newOutputFor(vtkDataObject& input);

}  // namespace tetrascope
