#pragma once

#include "Core/Mesh/Boundary.h"
#include "Core/Mesh/PolygonMesh.h"
#include "Core/Partition/Communicator.h"

// The faces of a distributed volume, on their way between ranks. All calls are collective.
namespace tetrascope {

/// Sends each polygon to the other ranks whose polygons' bounding box is within `margin` of its
/// own, with its points' values. Returns what each rank has sent to this one.
std::vector<PolygonMesh> exchangeNearby(const Communicator& comm, std::span<const Vec3> points,
                                        std::span<const Array> arrays, const Groups& polygons,
                                        double margin);

/// Gives every rank the boundary of the whole volume: all ranks' points in their order, and their
/// faces without the seams between ranks.
TriMesh allGatherBoundary(const Communicator& comm, TriMesh own);

/// Like allGatherBoundary, but only rank 0 gets it, and it keeps the seams.
TriMesh gatherOpenFaces(const Communicator& comm, TriMesh own);

/// Gives every rank all ranks' polygons.
PolygonMesh allGatherPolygons(const Communicator& comm, PolygonMesh own);

}  // namespace tetrascope
