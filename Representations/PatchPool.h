#pragma once

#include <vtkType.h>

#include <map>

#include "Core/Rendering/VolumeScene.h"
#include "Representations/DataTexture.h"

namespace tetrascope {

/// The patches on the GPU. Each has a range of its own in a few shared textures, so one draw call
/// can take cells of all patches in any order. A change of cut uploads only the new patches, and a
/// new time step, array or transfer function only values.
class PatchPool {
 public:
  using Parts = std::span<const std::shared_ptr<const DrawPart>>;

  /// Uploads what is missing of the frame's parts. If the textures are full, all other patches are
  /// dropped. Returns the number in the pool of each cell of the parts' joined list.
  const std::vector<Index>& admit(vtkOpenGLRenderWindow& window, const VolumeScene::Frame& frame);

  void releaseGraphicsResources(vtkWindow* window);

  DataTexture positions{VTK_FLOAT, 4};  ///< The fourth component is the patch's hue.
  DataTexture cells{VTK_UNSIGNED_INT, 4};
  DataTexture values{VTK_FLOAT, 1};   ///< By vertex, or for cell data by cell.
  DataTexture colours{VTK_FLOAT, 3};  ///< As in a DrawList, as are the gradients.
  DataTexture gradients{VTK_FLOAT, 3};

 private:
  struct Counts {
    std::size_t vertices = 0;
    std::size_t cells = 0;
  };
  struct Entry {
    Counts first;
    std::weak_ptr<const DrawPart> part;  ///< Whose values have been uploaded.
  };

  void makeRoom(vtkOpenGLRenderWindow& window, Parts parts);
  void scatter(vtkOpenGLRenderWindow& window, Parts parts, bool onCells,
               const std::function<Vec3f(std::size_t)>& itemOfList, DataTexture& texture);
  Entry& entryOf(const std::shared_ptr<const DrawGeometry>& geometry);

  std::map<std::weak_ptr<const DrawGeometry>, Entry, std::owner_less<>> entries_;
  Counts used_;
  Counts capacity_;
  bool onCells_ = false;
  std::vector<std::weak_ptr<const DrawPart>> lastParts_;
  std::vector<Index> numbers_;  ///< For `lastParts_`.
};

}  // namespace tetrascope
