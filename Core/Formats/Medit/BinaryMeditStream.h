#pragma once

#include "Core/Formats/Medit/MeditStream.h"

namespace tetrascope {

/// Whether the bytes start with the number 1 in 32 bits, in either byte order.
bool startsBinaryMedit(std::string_view bytes);

/// Reads a .meshb or .solb file of version 1 to 4. Reals have 64 bits from version 2 on, offsets
/// from version 3 on, and integers in version 4. Throws an Error for another version.
std::unique_ptr<MeditStream> binaryMeditStream(std::string name, std::string bytes);

}  // namespace tetrascope
