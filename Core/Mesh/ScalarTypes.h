#pragma once

#include "Core/Mesh/Array.h"

namespace tetrascope {

/// Calls `visit` with a zero of the C++ type that `type` names.
template <class Visit>
auto withScalarType(ScalarType type, Visit visit) {
  switch (type) {
    case ScalarType::Int8: return visit(std::int8_t{});
    case ScalarType::UInt8: return visit(std::uint8_t{});
    case ScalarType::Int16: return visit(std::int16_t{});
    case ScalarType::UInt16: return visit(std::uint16_t{});
    case ScalarType::Int32: return visit(std::int32_t{});
    case ScalarType::UInt32: return visit(std::uint32_t{});
    case ScalarType::Int64: return visit(std::int64_t{});
    case ScalarType::UInt64: return visit(std::uint64_t{});
    case ScalarType::Float32: return visit(float{});
    case ScalarType::Float64: break;
  }
  return visit(double{});
}

}  // namespace tetrascope
