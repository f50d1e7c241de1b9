#pragma once

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Rendering/Appearance.h"
#include "Core/Rendering/Surfaces/SurfaceMesh.h"

namespace tetrascope {

/// Makes the surfaces of a cut's patches, on all cores. The patches conform, so their surfaces meet
/// without cracks.
class SurfaceExtractor {
 public:
  using Patches = std::span<const std::shared_ptr<const Patch>>;

  SurfaceExtractor(const UnitFrame& frame, Colouring colouring)
      : frame_(frame), colouring_(std::move(colouring)) {}

  /// Marching tetrahedra, with normals from gradients that are smooth across cells and patches. A
  /// cell array is first averaged at the vertices. `firstCoincident` is for a single patch without
  /// vertex ids; see VertexChoice.
  SurfaceMesh isosurfaces(Patches patches, const Channel& channel, std::span<const double> levels,
                          std::span<const Index> firstCoincident) const;

  /// The faces that clipping to a region lays open.
  SurfaceMesh clippedFaces(Patches patches, const ConvexRegion& region) const;

  /// Some of a mesh's faces, numbered 4 * cell + slot, with flat normals.
  SurfaceMesh faces(const TetMesh& mesh, std::span<const Index> numbers) const;

 private:
  struct Field;

  SurfaceVertex vertexOf(const TetMesh& mesh, Index cell, Index point) const;
  void march(const Field& field, std::span<const Index> cells, float level,
             SurfaceMesh& surface) const;
  SurfaceMesh marchAll(std::span<const Field> fields, std::span<const float> levels) const;

  UnitFrame frame_;
  Colouring colouring_;
};

}  // namespace tetrascope
