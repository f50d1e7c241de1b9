#pragma once

#include <set>

#include "Core/Formats/Tetlod/PieceEncoder.h"
#include "Core/Formats/Tetlod/Records.h"
#include "Core/Formats/Tetlod/StepRecord.h"

namespace tetrascope {

/// Writes the steps of a run into one file: each mesh once, with one hierarchy, and each step's
/// values. Every rank has one, and rank 0 writes. All calls are collective, and their Errors name
/// the file. After an Error, this object must not be used again.
///
/// For each step, call `beginStep`, `addPiece` for the dataset or each part of it, and `endStep`.
class RunWriter {
 public:
  /// If it `appends`, it continues any file at `path`, and each step is safe once it has ended.
  /// Otherwise the last step replaces that file. `comm` must outlive this object.
  RunWriter(std::string path, bool appends, const Communicator& comm)
      : path_(std::move(path)), appends_(appends), comm_(comm) {}

  const std::string& path() const { return path_; }
  bool appends() const { return appends_; }

  void beginStep();

  /// Within a step: the file on rank 0, for a hierarchy of the step's own, and null on the others.
  RecordWriter* file() const { return file_.get(); }

  /// `blockIds` are as in Piece. A piece that `isStreamed` is one of several on this rank, and is
  /// not kept to predict the next step from.
  void addPiece(Dataset dataset, std::vector<Index> blockIds, const ArrayLimits& limits,
                bool isStreamed);

  /// The arrays of all pieces that this object has been given, each once.
  const std::vector<ArrayInfo>& arraysSeen() const { return arraysSeen_; }

  struct Step {
    std::optional<double> time;  ///< Without one, it is 1 after the last, or 0.
    HierarchyOptions options;    ///< With the bounds that the dataset has inherited.
    /// The directory of a hierarchy that has been written to `file`. Without one, the step shares
    /// that of its mesh, which rank 0 builds in memory. That needs a patch model.
    Block ownHierarchy{};
    bool isLast = true;
  };

  /// What the user should know of a step. Only rank 0's is filled in.
  struct Report {
    double time = 0;
    std::size_t replacedSteps = 0;  ///< The earlier ones that were not before it in time.
    std::size_t tangledCells = 0;
  };

  Report endStep(const Step& step, const Progress& progress);

 private:
  std::vector<Bytes> resume();
  void addHierarchies(bool isLast, Report& report, const Progress& progress);
  bool wantsHierarchy(std::span<const StepRecord> steps) const;

  std::string path_;
  bool appends_;
  const Communicator& comm_;
  PieceEncoder encoder_;
  std::vector<ArrayInfo> arraysSeen_;
  std::int32_t hostType_ = -1;  ///< The class of the datasets in the file, if it is known.
  std::map<std::pair<std::string, Association>, double> errors_;  ///< Of the step, on all ranks.

  // Only rank 0 has these.
  std::unique_ptr<RecordWriter> file_;
  std::vector<StepRecord> steps_;        ///< All of the file's, and within a step that one too.
  std::vector<double> times_;            ///< Of the steps that count.
  std::vector<long long> stamp_;         ///< The file's, after the last step that was appended.
  std::size_t firstOfMesh_ = 0;          ///< The first of the last steps that have one mesh.
  std::set<std::uint64_t> meshesBuilt_;  ///< The hashes of the meshes that need no more hierarchy,
  std::set<std::uint64_t> cellsBuilt_;   ///< and those of their cells.
};

}  // namespace tetrascope
