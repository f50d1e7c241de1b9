#pragma once

#include <map>

#include "Core/Hierarchy/Hierarchy.h"

namespace tetrascope {

/// Tells the faces of patches that lie on the domain's boundary from those that meet another patch.
/// That is the same in every cut, so it is found once for each patch. Two faces with coincident
/// points cancel, even if the values jump between them.
class PatchBoundaries {
 public:
  /// Finds the boundary faces of those patches of a cut that it does not know yet, and returns
  /// whether there were any. `load` must be thread-safe.
  bool learn(std::span<const Index> cut,
             const std::function<std::shared_ptr<const Patch>(Index)>& load);

  /// The faces of a patch of the last cut, numbered 4 * cell + slot.
  std::span<const Index> facesOf(Index patch) const { return entries_.at(patch).boundaryFaces; }

  /// False for a patch that has not been in any cut.
  bool isKnownToHaveBoundary(Index patch) const {
    return patch < hasBoundary_.size() && hasBoundary_[patch];
  }

  /// Forgets the faces of all patches but these, which must ascend.
  void keepOnly(std::span<const Index> patches);

 private:
  struct Entry {
    std::vector<Index> boundaryFaces;
    std::vector<std::uint64_t> innerKeys;  ///< The hashes of its other open faces.
  };

  std::map<Index, Entry> entries_;
  std::vector<bool> hasBoundary_;
};

}  // namespace tetrascope
