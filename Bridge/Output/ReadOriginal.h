#pragma once

#include "Bridge/Output/WriteOriginal.h"
#include "Core/Formats/Tetlod/TetlodFile.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// The VTK type of a dataset with these pieces, of which there must be some.
int typeOfOriginal(std::span<const Piece> pieces);

/// The extent of all of its pieces together, if it is a structured grid.
std::optional<std::array<int, 6>> wholeExtentOf(std::span<const Piece> pieces);

/// Fills `output` with this rank's part of a step's dataset, and reports the bounds of its arrays.
/// The pieces that were written are dealt out in runs, and a rank with several joins them. A
/// structured grid goes to rank 0 whole.
void readOriginal(TetlodFile& file, std::size_t step, const ArrayFilter& filter,
                  const Communicator& comm, OriginalWriter& writer, vtkDataObject& output);

}  // namespace tetrascope
