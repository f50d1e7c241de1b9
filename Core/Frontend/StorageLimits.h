#pragma once

#include "Core/Error/ArrayLimits.h"

namespace tetrascope {

/// A writer's limits. The region array, if any, is stored exactly unless the user gave it a limit,
/// since rounding would merge materials.
inline ArrayLimits storageLimits(double error, ErrorUnits units,
                                 std::vector<std::string> namesAndLimits,
                                 const std::string& regionArray) {
  if (!regionArray.empty() && !ArrayLimits(error, units, namesAndLimits).hasOwnLimit({regionArray}))
    namesAndLimits.insert(namesAndLimits.end(), {regionArray, "0"});
  return {error, units, namesAndLimits};
}

}  // namespace tetrascope
