#include "Representations/ClientCut.h"

#include "Core/Base/Error.h"

namespace tetrascope {

ClientCut::Choice ClientCut::choose(const RenderedVolume& volume, const VolumeSettings& settings) {
  Choice choice;
  if (!view_) return choice;
  try {
    VolumeScene& scene = scenes_.update(volume, settings);
    if (scene.channel()) choice.array = scene.channel()->array;
    choice.patches =
        scene.cut()
            .choose(FrameKind::Still, scenes_.viewForCut(*view_, settings), settings.goal())
            .all;
  } catch (const std::exception& error) {
    choice.error = error.what();
  }
  return choice;
}

bool ClientCut::isOutdated(const RenderedVolume& volume, const VolumeSettings& settings) {
  return choose(volume, settings) != taken_;
}

TetMesh ClientCut::take(const RenderedVolume& volume, const VolumeSettings& settings) {
  taken_ = choose(volume, settings);
  if (!taken_.error.empty()) throw Error(taken_.error);
  TetMesh cut;
  for (const Index number : taken_.patches) {
    const auto patch = scenes_.update(volume, settings).cut().load(number);
    TetMesh part;
    part.points = patch->mesh.points;
    part.cells = patch->mesh.cells;
    part.singlePrecision = patch->mesh.singlePrecision;
    if (taken_.array) part.arrays = {patch->mesh.arrays[*taken_.array]};
    if (number == taken_.patches.front()) {
      cut = std::move(part);
    } else {
      append(cut, part);
    }
  }
  return cut;
}

}  // namespace tetrascope
