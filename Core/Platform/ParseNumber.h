#pragma once

#include <charconv>
#include <string_view>

namespace tetrascope {

/// std::from_chars for a double, which libc++ has only since version 20.
std::from_chars_result parseDouble(std::string_view text, double& value);

}  // namespace tetrascope
