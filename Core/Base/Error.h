#pragma once

#include <stdexcept>
#include <string>

namespace tetrascope {

/// A failure whose message is written for the user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Thrown by Progress::report once the user has asked to stop.
class Cancelled : public Error {
 public:
  Cancelled() : Error("Cancelled.") {}
};

/// Returns `job()`. An Error that it throws is rethrown as "<context>: <message>."; Cancelled
/// passes unchanged.
template <class Job>
auto withErrorContext(const std::string& context, Job job) {
  try {
    return job();
  } catch (const Cancelled&) {
    throw;
  } catch (const Error& error) {
    throw Error(context + ": " + error.what() + ".");
  }
}

}  // namespace tetrascope
