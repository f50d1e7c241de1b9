#pragma once

#include <memory>
#include <span>
#include <vector>

#include "Core/Mesh/Surface.h"
#include "Core/Mesh/TetMesh.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// The faces that belong to only one cell of the mesh, wound outwards and without arrays.
TriMesh openFacesOf(const TetMesh& mesh);

/// The outer boundary of a cut, and its silhouettes (Sondershaus 2007, 7.1).
class Outline {
 public:
  /// `parts` are the open faces of each of the cut's patches. Two faces with coincident points
  /// cancel, even if the values jump between them.
  explicit Outline(std::span<const std::shared_ptr<const TriMesh>> parts);

  /// The edges between a front-facing and a back-facing triangle, whether they are hidden or not.
  std::vector<Line> silhouettes(const View& view) const;

 private:
  TriMesh boundary_;
  Surface surface_;
};

}  // namespace tetrascope
