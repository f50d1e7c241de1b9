#include "Bridge/Pipeline/ControllerCommunicator.h"

#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <bit>

#include "Core/Base/Parallel.h"
#include "Core/Platform/Affinity.h"

namespace tetrascope {
namespace {

class ControllerCommunicator : public Communicator {
 public:
  explicit ControllerCommunicator(vtkMultiProcessController& controller)
      : controller_(controller) {}

  Index rank() const override { return controller_.GetLocalProcessId(); }
  Index size() const override { return controller_.GetNumberOfProcesses(); }

  std::vector<Bytes> allToAllBytes(std::vector<Bytes> messages) const override {
    return allToAllOrFail(std::move(messages), false);
  }

  /// First all learn the sizes of all messages, and whether any rank has failed. If so, only the
  /// failed ones' messages are sent, and they are thrown.
  std::vector<Bytes> allToAllOrFail(std::vector<Bytes> messages, bool failed) const {
    constexpr int kTag = 0x7E7A;
    const std::size_t width = size() + 1;
    std::vector<long long> row;
    row.reserve(width);
    for (const Bytes& message : messages) row.push_back(std::ssize(message));
    row.push_back(int{failed});
    std::vector<long long> sizes(width * size());
    controller_.AllGather(row.data(), sizes.data(), static_cast<vtkIdType>(width));
    Index culprit = 0;
    while (culprit < size() && sizes[culprit * width + size()] == 0) ++culprit;
    const auto speaks = [&](Index sender) { return culprit == size() || sender == culprit; };

    std::vector<Bytes> received(size());
    received[rank()] = std::move(messages[rank()]);
    // In each step the ranks form pairs, so that no send waits on a third.
    for (Index step = 1; step < std::bit_ceil(size()); ++step) {
      const Index other = rank() ^ step;
      for (int turn = 0; turn < 2 && other < size(); ++turn) {
        const bool sends = (turn == 0) == (rank() < other);
        if (!sends && speaks(other)) received[other].resize(sizes[other * width + rank()]);
        Bytes& bytes = sends ? messages[other] : received[other];
        if (bytes.empty() || !speaks(sends ? rank() : other)) continue;
        char* data = reinterpret_cast<char*>(bytes.data());
        if (sends) {
          controller_.Send(data, std::ssize(bytes), static_cast<int>(other), kTag);
          bytes = Bytes();
        } else {
          controller_.Receive(data, std::ssize(bytes), static_cast<int>(other), kTag);
        }
      }
    }
    if (culprit == size()) return received;
    const std::string message(reinterpret_cast<const char*>(received[culprit].data()),
                              received[culprit].size());
    throw RankFailed(message.empty() || culprit == 0
                         ? message
                         : "On rank " + std::to_string(culprit) + ": " + message);
  }

 private:
  vtkMultiProcessController& controller_;
};

void divideCores(const Communicator& comm) {
  const Affinity own = affinityOfThisProcess();
  const std::size_t rivals = std::ranges::count_if(
      comm.allGather(own), [&](const Affinity& other) { return own.overlaps(other); });
  limitThreads(std::max<std::size_t>(1, threadCount() / rivals));
}

}  // namespace

bool hasOtherRanks() {
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  return controller != nullptr && controller->GetNumberOfProcesses() > 1;
}

const Communicator& worldCommunicator() {
  if (!hasOtherRanks()) return kSingleRank;
  static const ControllerCommunicator ranks = [&] {
    ControllerCommunicator made(*vtkMultiProcessController::GetGlobalController());
    divideCores(made);
    return made;
  }();
  return ranks;
}

const Communicator& communicatorFor(vtkInformation& request) {
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  const bool oneEach = controller != nullptr &&
                       controller->GetNumberOfProcesses() ==
                           vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(&request);
  return oneEach ? worldCommunicator() : kSingleRank;
}

std::string failOnAllRanks(const Communicator& comm, const std::string& message) {
  const auto* ranks = dynamic_cast<const ControllerCommunicator*>(&comm);
  const auto bytes = std::as_bytes(std::span(message));
  try {
    if (ranks != nullptr)
      ranks->allToAllOrFail(std::vector(comm.size(), Bytes(bytes.begin(), bytes.end())), true);
  } catch (const RankFailed& failure) {
    return failure.what();
  }
  return message;
}

}  // namespace tetrascope
