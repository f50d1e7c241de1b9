#pragma once

#include "Core/Formats/Tetlod/PieceDecoder.h"
#include "Core/Formats/Tetlod/StepRecord.h"

namespace tetrascope {

std::vector<Piece> readPieces(const InputFile& file, const StepRecord& step);

/// The path of each block that any of the pieces has, such as "/boundary/inlet". A block without a
/// name goes by its number in its group. There are none unless the dataset is composite.
std::vector<std::string> blockPathsOf(std::span<const Piece> pieces);

/// Appends `array` unless `arrays` has one with its name and association.
void addIfNew(std::vector<ArrayInfo>& arrays, const ArrayInfo& array);

/// The point and cell arrays of all pieces that pass the filter, each once.
std::vector<ArrayInfo> arraysOf(std::span<const Piece> pieces, const ArrayFilter& filter = {});

/// All pieces of a step as one dataset, ready to be split.
struct WholeStep {
  /// If it is composite, each block has its id as a further cell array. Its tree is not kept.
  Dataset dataset;
  /// The step's, with only the arrays that were read, and what its pieces need.
  HierarchyOptions options;
};

WholeStep readWholeStep(const InputFile& file, const StepRecord& step, const ArrayFilter& filter,
                        PieceDecoder& decoder);

/// Gives the arrays that joining the blocks has renamed the bounds of their first names.
InheritedBounds boundsOfJoined(InheritedBounds bounds, std::span<const ArrayInfo> arrays);

}  // namespace tetrascope
