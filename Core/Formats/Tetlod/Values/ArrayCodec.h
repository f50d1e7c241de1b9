#pragma once

#include "Core/Base/Bytes.h"
#include "Core/Formats/Tetlod/Values/Stencils.h"
#include "Core/Partition/Tolerances.h"

// Predictive coding of one array of a block at one time step. Each component is quantized, its
// codes are predicted from the neighbours that are already decoded and from the step before, and
// the residuals are entropy-coded. Tuples that quantizing would spoil, such as NaN, infinities and
// fill values, are stored as they are.
namespace tetrascope {

struct EncodedArray {
  Bytes bytes;
  Array decoded;            ///< What `decodeArray` will give.
  double largestError = 0;  ///< Its largest distance from the input, over all tuples.
};

/// No tuple is off by more than the tolerance, and with none every bit survives. `previous` is
/// null, or the decoded array of the step before, with the same type and size.
EncodedArray encodeArray(Array array, const Tolerance& tolerance, const Stencils& stencils,
                         const Array* previous);

/// The stencils and `previous` must be the encoder's. Throws an Error if the bytes do not hold
/// `tuples` tuples.
Array decodeArray(std::span<const std::byte> bytes, const ArrayInfo& info, std::size_t tuples,
                  const Stencils& stencils, const Array* previous);

}  // namespace tetrascope
