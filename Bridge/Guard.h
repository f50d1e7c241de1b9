#pragma once

#include <functional>
#include <optional>
#include <string>

#include "Core/Mesh/Array.h"
#include "Core/Support/Progress.h"

class vtkAlgorithm;
class vtkObject;

namespace tetrascope {

/// Runs `work` and returns whether it finished. Whatever it throws becomes an error message of
/// `owner`, except that a cancellation passes in silence.
bool guarded(vtkObject& owner, const std::function<void()>& work);

/// Tells the user something that is neither an error nor a warning.
void note(const std::string& text);

/// Shows as the algorithm's progress, and stops when the algorithm is aborted.
Progress progressOf(vtkAlgorithm& algorithm);

struct ArrayChoice {
  std::string name;
  Association association;
};

/// What SetInputArrayToProcess chose at `index`, if anything.
std::optional<ArrayChoice> chosenArray(vtkAlgorithm& algorithm, int index);

}  // namespace tetrascope
