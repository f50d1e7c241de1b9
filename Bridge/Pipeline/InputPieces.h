#pragma once

#include <optional>

#include "Bridge/Input/InputMesh.h"
#include "Core/OutOfCore/BuildOutOfCore.h"

class vtkAlgorithm;
class vtkDataObject;
class vtkDataSet;
class vtkInformation;

namespace tetrascope {

/// Converts the property MemoryLimit to bytes. 0 stands for half of usableMemory. Throws an Error
/// if it is negative.
std::size_t bytesWithin(int megabytes);

/// The input as pieces for an out-of-core build, or nothing if a build in memory needs at most
/// `bytes`. The input must outlive the pieces.
std::optional<MeshPieces> piecesIfTooLarge(vtkDataObject& input, std::size_t bytes,
                                           OtherCells others = OtherCells::LeftOut);

/// Call this in a consumer's RequestUpdateExtent. If its source can stream and has not run yet,
/// this asks for only a small probe piece, and returns true. RequestData must then call
/// `pullIfTooLarge`. A source whose output `isOutdated` counts as not having run.
bool askForProbe(vtkAlgorithm& consumer, vtkInformation& request, bool isOutdated = false);

/// Estimates the source's size from the probe, and returns pieces that it streams on demand. If the
/// whole fits in `bytes`, this has the source make all of it, and returns nothing.
/// `store` gets each piece or slab with all its cells, as the source has made it.
std::optional<MeshPieces> pullIfTooLarge(vtkAlgorithm& consumer, std::size_t bytes,
                                         const std::function<void(vtkDataSet&)>& store);

/// Estimates the tetrahedra that the input splits into, and how many can be built into a hierarchy
/// within `bytes`.
struct SizeEstimate {
  std::size_t cells = 0;
  std::size_t cellsThatFit = kMaxTetrahedra;
};
SizeEstimate estimateSize(vtkDataObject& input, std::size_t bytes);

}  // namespace tetrascope
