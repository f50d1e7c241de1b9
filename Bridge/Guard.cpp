#include "Bridge/Guard.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkOutputWindow.h>

#include "Core/Support/Error.h"

namespace tetrascope {

bool guarded(vtkObject& owner, const std::function<void()>& work) {
  std::string message;
  try {
    work();
    return true;
  } catch (const Cancelled&) {
    return false;
  } catch (const std::bad_alloc&) {
    message = "There is not enough memory.";
  } catch (const std::exception& error) {
    message = error.what();
  }
  vtkObject* reporter = &owner;
  vtkErrorWithObjectMacro(reporter, << message);
  return false;
}

void note(const std::string& text) {
  vtkOutputWindow::GetInstance()->DisplayText((text + "\n").c_str());
}

Progress progressOf(vtkAlgorithm& algorithm) {
  return Progress([&algorithm](double fraction) {
    algorithm.UpdateProgress(fraction);
    return algorithm.GetAbortExecute() == 0;
  });
}

std::optional<ArrayChoice> chosenArray(vtkAlgorithm& algorithm, int index) {
  vtkInformation* choice = algorithm.GetInputArrayInformation(index);
  const char* name = choice->Get(vtkDataObject::FIELD_NAME());
  // "None" is the entry for no array in ParaView's lists.
  if (name == nullptr || *name == '\0' || std::string_view(name) == "None") return {};
  const bool onCells =
      choice->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  return ArrayChoice{name, onCells ? Association::Cells : Association::Points};
}

}  // namespace tetrascope
