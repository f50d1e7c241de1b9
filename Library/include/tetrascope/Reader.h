#pragma once

#include "tetrascope/MeshData.h"
#include "tetrascope/Options.h"

namespace tetrascope {

/// The names of the point and cell arrays to read. With no list, all are read.
using ArraySelection = std::optional<std::vector<std::string>>;

struct CutOptions {
  /// The limit on the proven bounds, as a fraction of each array's range unless it `isAbsolute`.
  /// 0 asks for the finest mesh.
  double maximumError = 0;
  bool isAbsolute = false;
  std::size_t maximumTetrahedra = 0;  ///< A budget, which wins over the limit, or 0 for none.
  /// Spends what the cut leaves of the limit on further collapses. It is smaller, and takes longer.
  bool tighten = true;
  ArraySelection arrays{};
  /// The arrays that the limit applies to. If it is empty, it applies to those that steered.
  std::vector<std::string> boundedArrays{};
};

/// An open .tetlod file of any version. It reads only what it is asked for. Threads may share it,
/// and take turns. Steps that are appended later are not seen. One that was moved from must not be
/// used.
class TETRASCOPE_API Reader {
 public:
  /// If the last steps are damaged, it warns, and offers the others.
  explicit Reader(const std::string& path, const Monitor& monitor = {});
  Reader(Reader&& other) noexcept;
  Reader& operator=(Reader&& other) noexcept;
  ~Reader();

  /// The time of each step, ascending.
  const std::vector<double>& times() const;

  /// These list the arrays of the first and the last step.
  std::vector<std::string> pointArrays() const;
  std::vector<std::string> cellArrays() const;

  /// The kind of a step's original, or nothing if only a hierarchy was written, as in release 0.1.
  std::optional<MeshKind> originalKind(std::size_t step) const;

  /// The dataset as it was written. If that was in pieces, as by several MPI ranks, they are the
  /// blocks of a group. A lossy array has ErrorBound_<array> in the field data. Where only a
  /// hierarchy was written, this is its finest mesh.
  MeshData original(std::size_t step, const ArraySelection& arrays = {},
                    const Monitor& monitor = {}) const;

  /// A conforming mesh of tetrahedra for the whole domain. Its field data has RMSError_<array>,
  /// MaximumError_<array> and ErrorBound_<array>. Blocks are joined, with the cell array BlockId.
  MeshData cut(std::size_t step, const CutOptions& options, const Monitor& monitor = {}) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace tetrascope
