#pragma once

#include <optional>
#include <unordered_map>

#include "Core/Base/Renumbering.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {

/// One rank's part in coarsening a distributed mesh. The vertices that ranks share are frozen, and
/// are freed by handing the cells round them to one rank. The original's cells under those go
/// along, so that errors are always measured against the original.
class DistributedCoarsener {
 public:
  /// `options` name the team. `blockIdName` is a cell array whose changes are kept, if any.
  DistributedCoarsener(TetMesh mesh, const std::string& blockIdName, CollapseOptions options,
                       std::size_t tetrahedraPerSegment);

  /// This lasts until the next shift.
  Coarsener& coarsener() { return *coarsener_; }
  const TetMesh& original() const { return partition_.brick.mesh; }

  /// With what is known about the whole mesh.
  const CollapseOptions& options() const { return options_; }

  /// About how many cells the borders keep beyond their share, between two counts of the whole
  /// mesh.
  std::size_t cellsHeldByBorders(std::size_t from, std::size_t to) const;

  /// Where to stop before the next shift, so that the rest does not pay for the borders.
  std::size_t goalBeforeMigration(std::size_t target) const;

  void migrateBorders();

  std::unique_ptr<Snapshot> snapshot(const Progress& progress);

  /// The whole mesh's errors, and the cells that descend from this rank's. The snapshot's mesh may
  /// have been given further arrays.
  Simplified<4> resultOf(Snapshot& snapshot) const;

 private:
  struct Parcel;

  Seams seams() const;
  std::vector<Index> destinations(const CoarsenerState& state) const;
  Groups covers(const CoarsenerState& state, std::span<const Index> rankOfCell) const;
  Parcel pack(const CoarsenerState& state, std::span<const Index> cells,
              std::span<const Index> cover) const;
  void unpack(const Parcel& parcel, CoarsenerState& state);
  void findBorder(const CoarsenerState& state);
  void renewVertices(CoarsenerState& state);

  Index ownCellCount() const;
  Index cellIdOf(Index cell) const;
  Index cellWithId(Index id) const;
  Index pointWithId(Index id) const;

  const Communicator& comm_;
  CollapseOptions options_;
  std::string blockIdName_;
  std::size_t segmentSize_;
  LocalPartition partition_;  ///< Other ranks' cells and points come after this one's own.
  std::vector<std::size_t> cellStarts_;
  Renumbering foreignCells_{0};                     ///< From their ids.
  std::unordered_map<Index, Index> foreignPoints_;  ///< By id.
  std::vector<std::uint8_t> lopsided_;      ///< By point: its quadric knows only one rank's cells.
  std::vector<SharingRanks> sharingRanks_;  ///< Of the border's points.
  int migrations_ = 0;
  std::optional<Coarsener> coarsener_;
};

}  // namespace tetrascope
