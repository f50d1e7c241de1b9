#pragma once

#include "Core/Frontend/CarriedErrors.h"
#include "Core/Frontend/PreparedVolume.h"
#include "Core/Simplify/Bounded/SimplifyBounded.h"

namespace tetrascope {

/// Error-bounded simplification as the user has asked for it.
struct BoundedRequest {
  /// With the user's own limits and reduction. It has no patch array and no `ownLimits` yet.
  BoundedOptions options;
  std::vector<std::string> arrayErrors{};  ///< As for ArrayLimits.
  std::string detectedRegions{};           ///< A region array that serves unless it is bounded.
  /// Whether the limits include the bounds that the input carries, as for a cut of a hierarchy.
  bool includesCarried = false;
};

/// Runs simplifyBounded with what rounding leaves of the limits, and returns levels whose bounds
/// refer to the user's original. It tells the user of any limit or target that was not met. The
/// mesh of `source` may be moved away. This is a collective call.
std::vector<BoundedLevel> simplifyWithinLimits(PreparedVolume& source, const CarriedErrors& carried,
                                               BoundedRequest request, const Progress& progress);

/// Adds a level's bounds, and what they cover. This is a collective call.
void addBounds(const BoundedLevel& level, const CarriedErrors& carried, const Communicator& comm,
               Metrics& metrics);

}  // namespace tetrascope
