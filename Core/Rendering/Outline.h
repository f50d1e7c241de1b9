#pragma once

#include <memory>
#include <span>
#include <vector>

#include "Core/Mesh/Surface.h"
#include "Core/Mesh/TetMesh.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// The faces that only one of the cells has, wound outwards, without arrays.
TriMesh openFacesOf(const TetMesh& mesh);

/// The outer boundary of a cut, and its silhouettes (Sondershaus 2007, 7.1).
class Outline {
 public:
  /// `parts` are the open faces of all of the cut's patches. Two in the same place are no boundary,
  /// even if the values jump between them.
  explicit Outline(std::span<const std::shared_ptr<const TriMesh>> parts);

  /// The edges between a face that looks at the camera and one that looks away, hidden or not.
  std::vector<Line> silhouettes(const View& view) const;

 private:
  TriMesh boundary_;
  Surface surface_;
};

}  // namespace tetrascope
