#pragma once

#include <vtkType.h>

#include <memory>

#include "Core/Hierarchy/BuildHierarchy.h"

class vtkDataObject;

namespace tetrascope {

/// The input as one mesh. If a hierarchy is attached, that is its original rather than the cut in
/// hand.
TetMesh fullMeshOf(vtkDataObject& input);

/// The hierarchy that is attached to the input on every rank, or null.
std::shared_ptr<const Hierarchy> attachedOnAll(const Communicator& comm, vtkDataObject& input);

struct InputPartition {
  TetMesh mesh;
  std::string blockIdName;  ///< Empty if there are no blocks.
};

/// This rank's partition of what fullMeshOf gives. This is a collective call.
InputPartition fullPartitionOf(const Communicator& comm, vtkDataObject& input);

/// Finds the hierarchy for an input: the one attached to it, or else one that it builds and keeps
/// for as long as the input stays the same.
class HierarchySource {
 public:
  explicit HierarchySource(HierarchyOptions options = {}) : options_(std::move(options)) {}

  std::shared_ptr<const Hierarchy> hierarchyOf(const Communicator& comm, vtkDataObject& input,
                                               const Progress& progress);

 private:
  HierarchyOptions options_;
  std::shared_ptr<const Hierarchy> built_;
  vtkMTimeType builtFrom_ = 0;
};

}  // namespace tetrascope
