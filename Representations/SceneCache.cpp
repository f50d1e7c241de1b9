#include "Representations/SceneCache.h"

#include "Core/Base/Error.h"
#include "Representations/TransferFunctions.h"

namespace tetrascope {
namespace {

Channel channelOf(const TetMesh& mesh, std::size_t number, int component) {
  const Array& array = mesh.arrays[number];
  component = channelComponent(array, component);
  return {static_cast<Index>(number), component, array.range(component)};
}

}  // namespace

VolumeScene& SceneCache::update(const RenderedVolume& volume, const VolumeSettings& settings) {
  if (!(settings.errorTolerance >= 0)) throw Error("ErrorTolerance must not be negative.");
  const std::shared_ptr<const Hierarchy>& hierarchy = volume.hierarchy();
  std::optional<std::size_t> array;
  int component = kMagnitude;
  if (settings.array) {
    array = findArray(volume.arrays(), settings.array->name, settings.array->association);
    if (settings.colours == nullptr)
      throw Error("The array '" + settings.array->name +
                  "' has no colour map. Choose it with ColorBy.");
    if (settings.colours->GetVectorMode() == vtkScalarsToColors::COMPONENT)
      component = settings.colours->GetVectorComponent();
  }
  const SceneKey key{
      hierarchy ? static_cast<const void*>(hierarchy.get()) : volume.original().get(), array,
      component};
  if (!scene_ || key != sceneKey_) {
    if (hierarchy) {
      scene_ = std::make_unique<VolumeScene>(
          hierarchy,
          array ? std::optional(hierarchy->findChannel(*array, component)) : std::nullopt,
          geometry_);
    } else {
      scene_ = std::make_unique<VolumeScene>(
          volume.original(), volume.box(),
          array ? std::optional(channelOf(volume.original()->mesh, *array, component))
                : std::nullopt,
          geometry_);
    }
    sceneKey_ = key;
    table_.reset();
  }
  updateTable(settings, volume.box());
  scene_->setPreintegrationTable(table_);
  scene_->cut().setCacheSize(static_cast<std::size_t>(std::max(0, settings.cacheMegabytes)) << 20);
  return *scene_;
}

void SceneCache::updateTable(const VolumeSettings& settings, const Box& box) {
  const TableKey key{settings.colours != nullptr ? settings.colours->GetMTime() : 0,
                     settings.opacities != nullptr ? settings.opacities->GetMTime() : 0,
                     settings.unitDistance, settings.solidColour};
  if (table_ && key == tableKey_) return;
  const std::optional<Channel>& channel = scene_->channel();
  auto table = std::make_shared<const PreintegrationTable>(
      channel ? sampleTransferFunctions(*settings.colours, settings.opacities,
                                        settings.unitDistance, channel->range)
              : uniformPreintegrationTable(settings.solidColour, box.diagonal()));
  if (!table_ || *table != *table_) table_ = std::move(table);
  tableKey_ = key;
}

const View& SceneCache::viewForCut(const View& view, const VolumeSettings& settings) {
  if (!settings.freezeView || !cutView_) cutView_ = view;
  return *cutView_;
}

}  // namespace tetrascope
