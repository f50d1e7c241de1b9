#pragma once

#include <memory>

#include "Core/Hierarchy/Hierarchy.h"

class vtkDataObject;
class vtkUnstructuredGrid;

namespace tetrascope {

/// Attaches a hierarchy to a finished grid, so that it travels down the pipeline with shallow
/// copies. The grid's points must be its own, not an input's.
///
/// `isSizeChosen` says that the user has set the size of the grid, which is a cut.
void attachHierarchy(vtkUnstructuredGrid& grid, std::shared_ptr<const Hierarchy> hierarchy,
                     bool isSizeChosen = false);

/// Like attachHierarchy, for one that is made only if it is asked for. `make` must return the same
/// one each time. If the grid is its finest mesh, `finest` may hold that too, for drawing it
/// without the hierarchy.
using LazyHierarchy = std::function<std::shared_ptr<const Hierarchy>()>;
void attachLazily(vtkUnstructuredGrid& grid, LazyHierarchy make, bool isSizeChosen,
                  std::shared_ptr<const Patch> finest = {});

/// The `finest` mesh that was attached, or null.
std::shared_ptr<const Patch> attachedFinestMesh(vtkDataObject* data);

/// Whether attachedHierarchy would return one, without making it.
bool hasHierarchy(vtkDataObject* data);

/// The hierarchy that was attached to this grid or to one that it is a shallow copy of. Null if
/// there is none, or if any point, cell or array has been changed, added or removed since.
std::shared_ptr<const Hierarchy> attachedHierarchy(vtkDataObject* data);

/// Whether a hierarchy is attached, and the user has set the size of this cut of it.
bool isSizeChosen(vtkDataObject* data);

}  // namespace tetrascope
