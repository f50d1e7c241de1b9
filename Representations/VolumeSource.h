#pragma once

#include "Bridge/Pipeline/HierarchySource.h"
#include "Core/Mesh/Dataset/SplitCache.h"
#include "Core/Rendering/RenderedVolume.h"
#include "Representations/VolumeSettings.h"

namespace tetrascope {

/// A volume, and the part of it that this rank draws.
struct PlacedVolume {
  std::shared_ptr<RenderedVolume> volume;  ///< It may be null.
  RankClipRegion clipRegion{};
  Box worldBox{};  ///< Of that part.
};

/// Turns a representation's input into what it draws, and keeps that while the input is unchanged.
class VolumeSource {
 public:
  using Transform = std::array<HalfSpace, 3>;  ///< As for a RankDivision.

  /// Gives the input's hierarchy if it has one, or if one is needed that cannot be built later:
  /// from the disk, or on all ranks together. Otherwise it gives the plain mesh. Unless the volume
  /// `isSent` to a client, space is divided among the ranks. Updates `settings.isPlaying`. This is
  /// a collective call.
  PlacedVolume volumeOf(vtkObject& owner, const Communicator& comm, vtkDataObject& input,
                        VolumeSettings& settings, const Transform& toWorld, bool isSent,
                        const Progress& progress);

 private:
  bool needsHierarchyNow(const Communicator& comm, vtkDataObject& input,
                         const VolumeSettings& settings, bool isSent) const;
  PlacedVolume plainVolumeOf(const Communicator& comm, vtkDataObject& input,
                             const Transform& toWorld, bool isSent);

  HierarchySource hierarchies_{{.collapse = {}, .proveBounds = false}};
  SplitCache splits_;
  vtkMTimeType readAt_ = 0;
  std::size_t cells_ = 0;  ///< An estimate of the tetrahedra on all ranks.
  bool fitsInMemory_ = true;
  PlacedVolume plain_;
  Transform plainTransform_{};
};

}  // namespace tetrascope
