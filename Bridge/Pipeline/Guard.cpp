#include "Bridge/Pipeline/Guard.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkOutputWindow.h>

#include "Bridge/Pipeline/ControllerCommunicator.h"

namespace tetrascope {

namespace {

std::function<bool()> abortPoll;

bool isFirstRank() {
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  return controller == nullptr || controller->GetLocalProcessId() == 0;
}

}  // namespace

bool guarded(vtkObject& owner, const std::function<void()>& work, const Communicator& comm) {
  std::string message;
  bool reports = comm.rank() == 0;
  try {
    work();
    comm.allReduceOr(false);  // Another rank may yet fail.
    return true;
  } catch (const RankFailed& failure) {
    message = failure.what();
  } catch (const CommunicationFailed& failure) {
    message = failure.what();
    reports = true;
  } catch (const Cancelled&) {
    message = failOnAllRanks(comm, "");
  } catch (const std::bad_alloc&) {
    message = failOnAllRanks(comm, "There is not enough memory.");
  } catch (const std::exception& error) {
    message = failOnAllRanks(comm, error.what());
  }
  vtkObject* reporter = &owner;
  if (!message.empty() && reports) vtkErrorWithObjectMacro(reporter, << message);
  return false;
}

void note(const std::string& text) {
  if (isFirstRank()) vtkOutputWindow::GetInstance()->DisplayText((text + "\n").c_str());
}

void warn(vtkObject& owner, const std::string& text) {
  vtkObject* reporter = &owner;
  if (isFirstRank()) vtkWarningWithObjectMacro(reporter, << text);
}

Messages messagesOf(vtkObject& owner) {
  return {[&owner](const std::string& text) { warn(owner, text); }, note};
}

void setAbortPoll(std::function<bool()> poll) { abortPoll = std::move(poll); }

Progress progressOf(vtkAlgorithm& algorithm) {
  return Progress([&algorithm](double fraction) {
    algorithm.UpdateProgress(fraction);
    if (abortPoll && abortPoll()) algorithm.SetAbortExecute(1);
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
