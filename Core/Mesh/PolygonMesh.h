#pragma once

#include "Core/Base/Bytes.h"
#include "Core/Mesh/Dataset/Dataset.h"

namespace tetrascope {

/// A surface as a solver writes it, with points of its own.
struct PolygonMesh {
  std::vector<Vec3> points;
  Groups polygons;
  std::vector<Array> arrays;
};

/// A block's surface cells that are not absent, each as the polygon of its corners, and of its
/// edges' middles if it is quadratic. Arrays that are too short for the block are left out.
PolygonMesh polygonsOf(const DataBlock& block);

/// The listed polygons, with the points that they use. Only the point arrays are copied.
PolygonMesh extractPolygons(std::span<const Vec3> points, std::span<const Array> arrays,
                            const Groups& polygons, std::span<const Index> chosen);

/// Appends the meshes, with their arrays joined as those of blocks are. Merges no points.
PolygonMesh joinPolygons(std::vector<PolygonMesh> meshes);

/// These two are for messages between ranks, and do not validate.
Bytes toBytes(const PolygonMesh& mesh);
PolygonMesh polygonsFromBytes(std::span<const std::byte> bytes);

}  // namespace tetrascope
