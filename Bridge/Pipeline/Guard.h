#pragma once

#include <functional>
#include <optional>
#include <string>

#include "Core/Base/Progress.h"
#include "Core/Mesh/Array.h"
#include "Core/Partition/Communicator.h"

class vtkAlgorithm;
class vtkObject;

namespace tetrascope {

/// Runs `work` and returns whether it finished. Whatever it throws becomes an error message of
/// `owner`, except that a cancellation passes in silence. If it fails on one rank of a team, it
/// fails on all, and the first reports it.
bool guarded(vtkObject& owner, const std::function<void()>& work,
             const Communicator& comm = kSingleRank);

/// Tell the user something, once for all ranks. A note is neither an error nor a warning.
void note(const std::string& text);
void warn(vtkObject& owner, const std::string& text);

/// Shows as the algorithm's progress, and stops when the algorithm is aborted.
Progress progressOf(vtkAlgorithm& algorithm);

struct ArrayChoice {
  std::string name;
  Association association;
};

/// What SetInputArrayToProcess chose at `index`, if anything.
std::optional<ArrayChoice> chosenArray(vtkAlgorithm& algorithm, int index);

}  // namespace tetrascope
