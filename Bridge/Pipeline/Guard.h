#pragma once

#include <functional>
#include <optional>
#include <string>

#include "Core/Base/Progress.h"
#include "Core/Frontend/Messages.h"
#include "Core/Mesh/Array.h"
#include "Core/Partition/Communicator.h"

class vtkAlgorithm;
class vtkObject;

namespace tetrascope {

/// The boundary between Core's exceptions and VTK: runs `work`, and returns whether it finished.
/// Whatever it throws becomes an error message of `owner`, except that a cancellation passes in
/// silence. If it fails on one rank of `comm`, it fails on all, and rank 0 reports it.
bool guarded(vtkObject& owner, const std::function<void()>& work,
             const Communicator& comm = kSingleRank);

/// These two tell the user something, from rank 0 only. A note is neither an error nor a warning.
void note(const std::string& text);
void warn(vtkObject& owner, const std::string& text);

/// Those two, for Core. `owner` must outlive them.
Messages messagesOf(vtkObject& owner);

/// A Progress that shows as the algorithm's, and cancels the work when the algorithm is aborted.
Progress progressOf(vtkAlgorithm& algorithm);

/// Has every progressOf call `poll` several times a second, and abort its algorithm if that returns
/// true. The GUI sets this, to look at its abort button.
void setAbortPoll(std::function<bool()> poll);

struct ArrayChoice {
  std::string name;
  Association association;
};

/// The array that SetInputArrayToProcess chose at `index`, if any.
std::optional<ArrayChoice> chosenArray(vtkAlgorithm& algorithm, int index);

}  // namespace tetrascope
