#include "Bridge/Pipeline/ControllerCommunicator.h"

#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <array>
#include <bit>
#include <climits>

#include "Core/Base/Parallel.h"
#include "Core/Platform/Affinity.h"

namespace tetrascope {
namespace {

/// What each rank tells all others at the start of every collective.
struct Announcement {
  std::uint64_t size = 0;  ///< The bytes in its message, if it has one for all ranks.
  std::uint64_t failed = 0;
  std::array<std::byte, 48> shortMessage{};  ///< A message that fits here needs no second step.
};

void check(int status, const char* operation) {
  if (status == 0) throw CommunicationFailed(std::string("MPI's ") + operation + " has failed.");
}

char* dataOf(Bytes& bytes) { return reinterpret_cast<char*>(bytes.data()); }

class ControllerCommunicator : public Communicator {
 public:
  explicit ControllerCommunicator(vtkMultiProcessController& controller)
      : controller_(controller) {}

  Index rank() const override { return controller_.GetLocalProcessId(); }
  Index size() const override { return controller_.GetNumberOfProcesses(); }

  std::vector<Bytes> allToAllBytes(std::vector<Bytes> messages) const override {
    announce({}, false);
    return exchangeInPairs(std::move(messages));
  }

  std::vector<Bytes> allGatherBytes(const Bytes& message) const override {
    const std::vector<Announcement> all = announce(message, false);
    std::vector<vtkIdType> sizes;
    std::vector<vtkIdType> offsets{0};
    for (const Announcement& one : all)
      offsets.push_back(offsets.back() + sizes.emplace_back(one.size));
    // MPI counts the bytes of one call in an int.
    if (offsets.back() > INT_MAX) return exchangeInPairs(std::vector(size(), message));
    const bool areShort = std::ranges::max(sizes) <= std::ssize(all[0].shortMessage);
    Bytes joined(areShort ? 0 : offsets.back());
    if (!areShort)
      check(controller_.AllGatherV(reinterpret_cast<const char*>(message.data()), dataOf(joined),
                                   std::ssize(message), sizes.data(), offsets.data()),
            "all-gather");
    std::vector<Bytes> received;
    for (Index sender = 0; sender < size(); ++sender) {
      const std::byte* start =
          areShort ? all[sender].shortMessage.data() : joined.data() + offsets[sender];
      received.emplace_back(start, start + sizes[sender]);
    }
    return received;
  }

  /// Returns every rank's announcement. If any rank has failed, all throw the first one's message.
  std::vector<Announcement> announce(const Bytes& message, bool failed) const {
    Announcement own{message.size(), failed ? 1U : 0U};
    if (message.size() <= own.shortMessage.size())
      std::ranges::copy(message, own.shortMessage.begin());
    std::vector<Announcement> all(size());
    check(controller_.AllGather(reinterpret_cast<const char*>(&own),
                                reinterpret_cast<char*>(all.data()), sizeof(own)),
          "all-gather");
    const auto first = std::ranges::find(all, 1U, &Announcement::failed);
    if (first == all.end()) return all;
    const auto culprit = static_cast<int>(first - all.begin());
    Bytes cause = message;
    cause.resize(first->size);
    if (cause.empty()) throw RankFailed("");
    check(controller_.Broadcast(dataOf(cause), std::ssize(cause), culprit), "broadcast");
    throw RankFailed((culprit == 0 ? "" : "On rank " + std::to_string(culprit) + ": ") +
                     std::string(dataOf(cause), cause.size()));
  }

 private:
  static constexpr int kTag = 0x7E7A;

  /// In each step the ranks form pairs, so that no send waits on a third rank.
  std::vector<Bytes> exchangeInPairs(std::vector<Bytes> messages) const {
    for (Index step = 1; step < std::bit_ceil(size()); ++step) {
      const Index other = rank() ^ step;
      if (other >= size()) continue;
      if (rank() < other) send(std::move(messages[other]), other);
      Bytes received = receive(other);
      if (rank() > other) send(std::move(messages[other]), other);
      messages[other] = std::move(received);
    }
    return messages;
  }

  void send(Bytes bytes, Index receiver) const {
    const long long size = std::ssize(bytes);
    check(controller_.Send(&size, 1, static_cast<int>(receiver), kTag), "send");
    if (size > 0)
      check(controller_.Send(dataOf(bytes), size, static_cast<int>(receiver), kTag), "send");
  }

  Bytes receive(Index sender) const {
    long long size = 0;
    check(controller_.Receive(&size, 1, static_cast<int>(sender), kTag), "receive");
    Bytes bytes(size);
    if (size > 0)
      check(controller_.Receive(dataOf(bytes), size, static_cast<int>(sender), kTag), "receive");
    return bytes;
  }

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
    try {
      divideCores(made);
    } catch (const CommunicationFailed&) {
      // No guard is in place yet. The work's own first exchange will fail too, and be reported.
    }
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
    if (ranks != nullptr) ranks->announce({bytes.begin(), bytes.end()}, true);
  } catch (const RankFailed& failure) {
    return failure.what();
  } catch (const CommunicationFailed&) {
    // The other ranks cannot be told, but this one's cause is still the one to report.
  }
  return message;
}

}  // namespace tetrascope
