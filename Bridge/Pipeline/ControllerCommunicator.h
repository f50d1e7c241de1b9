#pragma once

#include "Core/Partition/Communicator.h"

class vtkInformation;

namespace tetrascope {

/// Another rank has failed, or has been cancelled if the message is empty.
class RankFailed : public Error {
 public:
  using Error::Error;
};

bool hasOtherRanks();

/// The ranks of ParaView's controller, which may be one. Making this team gives each its share of
/// its machine's cores.
const Communicator& worldCommunicator();

/// Those, if an algorithm's output is asked for in one piece for each. Else this one alone.
const Communicator& communicatorFor(vtkInformation& request);

/// In place of this rank's next exchange. Returns the message of the first rank that has failed.
std::string failOnAllRanks(const Communicator& comm, const std::string& message);

}  // namespace tetrascope
