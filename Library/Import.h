#pragma once

#include "Core/Base/Progress.h"
#include "Core/Error/ArrayLimits.h"
#include "Core/Frontend/CarriedErrors.h"
#include "Core/Frontend/JoinedMesh.h"
#include "Core/Mesh/Dataset/Dataset.h"
#include "tetrascope/MeshData.h"
#include "tetrascope/Options.h"

// From the library's types to Core's.
namespace tetrascope {

// The public enumerations repeat Core's, which keeps Core private. Casts convert between them.
static_assert(static_cast<int>(NumberType::Float64) == static_cast<int>(ScalarType::Float64));
static_assert(static_cast<int>(MeshKind::Curvilinear) == static_cast<int>(BlockKind::Curvilinear));

/// For each MeshKind, the number of VTK's class, which is what a file records.
inline constexpr std::array<std::int32_t, 7> kHostTypes{4, 0, 6, 3, 2, 13, -1};

/// Copies a mesh. Throws an Error that names whatever is inconsistent in it.
Dataset importDataset(const MeshData& mesh);

/// Numbers the leaves of a group in their order. Any other dataset has no ids.
std::optional<BlockIds> blockIdsOf(const Dataset& dataset);

/// What its field data says of its errors.
CarriedErrors errorsCarriedBy(const Dataset& dataset);

/// The name of the region array, or an empty one.
std::string regionArrayOf(const Regions& regions, const Dataset& dataset);

/// The limits of single arrays, as ArrayLimits takes them.
std::vector<std::string> namesAndLimitsOf(const ErrorLimits& limits);

inline ErrorUnits unitsOf(const ErrorLimits& limits) {
  return limits.isAbsolute ? ErrorUnits::Absolute : ErrorUnits::FractionOfRange;
}

inline ArrayLimits arrayLimitsOf(const ErrorLimits& limits) {
  return {limits.maximumError, unitsOf(limits), namesAndLimitsOf(limits)};
}

Messages messagesOf(const Monitor& monitor);
Progress progressOf(const Monitor& monitor);

}  // namespace tetrascope
