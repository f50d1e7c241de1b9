#pragma once

#include <tuple>

#include "Core/Rendering/RenderedVolume.h"
#include "Core/Rendering/VolumeScene.h"
#include "Representations/VolumeSettings.h"

namespace tetrascope {

/// Keeps a VolumeScene and its pre-integration table up to date with a representation's data and
/// properties.
class SceneCache {
 public:
  /// The scene of the volume's hierarchy if that is ready, and otherwise of its plain mesh. Throws
  /// an Error if the settings' array or transfer functions cannot be used.
  VolumeScene& update(const RenderedVolume& volume, const VolumeSettings& settings);

  const std::shared_ptr<const PreintegrationTable>& table() const { return table_; }

  /// The camera that cuts are selected for: `view`, unless the settings have frozen an earlier one.
  const View& viewForCut(const View& view, const VolumeSettings& settings);

 private:
  using TableKey = std::tuple<vtkMTimeType, vtkMTimeType, double, std::array<double, 3>>;
  /// The hierarchy or the mesh, which the scene keeps alive, and the array and its component.
  using SceneKey = std::tuple<const void*, std::optional<std::size_t>, int>;

  void updateTable(const VolumeSettings& settings, const Box& box);

  GeometryCache geometry_;
  std::unique_ptr<VolumeScene> scene_;
  SceneKey sceneKey_;
  std::shared_ptr<const PreintegrationTable> table_;
  TableKey tableKey_;
  std::optional<View> cutView_;
};

}  // namespace tetrascope
