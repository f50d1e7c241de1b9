#pragma once

#include "Core/Partition/Communicator.h"

class vtkInformation;

namespace tetrascope {

/// Thrown by a collective call when another rank has failed. The message is empty if that rank was
/// cancelled.
class RankFailed : public Error {
 public:
  using Error::Error;
};

/// The controller has reported a failure, after which no collective call can be trusted.
class CommunicationFailed : public Error {
 public:
  using Error::Error;
};

/// Whether ParaView runs on more than one rank.
bool hasOtherRanks();

/// All ranks of ParaView's vtkMultiProcessController, which may be one. The first call is
/// collective, and divides each machine's cores among its ranks.
const Communicator& worldCommunicator();

/// All ranks if `request` asks for an algorithm's output in one piece per rank, and otherwise this
/// rank alone.
const Communicator& communicatorFor(vtkInformation& request);

/// A rank that has failed calls this in place of its next collective, which makes the other ranks
/// throw RankFailed. Returns the message of the lowest rank that has failed.
std::string failOnAllRanks(const Communicator& comm, const std::string& message);

}  // namespace tetrascope
