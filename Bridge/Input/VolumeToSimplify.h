#pragma once

#include "Bridge/Input/InputMesh.h"
#include "Core/Frontend/PreparedVolume.h"

namespace tetrascope {

/// A filter's input as a PreparedVolume. The constructor and `write` are collective.
class VolumeToSimplify : public PreparedVolume {
 public:
  /// See PreparedVolume::Settings.
  struct Settings {
    SizeTarget size;
    std::span<const std::string> arrays;
    bool keepsPatches;
    bool fitsCellValues = false;
    std::string regionArray{};
    SplitCache* cache = nullptr;
    bool isCutOfHierarchy = false;  ///< The filter has made the input from one.
  };

  /// Warnings go to `owner`. All arguments but `settings` must outlive this object.
  VolumeToSimplify(vtkObject& owner, vtkDataObject& input, const Settings& settings,
                   const Communicator& comm);

  /// Writes a result like the input, with the patches on its boundary, and with its metrics.
  void write(const Simplified<4>& result, vtkDataObject& output) const;

 private:
  vtkDataObject& input_;
};

}  // namespace tetrascope
