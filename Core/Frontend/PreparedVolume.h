#pragma once

#include <map>

#include "Core/Frontend/JoinedMesh.h"
#include "Core/Frontend/Metrics.h"
#include "Core/Mesh/BoundaryPatches.h"
#include "Core/Partition/RoundingWeld.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"

namespace tetrascope {

/// The input of a volume simplifier, and the way to its output. Its mesh has no edges without
/// length and no seams that only rounding keeps open. It remembers the domain and the boundary
/// patches, so the mesh may be moved away.
///
/// The constructor and `finish` are collective. Rank 0 needs room for the whole boundary, and so
/// does every rank if there are patches.
class PreparedVolume : public JoinedMesh<4> {
 public:
  struct Settings {
    SizeTarget size;
    std::span<const std::string> arrays;  ///< The steering ones, as the user named them.
    /// Whether the cell arrays, but for labels and `regionArray`, become point arrays that are
    /// fitted to them; see CellSamples.h. Those replace any point arrays of the same names. The
    /// input must then have been given its centres.
    bool fitsCellValues = false;
    std::string regionArray{};
    /// If the boundary patches are to be kept: reads the blocks without volume cells, by their ids.
    std::function<std::map<Index, DataBlock>()> readSurfaces{};
  };

  /// `comm` must outlive this object.
  PreparedVolume(JoinedMesh<4> input, const Settings& settings, const Communicator& comm,
                 Messages messages);

  const Messages& messages() const { return messages_; }
  const Communicator& comm() const { return comm_; }

  /// The fraction of the mesh's tetrahedra that is still to be removed.
  double reduction() const { return reduction_; }

  /// The number of the input's own arrays. Those after them serve the work.
  std::size_t arrayCount() const { return arrayCount_; }

  bool hasFittedArrays() const { return hasFittedArrays_; }

  /// Whether any of the named arrays, or with none any but the labels, has its values on the cells.
  bool hasCellValues(std::span<const std::string> arrays) const;

  /// The point array that marks the patches, for CollapseOptions::patchArray, or an empty name.
  std::string patchArray() const;

  /// For each of the input's arrays, a bound on what closing the seams has changed.
  const std::vector<double>& weldBounds() const { return weld_->bounds(); }

  /// A surface block that lies on the boundary.
  struct PatchBlock {
    Index id;
    bool isPolygonal;
    bool isOwn;      ///< This rank outputs it: it is the first that has any of its cells.
    TriMesh mesh{};  ///< Its faces on a result's boundary.
  };

  /// What goes into the output beside a result's mesh, and what must not.
  struct Extras {
    std::vector<PatchBlock> patches;
    std::vector<ArrayInfo> internalArrays;
    Metrics metrics;  ///< The errors of the input's arrays, and how the domain has changed.
  };

  Extras finish(const Simplified<4>& result) const;

 private:
  std::vector<std::size_t> prepareCellValues(const std::string& regionArray);
  std::size_t findPatches(const std::map<Index, DataBlock>& surfaces, const Boundary& boundary);
  std::vector<PatchBlock> patchesOn(TriMesh boundary) const;

  Messages messages_;
  const Communicator& comm_;
  double reduction_;
  std::size_t arrayCount_ = 0;
  bool hasFittedArrays_ = false;
  std::optional<RoundingWeld> weld_;
  Domain domain_;
  std::optional<BoundaryPatches> patches_;
  std::vector<PatchBlock> patchBlocks_;
};

/// Warns if a result of so many `cells`, on all ranks, has missed its target, and says why.
void warnIfShort(const Messages& messages, const SimplifyResult& result, std::size_t cells);

}  // namespace tetrascope
