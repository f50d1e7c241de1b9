#pragma once

#include <mutex>

#include "Core/Formats/Tetlod/SharedHierarchy.h"

namespace tetrascope {

class PatchTopology;

/// An open .tetlod file of any version. It reads only what it is asked for, and keeps what makes
/// the next step cheap. It is thread-safe. Its Errors name the file, and any steps that are lost.
///
/// Steps are numbered in the order of their times. What is appended later is not seen.
class TetlodFile : public std::enable_shared_from_this<TetlodFile> {
 public:
  static std::shared_ptr<TetlodFile> open(const std::string& path);
  ~TetlodFile();

  const std::vector<double>& times() const { return times_; }

  /// If the file's last steps cannot be read, a message that says which and why.
  const std::string& damage() const { return damage_; }

  /// The table of contents of a step's dataset. It is empty if only a hierarchy was written.
  std::vector<Piece> pieces(std::size_t step) const;

  /// The point and cell arrays of the first and the last step, each once.
  std::vector<ArrayInfo> arrays() const;

  /// The bytes that the file spends on each array, by name, over all steps. The empty name has the
  /// cells and coordinates.
  std::map<std::string, std::uint64_t> bytesByArray() const;

  /// How far a step's dataset may be from the user's original.
  const InheritedBounds& inheritedBounds(std::size_t step) const {
    return recordOf(step).options.inheritedBounds;
  }

  /// Decodes some of a step's `pieces`.
  std::vector<Dataset> original(std::size_t step, std::span<const Piece> pieces,
                                const ArrayFilter& filter);

  /// The hierarchy of a step. Unless the file holds its errors, they are measured and proven now.
  /// If it has no hierarchy that is valid for the step, one is built. A vertex-level model has all
  /// arrays, whatever the filter.
  std::shared_ptr<const Hierarchy> hierarchy(std::size_t step, const ArrayFilter& filter,
                                             const Progress& progress);

  /// A short cut to the finest mesh of that hierarchy, with none of the work on the others. Returns
  /// nothing if it would save no work, or the mesh has more than `maxCells`.
  std::optional<TetMesh> finestMesh(std::size_t step, const ArrayFilter& filter,
                                    std::size_t maxCells);

 private:
  struct Shared;
  class DerivingStore;

  explicit TetlodFile(const std::string& path);
  const StepRecord& recordOf(std::size_t step) const { return records_[current_.at(step)]; }

  /// Runs a job for a step under the lock, and completes the messages of its Errors.
  template <class Job>
  std::invoke_result_t<Job> reading(std::size_t step, Job job);
  std::string stepsThatUse(std::uint64_t offset, std::size_t step) const;

  bool hasStoredErrors(std::size_t step) const;
  std::shared_ptr<Shared> sharedFor(std::size_t step);
  const FinestLevel& finestLevelOf(Shared& shared) const;
  TetMesh splitOf(std::size_t step, WholeStep& whole);
  std::optional<TetMesh> derive(Shared& shared, Dataset dataset) const;
  std::shared_ptr<const Hierarchy> measured(std::size_t step, const ArrayFilter& filter,
                                            const Progress& progress);

  NamedFile source_;
  std::uint32_t version_ = 0;
  std::vector<StepRecord> records_;
  std::vector<std::size_t> current_;  ///< For each step, its record.
  std::vector<double> times_;
  std::string damage_;
  std::map<std::uint64_t, SharedHierarchyRecord> sharedByMesh_;
  std::map<std::uint64_t, SharedHierarchyRecord> sharedByCells_;

  std::mutex mutex_;
  PieceDecoder decoder_;
  std::shared_ptr<Shared> shared_;  ///< The last that was used.
};

}  // namespace tetrascope
