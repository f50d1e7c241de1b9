#include "Core/Platform/ParseNumber.h"

#include <cctype>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>
#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace tetrascope {

#if defined(_LIBCPP_VERSION) && !defined(_WIN32)
std::from_chars_result parseDouble(std::string_view text, double& value) {
  static const locale_t classic = newlocale(LC_ALL_MASK, "C", nullptr);
  // strtod alone would also take hexadecimal numbers, a plus sign and leading space.
  const std::string decimal(text.substr(0, text.find_first_of("xX")));
  if (text.empty() || text[0] == '+' || std::isspace(static_cast<unsigned char>(text[0])) != 0)
    return {text.data(), std::errc::invalid_argument};
  char* end = nullptr;
  errno = 0;
  value = strtod_l(decimal.c_str(), &end, classic);
  const char* rest = text.data() + (end - decimal.c_str());
  if (rest == text.data()) return {rest, std::errc::invalid_argument};
  return {rest, errno == ERANGE && (value == 0 || std::isinf(value))
                    ? std::errc::result_out_of_range
                    : std::errc()};
}
#else
std::from_chars_result parseDouble(std::string_view text, double& value) {
  return std::from_chars(text.data(), text.data() + text.size(), value);
}
#endif

}  // namespace tetrascope
