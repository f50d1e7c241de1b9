#pragma once

#include <vtkSmartPointer.h>
#include <vtkType.h>

#include <memory>

#include "Bridge/Input/InputMesh.h"
#include "Core/Error/ErrorLimits.h"
#include "Core/Hierarchy/BuildHierarchy.h"

class vtkDataObject;
class vtkObject;

namespace tetrascope {

/// The input as one mesh. If a hierarchy is attached, that is its original rather than the cut in
/// hand.
TetMesh fullMeshOf(vtkDataObject& input, OtherCells others = OtherCells::LeftOut);

/// The hierarchy that is attached to the input on every rank, or null.
std::shared_ptr<const Hierarchy> attachedOnAll(const Communicator& comm, vtkDataObject& input);

struct InputPartition {
  TetMesh mesh;
  std::string blockIdName;  ///< Empty if there are no blocks.
};

/// This rank's partition of what fullMeshOf gives. This is a collective call.
InputPartition fullPartitionOf(const Communicator& comm, vtkDataObject& input,
                               OtherCells others = OtherCells::LeftOut);

/// The bounds that a hierarchy of what fullMeshOf gives must inherit. Warns if the input has errors
/// without a bound. This is a collective call.
InheritedBounds boundsToInherit(vtkObject& owner, vtkDataObject& input, const Communicator& comm);

/// For a filter that must keep `error` in the named arrays, against the original of the hierarchy
/// that is attached to `input`. Returns that original if it fits in memory, and otherwise a cut
/// within half of the error, with its bounds in the field data. Returns null if there is no
/// hierarchy, or if the user has chosen the size of the cut in hand. This is a collective call.
vtkSmartPointer<vtkDataObject> cutFineEnoughFor(vtkDataObject& input,
                                                std::span<const std::string> arrays, double error,
                                                ErrorUnits units, const Communicator& comm,
                                                const Progress& progress);

/// Finds the hierarchy for an input: the one attached to it, or else one that it builds and keeps
/// for as long as the input stays the same.
class HierarchySource {
 public:
  explicit HierarchySource(HierarchyOptions options = {}) : options_(std::move(options)) {}

  /// Warnings go to `owner`. This is a collective call.
  std::shared_ptr<const Hierarchy> hierarchyOf(vtkObject& owner, const Communicator& comm,
                                               vtkDataObject& input, const Progress& progress);

 private:
  HierarchyOptions options_;
  std::shared_ptr<const Hierarchy> built_;
  vtkMTimeType builtFrom_ = 0;
};

}  // namespace tetrascope
