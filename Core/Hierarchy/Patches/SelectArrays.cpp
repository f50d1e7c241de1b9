#include "Core/Hierarchy/Patches/SelectArrays.h"

#include <algorithm>

namespace tetrascope {
namespace {

template <class T>
std::vector<T> itemsAt(const std::vector<T>& items, std::span<const std::size_t> chosen) {
  std::vector<T> selected;
  selected.reserve(chosen.size());
  for (const std::size_t number : chosen) selected.push_back(items[number]);
  return selected;
}

class SelectingStore : public PatchStore {
 public:
  SelectingStore(std::shared_ptr<const PatchHierarchy> whole, std::vector<std::size_t> chosen)
      : whole_(std::move(whole)), chosen_(std::move(chosen)) {}

  std::shared_ptr<const Patch> load(Index number,
                                    std::span<const std::size_t> arrays) const override {
    auto patch = std::make_shared<Patch>(*whole_->store().load(number, itemsAt(chosen_, arrays)));
    patch->mesh.arrays = itemsAt(patch->mesh.arrays, chosen_);
    return patch;
  }

 private:
  std::shared_ptr<const PatchHierarchy> whole_;
  std::vector<std::size_t> chosen_;
};

}  // namespace

PatchDirectory selectArrays(PatchDirectory directory, std::span<const std::size_t> chosen) {
  std::vector<std::size_t> channels;
  for (std::size_t i = 0; i < directory.channels.size(); ++i) {
    const auto found = std::ranges::find(chosen, directory.channels[i].array);
    if (found != chosen.end()) channels.push_back(i);
    directory.channels[i].array = static_cast<Index>(found - chosen.begin());
  }
  directory.arrays = itemsAt(directory.arrays, chosen);
  directory.channels = itemsAt(directory.channels, channels);
  for (PatchInfo& patch : directory.patches) {
    patch.errors = itemsAt(patch.errors, chosen);
    patch.histograms = itemsAt(patch.histograms, channels);
  }
  std::erase_if(directory.steeringArrays, [&](const std::string& name) {
    return std::ranges::count(directory.arrays, name, &ArrayInfo::name) == 0;
  });
  return directory;
}

std::shared_ptr<const PatchHierarchy> selectArrays(std::shared_ptr<const PatchHierarchy> hierarchy,
                                                   std::vector<std::size_t> chosen) {
  if (chosen.size() == hierarchy->arrays.size()) return hierarchy;
  PatchDirectory directory = selectArrays(PatchDirectory{*hierarchy, *hierarchy}, chosen);
  return std::make_shared<PatchHierarchy>(
      std::move(directory),
      std::make_shared<SelectingStore>(std::move(hierarchy), std::move(chosen)));
}

}  // namespace tetrascope
