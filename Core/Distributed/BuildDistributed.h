#pragma once

#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// Writes the hierarchy of a distributed mesh to one .tetlod file, through rank 0. Each pass adds
/// one level on every rank, and then shares the mesh out along other planes, until little is left.
/// A vertex-level model is built by rank 0 alone. Throws an Error if it would not fit there, before
/// any cell has moved, or if there are no cells.
///
/// `blockIdName` is a cell array whose changes are kept like boundaries, if any.
void buildDistributed(const Communicator& comm, TetMesh partition, const std::string& blockIdName,
                      const HierarchyOptions& options, const std::string& path,
                      const Progress& progress = {});

/// The same, but every rank opens a copy of its own under TMPDIR, which goes when the hierarchy
/// does.
std::shared_ptr<const Hierarchy> buildDistributed(const Communicator& comm, TetMesh partition,
                                                  const std::string& blockIdName,
                                                  const HierarchyOptions& options,
                                                  const Progress& progress = {});

}  // namespace tetrascope
