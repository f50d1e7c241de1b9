#pragma once

#include <functional>
#include <map>
#include <string>

// Every function of the library throws a std::runtime_error that names the cause if its input is
// bad or a file fails, and a std::bad_alloc if memory runs out. Paths and names are in UTF-8.
namespace tetrascope {

/// Follows the work of a call. Its functions are only ever called on the caller's thread.
struct Monitor {
  /// Gets a rising fraction. If it returns false, the call stops and throws.
  std::function<bool(double)> progress{};
  /// Is told when a result is not what was asked for. By default, that goes to standard error.
  std::function<void(const std::string&)> warning{};
  /// Is told of what was left out or replaced, with the same default.
  std::function<void(const std::string&)> note{};
};

/// The errors that arrays may have. For a vector, the error is the length of the difference.
struct ErrorLimits {
  double maximumError = 0;  ///< As a fraction of each array's range, unless it `isAbsolute`.
  bool isAbsolute = false;
  /// Limits for single arrays, which replace that: "0.5" in the array's own units, "1%" of its
  /// range, or "5% of value".
  std::map<std::string, std::string> arrayErrors{};
};

/// The cell array that names materials. Their interfaces are kept like the boundary.
struct Regions {
  std::string array{};
  bool detect = true;  ///< With no array named, one with a name such as "material" serves.
};

}  // namespace tetrascope
