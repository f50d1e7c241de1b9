#pragma once

#include "Core/Frontend/Metrics.h"
#include "Core/Mesh/Dataset/Dataset.h"
#include "tetrascope/MeshData.h"

// From Core's types to the library's. The results own their memory, and take over the arrays'.
namespace tetrascope {

/// The mesh as an unstructured one.
template <std::size_t N>
MeshData exportMesh(Mesh<N> mesh);

/// The kind of a node. `block` is that of its mesh, if it is a leaf.
MeshKind kindOf(const DatasetNode& node, BlockKind block);

/// A tree of nodes with their names and fields. `leaf` makes each block that is not missing, from
/// its number among all leaves.
MeshData exportTree(std::span<const DatasetNode> nodes,
                    const std::function<MeshData(std::size_t)>& leaf);

MeshData exportDataset(Dataset dataset);

/// Adds the metrics to the field data of the mesh and of its blocks, in place of any of their
/// names. Surface blocks get none, since a volume's errors do not hold for their arrays.
void addMetrics(const Metrics& metrics, MeshData& mesh);

}  // namespace tetrascope
