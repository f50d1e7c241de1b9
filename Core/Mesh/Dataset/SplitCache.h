#pragma once

#include "Core/Mesh/Dataset/SplitRecord.h"

namespace tetrascope {

/// Splits the time steps of a whole dataset, and repeats the last split for as long as only the
/// values change. Readers hand over an equal mesh in new arrays, so it is recognized by its
/// content.
class SplitCache {
 public:
  DatasetSplit split(Dataset dataset);

  /// Whether the last split was a repeat.
  bool hasRepeated() const { return hasRepeated_; }

 private:
  Dataset meshes_;  ///< With only their ghost flags as arrays.
  std::optional<SplitRecord> record_;
  std::size_t tangled_ = 0;
  bool hasRepeated_ = false;
};

}  // namespace tetrascope
