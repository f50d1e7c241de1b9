#pragma once

#include "tetrascope/MeshData.h"
#include "tetrascope/Options.h"

namespace tetrascope {

struct WriterOptions {
  ErrorLimits limits{};  ///< The default is lossless. Coordinates, labels and ids always are.
  /// Continues the file if there is one, and has each step safe on the disk once it is added. That
  /// suits a running solver. Otherwise nothing is replaced until `close`, and the coarse levels
  /// suit all steps rather than the first.
  bool append = false;
  /// The arrays that steer the coarse levels. If it is empty, all but the labels do.
  std::vector<std::string> arrays{};
  Regions regions{};
  /// The bytes that building a hierarchy may take. A step that needs more is built on the disk,
  /// which makes the file much larger. 0 stands for half of what the process may use.
  std::size_t memoryLimit = 0;
};

/// Writes the time steps of a run into one .tetlod file. A mesh that stays the same is stored once.
/// Only one thread may use it at a time.
class TETRASCOPE_API Writer {
 public:
  explicit Writer(const std::string& path, const WriterOptions& options = {});
  Writer(Writer&& other) noexcept;
  Writer& operator=(Writer&& other) noexcept;

  /// Unless it appends, a writer that was not closed leaves no trace.
  ~Writer();

  /// Adds a step, which needs volume cells. Its time is by default 1 after the last, or 0. It
  /// replaces any steps that are not before it, with a note.
  ///
  /// A mesh that is refused changes nothing. After any other failure, a writer that appends can go
  /// on, and any other has lost its steps.
  void add(const MeshData& mesh, std::optional<double> time = {}, const Monitor& monitor = {});

  /// Finishes the file. Closing again does nothing.
  void close(const Monitor& monitor = {});

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace tetrascope
