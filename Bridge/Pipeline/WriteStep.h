#pragma once

#include <set>

#include "Core/Formats/Tetlod/RunWriter.h"

class vtkAlgorithm;
class vtkDataObject;

namespace tetrascope {

struct StepSettings {
  RunWriter::Step step;
  ArrayLimits limits;
  bool isOneOfMany = false;      ///< The file is to hold several steps.
  bool hasOnlyProbe = false;     ///< See askForProbe.
  bool mayKeepHierarchy = true;  ///< One that is attached to the input may be written as it is.
};

/// The messages that earlier steps of a run have given, which later ones do not repeat.
using EarlierMessages = std::set<std::string>;

/// Writes a writer's input as the next step of a run, in the way that suits its size:
///
/// - A mesh that rank 0 can build in memory shares one hierarchy with its other steps.
/// - A larger one, a vertex-level model and a large single step get a hierarchy of their own, so
///   that any part of them can be read without the rest.
/// - A hierarchy that is attached to the input is written without a dataset, if it fits.
///
/// Returns whether the input was streamed. This is a collective call.
bool writeStep(vtkAlgorithm& writer, vtkDataObject& input, StepSettings settings, RunWriter& run,
               EarlierMessages& earlier, const Communicator& comm);

}  // namespace tetrascope
