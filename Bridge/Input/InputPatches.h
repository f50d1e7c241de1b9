#pragma once

#include "Bridge/Input/InputMesh.h"
#include "Core/Mesh/BoundaryPatches.h"

class vtkObject;

namespace tetrascope {

/// The surface blocks of an input that lie on its volume's boundary, and their way into the output
/// of a simplifier.
class InputPatches {
 public:
  /// Finds the patches if `keeps` is true, and appends the array that marks them to the volume's
  /// mesh. Tells the user of the cells that are still left out, which `volume` must not have done.
  /// Warnings go to `owner`. This is a collective call.
  InputPatches(vtkObject& owner, vtkDataObject& input, InputVolume& volume, bool keeps,
               const Communicator& comm);

  /// For CollapseOptions::patchArray.
  std::string arrayName() const;

  /// Writes a result like the input, with the patches on its boundary. Warns of those whose area
  /// has changed much.
  void write(const TetMesh& result, vtkDataObject& output) const;

 private:
  vtkObject& owner_;
  const InputVolume& volume_;
  std::optional<BoundaryPatches> patches_;
  std::vector<vtkDataSet*> blocks_;  ///< For each patch.
};

}  // namespace tetrascope
