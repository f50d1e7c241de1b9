#pragma once

#include <optional>
#include <unordered_map>

#include "Core/Base/Renumbering.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {

/// One rank's part in coarsening a distributed mesh. It wraps a Coarsener whose border, the
/// vertices that ranks share, is frozen.
///
/// Between stages of coarsening, `migrateBorders` moves a few rings of cells around each border to
/// one of its ranks, which frees those vertices. The cells take along their quadrics and their
/// cover: the original's cells under them. So errors are always measured against the original, and
/// only a thin layer moves.
///
/// The constructor and all methods but the three accessors are collective.
class DistributedCoarsener {
 public:
  /// `mesh` is this rank's partition, and `options.comm` is the communicator. `blockIdName` names a
  /// cell array whose interfaces are kept like the boundary, or is empty.
  DistributedCoarsener(TetMesh mesh, const std::string& blockIdName, CollapseOptions options,
                       std::size_t tetrahedraPerSegment);

  /// The current stage's Coarsener, which the next migration replaces.
  Coarsener& coarsener() { return *coarsener_; }

  /// This rank's original cells, followed by the covers that it has received.
  const TetMesh& original() const { return partition_.brick.mesh; }

  /// The options given, with the whole mesh's channels and figures filled in.
  const CollapseOptions& options() const { return options_; }

  /// Estimates how many more cells the frozen borders would keep than the rest does in proportion,
  /// if the whole mesh went from `from` cells to `to`.
  std::size_t cellsHeldByBorders(std::size_t from, std::size_t to) const;

  /// The global cell count at which to stop before the next migration. Going further towards
  /// `target` would coarsen the rest too much, to make up for the frozen borders.
  std::size_t goalBeforeMigration(std::size_t target) const;

  /// Moves the cells around the borders between ranks, and starts a new stage with the new borders
  /// frozen.
  void migrateBorders();

  /// This rank's current cells with fitted values, which agree between ranks at the borders.
  std::unique_ptr<Snapshot> snapshot(const Progress& progress);

  /// The whole mesh's errors, and the cells that descend from this rank's input, which are sent
  /// back to it. It consumes the snapshot's mesh, which may have been given further arrays.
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
  void completeQuadrics(CoarsenerState& state);

  Index ownCellCount() const;
  Index cellIdOf(Index cell) const;
  Index cellWithId(Index id) const;
  Index pointWithId(Index id) const;

  const Communicator& comm_;
  CollapseOptions options_;
  std::string blockIdName_;
  std::size_t segmentSize_;
  LocalPartition partition_;  ///< Other ranks' cells and points come after this one's own.
  std::vector<std::size_t> cellStarts_;  ///< Each rank's first global cell id, and then the total.
  Renumbering foreignCells_{0};          ///< Numbers the received cells by their ids.
  /// The indices of border points and received points, by id.
  std::unordered_map<Index, Index> foreignPoints_;
  /// By point: whether its quadric was computed from only one rank's part of its star.
  std::vector<std::uint8_t> hasPartialQuadric_;
  std::vector<SharingRanks> sharingRanks_;  ///< For each point of the border.
  int migrations_ = 0;
  std::optional<Coarsener> coarsener_;
};

}  // namespace tetrascope
