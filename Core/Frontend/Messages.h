#pragma once

#include <functional>
#include <string>

// Frontend lies between a user's dataset and the algorithms. The plugin and the library share it,
// so they give the same results and the same messages.
namespace tetrascope {

/// Where the user is told of things that do not stop the work.
struct Messages {
  std::function<void(const std::string&)> warn;  ///< The result is not what was asked for.
  std::function<void(const std::string&)> note;
};

}  // namespace tetrascope
