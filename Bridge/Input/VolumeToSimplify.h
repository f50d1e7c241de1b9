#pragma once

#include "Bridge/Input/InputMesh.h"
#include "Core/Error/DomainChange.h"
#include "Core/Mesh/BoundaryPatches.h"
#include "Core/Partition/RoundingWeld.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/SimplifyResult.h"

class vtkObject;

namespace tetrascope {

/// The input of a volume simplifier, and the way to its output. Its mesh has no edges without
/// length and no seams that only rounding keeps open. It remembers the domain and the boundary
/// patches, so the mesh may be moved away.
///
/// The constructor and `write` are collective. Rank 0 needs room for the whole boundary, and so
/// does every rank if there are patches.
class VolumeToSimplify : public InputVolume {
 public:
  struct Settings {
    SizeTarget size;
    std::span<const std::string> arrays;  ///< The steering ones, as the user named them.
    bool keepsPatches;
    /// Whether the cell arrays, but for labels and `regionArray`, become point arrays that are
    /// fitted to them; see CellSamples.h. Those replace any point arrays of the same names.
    bool fitsCellValues = false;
    std::string regionArray{};
    SplitCache* cache = nullptr;
    bool isCutOfHierarchy = false;  ///< The filter has made the input from one.
  };

  /// Warnings go to `owner`. All arguments but `settings` must outlive this object.
  VolumeToSimplify(vtkObject& owner, vtkDataObject& input, const Settings& settings,
                   const Communicator& comm);

  /// The fraction of the mesh's tetrahedra that is still to be removed.
  double reduction() const { return reduction_; }

  /// The number of the input's own arrays. Those after them serve the work.
  std::size_t arrayCount() const { return arrayCount_; }

  /// Whether any of the named arrays, or with none any but the labels, has its values on the cells.
  bool hasCellValues(std::span<const std::string> arrays) const;

  /// The point array that marks the patches, for CollapseOptions::patchArray, or an empty name.
  std::string patchArray() const;

  /// For each of the input's arrays, a bound on what closing the seams has changed.
  const std::vector<double>& weldBounds() const { return weld_->bounds(); }

  /// Writes a result like the input, with the patches on its boundary. Reports its errors, for as
  /// many arrays as the input has, and how the domain has changed.
  void write(const Simplified<4>& result, vtkDataObject& output) const;

 private:
  /// A surface block that lies on the boundary.
  struct PatchBlock {
    Index id;
    bool isPolyData;
    bool isOwn;  ///< This rank outputs it: it is the first that has any of its cells.
  };

  std::vector<std::size_t> prepareCellValues(const std::string& regionArray);
  std::size_t findPatches(vtkDataObject& input, const Boundary& boundary);
  Replacements patchesOn(TriMesh boundary) const;

  vtkObject& owner_;
  const Communicator& comm_;
  double reduction_;
  std::size_t arrayCount_ = 0;
  std::optional<RoundingWeld> weld_;
  Domain domain_;
  std::optional<BoundaryPatches> patches_;
  std::vector<PatchBlock> patchBlocks_;
};

}  // namespace tetrascope
