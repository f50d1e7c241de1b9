#pragma once

#include "Bridge/Pipeline/HierarchySource.h"
#include "Core/Mesh/Dataset/SplitCache.h"
#include "Core/Rendering/RenderedVolume.h"
#include "Representations/VolumeSettings.h"

namespace tetrascope {

/// Each rank's box of the world, as from `divideWorld`.
using RankBoxes = std::shared_ptr<const std::vector<Box>>;

/// A volume, and the part of it that this rank draws.
struct PlacedVolume {
  std::shared_ptr<RenderedVolume> volume;  ///< It may be null.
  Box worldBox{};                          ///< Of the whole volume.
  RankBoxes rankBoxes{};                   ///< Null if the ranks do not divide it.
  ConvexRegion clipRegion{};
};

/// Turns a representation's input into what it draws, and keeps that while the input is unchanged.
class VolumeSource {
 public:
  using Transform = std::array<HalfSpace, 3>;  ///< As for `boxInWorld`.

  struct Placement {
    Transform toWorld{};
    bool isSent = false;  ///< To a client, which draws all of it.
    /// ParaView orders the ranks' images by one set of boxes, so all volumes in a view must use the
    /// same. This is null if no other has chosen them.
    RankBoxes rankBoxes{};
  };

  /// Gives the selected blocks of the input: their hierarchy if they have one, or if one is needed
  /// that cannot be built later, from the disk or on all ranks together. Otherwise it gives their
  /// plain mesh. Updates `settings.isPlaying`. This is a collective call.
  PlacedVolume volumeOf(vtkObject& owner, const Communicator& comm, vtkDataObject& input,
                        VolumeSettings& settings, const Placement& placement,
                        const Progress& progress);

 private:
  void select(const Communicator& comm, vtkDataObject& input, VolumeSettings& settings);
  bool needsHierarchyNow(const Communicator& comm, const VolumeSettings& settings,
                         bool isSent) const;
  PlacedVolume plainVolumeOf(const Communicator& comm, const Placement& placement);

  vtkSmartPointer<vtkDataObject> selected_;  ///< Null if no volume cell is left of the input.
  BlockSelection selection_;
  HierarchySource hierarchies_{{.collapse = {}, .proveBounds = false}};
  SplitCache splits_;
  vtkMTimeType readAt_ = 0;
  std::size_t cells_ = 0;  ///< An estimate of the tetrahedra on all ranks.
  bool fitsInMemory_ = true;
  PlacedVolume plain_;
  Transform plainTransform_{};
};

}  // namespace tetrascope
