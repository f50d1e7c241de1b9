#pragma once

#include <optional>

#include "Core/OutOfCore/BuildOutOfCore.h"

class vtkAlgorithm;
class vtkDataObject;
class vtkInformation;

namespace tetrascope {

/// A MemoryLimit in bytes. 0 stands for half of the machine's memory.
std::size_t bytesWithin(int megabytes);

/// Nothing, if the input fits in so many bytes. It must outlive the pieces.
std::optional<MeshPieces> piecesIfTooLarge(vtkDataObject& input, std::size_t bytes);

/// For a consumer's RequestUpdateExtent. If its source can make pieces and has not run yet, this
/// asks for only a small one, and returns true. Its RequestData must then call `pullIfTooLarge`.
bool askForProbe(vtkAlgorithm& consumer, vtkInformation& request);

/// Pieces that the source makes on demand. If its output fits, has it make all of that instead.
std::optional<MeshPieces> pullIfTooLarge(vtkAlgorithm& consumer, std::size_t bytes);

}  // namespace tetrascope
