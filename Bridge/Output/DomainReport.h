#pragma once

#include "Core/Error/DomainChange.h"
#include "Core/Partition/Communicator.h"

class vtkDataObject;

namespace tetrascope {

/// Reports what a simplifier has done to the domain. Both calls are collective, and rank 0 needs
/// room for all of the boundary.
class DomainReport {
 public:
  /// Keeps what it needs of the input, so `original` may go. `comm` must outlive this object.
  DomainReport(const TetMesh& original, const Communicator& comm)
      : comm_(comm), original_(gathered(original)) {}

  /// Adds the metrics VolumeChange and BoundaryError.
  void addTo(vtkDataObject& output, const TetMesh& result) const;

 private:
  Domain gathered(const TetMesh& mesh) const;

  const Communicator& comm_;
  Domain original_;
};

}  // namespace tetrascope
