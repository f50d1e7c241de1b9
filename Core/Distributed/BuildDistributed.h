#pragma once

#include "Core/Formats/Tetlod/Records.h"
#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// Writes the hierarchy of a distributed mesh to one .tetlod file, through rank 0. This is a
/// collective call.
///
/// It works like buildOutOfCore, with ranks for bricks. Each pass adds one level on every rank with
/// the borders locked, and then repartitions the mesh along other planes. Once little is left, rank
/// 0 builds the rest. A vertex-level model is built by rank 0 alone. Throws an Error if that would
/// not fit there, before any cell has moved, or if there are no cells.
///
/// `blockIdName` names a cell array whose interfaces are kept like the boundary, or is empty.
/// `file` is null on all ranks but 0, which gets the block of the hierarchy's directory.
Block buildDistributed(const Communicator& comm, TetMesh partition, const std::string& blockIdName,
                       const HierarchyOptions& options, RecordWriter* file,
                       const Progress& progress = {});

/// As above, but every rank gets the hierarchy, from its own copy of the file under TMPDIR, which
/// is freed with the hierarchy.
std::shared_ptr<const Hierarchy> buildDistributed(const Communicator& comm, TetMesh partition,
                                                  const std::string& blockIdName,
                                                  const HierarchyOptions& options,
                                                  const Progress& progress = {});

}  // namespace tetrascope
