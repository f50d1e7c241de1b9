#include "Core/Distributed/DistributedCoarsener.h"

#include "Core/Base/Error.h"
#include "Core/Error/DomainChange.h"
#include "Core/Mesh/Regions.h"
#include "Core/Platform/Memory.h"
#include "Core/Simplify/Collapse/InitialQuadrics.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// The measured number of cells, on both sides together, that one frozen border vertex keeps.
constexpr double kCellsPerBorderVertex = 9;

/// One point's entries in a CoarsenerState, as they are sent to another rank.
struct PointState {
  Vec3 position;
  Vertex vertex;
  Index survivorId;
  float originalWeight;
  std::uint8_t changedIn;
  std::uint8_t hasPartialQuadric;
};

/// A current cell, in global ids.
struct CellState {
  Tet vertexIds;
  Index ancestorId;
};

/// The local index of an id that belongs to `rank`, or kNone for another rank's. Each rank's ids
/// run from its start to the next one's.
Index localIndexOf(Index id, std::span<const std::size_t> starts, Index rank) {
  return id >= starts[rank] && id < starts[rank + 1] ? static_cast<Index>(id - starts[rank])
                                                     : kNone;
}

}  // namespace

/// One message of a migration: current cells, and their cover of original cells.
struct DistributedCoarsener::Parcel {
  Brick cover;
  std::vector<Index> coverIds{};     ///< The global id of each cell of the cover.
  std::vector<PointState> points{};  ///< For each point of the cover.
  std::vector<LinearFit> fits{};
  std::vector<CellState> cells{};

  template <class Visit>
  void forEachList(Visit visit) {
    forEachVector(cover, visit);
    visit(coverIds);
    visit(points);
    visit(fits);
    visit(cells);
  }
};

DistributedCoarsener::DistributedCoarsener(TetMesh mesh, const std::string& blockIdName,
                                           CollapseOptions options,
                                           std::size_t tetrahedraPerSegment)
    : comm_(*options.comm),
      options_(std::move(options)),
      blockIdName_(blockIdName),
      segmentSize_(tetrahedraPerSegment),
      partition_(makeLocalPartition(comm_, std::move(mesh))),
      cellStarts_(comm_.allGatherOffsets(partition_.brick.mesh.cells.size())),
      hasPartialQuadric_(partition_.brick.mesh.points.size()) {
  if (cellStarts_.back() >= kNone) throw Error("The mesh has more than 4 billion tetrahedra.");
  const TetMesh& local = partition_.brick.mesh;
  const std::vector<Index>& ids = partition_.brick.lineage.vertexIds;
  const CellLocator locator(local);
  options_.globalChannels = allReduceChannels(comm_, local.arrays);
  options_.globalMesh =
      GlobalMeshInfo{allReduceBox(comm_, local.points), partition_.idStarts.back(),
                     comm_.allReduceSum(sumOfMeanCellVolumes(local, locator.stars())),
                     comm_.allReduceSum(volumeOf(local))};
  for (const Index point : partition_.border) {
    hasPartialQuadric_[point] = 1;
    foreignPoints_[ids[point]] = point;
  }
  sharingRanks_ = sharingRanksOf(comm_, gathered(ids, partition_.border));
  coarsener_.emplace(locator, seams(), options_, segmentSize_);
  coarsener_->freezeBorder(partition_.border);
}

Seams DistributedCoarsener::seams() const {
  return {numberRegions(partition_.brick.mesh, blockIdName_, {}), partition_.unwelded, {}};
}

std::size_t DistributedCoarsener::cellsHeldByBorders(std::size_t from, std::size_t to) const {
  const double kept = static_cast<double>(to) / static_cast<double>(from + 1);
  // Two ranks count each border vertex. A free border's vertices would shrink like a surface's, as
  // the cells to the power 2/3.
  return static_cast<std::size_t>(
      kCellsPerBorderVertex / 2 *
      static_cast<double>(comm_.allReduceSum(partition_.border.size())) *
      std::max(0.0, 1 - std::pow(kept, 2.0 / 3)));
}

std::size_t DistributedCoarsener::goalBeforeMigration(std::size_t target) const {
  // A stage shrinks the mesh at most so many times, or thin cells would fan out from the borders.
  constexpr std::size_t kMaxShrinkage = 12;
  // It also stops one cell in so many above the target, which leaves the next stage a choice.
  constexpr std::size_t kReserveOneIn = 6;
  const std::size_t cells = coarsener_->allReduceCellCount();
  const std::size_t least = std::max(target + target / kReserveOneIn, cells / kMaxShrinkage);
  // The borders' cells are only estimated, so they get a margin of one half.
  return least + cellsHeldByBorders(cells, least) * 3 / 2;
}

Index DistributedCoarsener::ownCellCount() const {
  return static_cast<Index>(cellStarts_[comm_.rank() + 1] - cellStarts_[comm_.rank()]);
}

Index DistributedCoarsener::cellIdOf(Index cell) const {
  return cell < ownCellCount() ? static_cast<Index>(cellStarts_[comm_.rank()] + cell)
                               : foreignCells_.originals()[cell - ownCellCount()];
}

Index DistributedCoarsener::cellWithId(Index id) const {
  if (const Index local = localIndexOf(id, cellStarts_, comm_.rank()); local != kNone) return local;
  const Index foreign = foreignCells_.find(id);
  return foreign == kNone ? kNone : ownCellCount() + foreign;
}

Index DistributedCoarsener::pointWithId(Index id) const {
  if (const Index local = localIndexOf(id, partition_.idStarts, comm_.rank()); local != kNone)
    return local;
  const auto known = foreignPoints_.find(id);
  return known == foreignPoints_.end() ? kNone : known->second;
}

/// The rank that each current cell goes to. The first migration gives one ring of cells around a
/// border to its emptier rank; a second ring would lie over more of the original than the first
/// does. Later ones go to the highest and the lowest rank by turns, with two or three rings.
/// Otherwise, where three ranks meet, each new border could fall on an old one for good.
std::vector<Index> DistributedCoarsener::destinations(const CoarsenerState& state) const {
  std::vector<std::size_t> loads(comm_.size());
  if (migrations_ == 0) loads = comm_.allGather(state.cells.tets.size());
  const auto preferred = [&](Index a, Index b) {
    return (std::pair(loads[a], a) < std::pair(loads[b], b)) == (migrations_ % 2 == 0) ? a : b;
  };
  std::vector<Index> ofPoint(state.vertices.size(), comm_.rank());
  for (std::size_t i = 0; i < sharingRanks_.size(); ++i)
    ofPoint[partition_.border[i]] = preferred(sharingRanks_[i].lowest, sharingRanks_[i].highest);
  const std::vector<Tet>& tets = state.cells.tets;
  std::vector<Index> ofCell(tets.size());
  const int rings = migrations_ == 0 ? 1 : 2 + migrations_ / 2 % 2;
  for (int ring = 0; ring < rings; ++ring) {
    for (std::size_t cell = 0; cell < tets.size(); ++cell) {
      const auto& [a, b, c, d] = tets[cell];
      ofCell[cell] =
          preferred(preferred(ofPoint[a], ofPoint[b]), preferred(ofPoint[c], ofPoint[d]));
    }
    for (std::size_t cell = 0; cell < tets.size(); ++cell) {
      for (const Index point : tets[cell]) ofPoint[point] = preferred(ofPoint[point], ofCell[cell]);
    }
  }
  return ofCell;
}

/// For each other rank, the cover of the cells that it gets: their ancestors, and the original
/// cells that intersect their boxes.
Groups DistributedCoarsener::covers(const CoarsenerState& state,
                                    std::span<const Index> rankOfCell) const {
  const TetMesh& mesh = partition_.brick.mesh;
  Groups covers;
  for (Index rank = 0; rank < comm_.size(); ++rank) {
    std::vector<Box> boxes;
    std::vector<std::uint8_t> needed;
    for (std::size_t cell = 0; rank != comm_.rank() && cell < rankOfCell.size(); ++cell) {
      if (rankOfCell[cell] != rank) continue;
      needed.resize(mesh.cells.size());
      needed[state.cells.ancestors[cell]] = 1;
      Box& box = boxes.emplace_back();
      for (const Index point : state.cells.tets[cell]) {
        box.add(state.vertices.points()[point]);
        box.add(mesh.points[point]);
      }
    }
    const Bvh tree(boxes);
    parallelEach(needed.size(), [&](std::size_t cell) {
      const Box box = boundingBox(mesh.corners(mesh.cells[cell]));
      tree.forEach([&](const Box& other) { return needed[cell] == 0 && other.intersects(box); },
                   [&](Index /*number*/) { needed[cell] = 1; });
    });
    for (Index cell = 0; cell < needed.size(); ++cell) {
      if (needed[cell] != 0) covers.members.push_back(cell);
    }
    covers.starts.push_back(static_cast<Index>(covers.members.size()));
  }
  return covers;
}

DistributedCoarsener::Parcel DistributedCoarsener::pack(const CoarsenerState& state,
                                                        std::span<const Index> cells,
                                                        std::span<const Index> cover) const {
  const std::vector<Index>& ids = partition_.brick.lineage.vertexIds;
  Parcel parcel{extractCells(partition_.brick, cover)};
  for (const Index cell : cover) parcel.coverIds.push_back(cellIdOf(cell));
  for (const Index id : parcel.cover.lineage.vertexIds) {
    const Index point = pointWithId(id);
    Index survivor = point;
    while (state.mergedInto[survivor] != kNone) survivor = state.mergedInto[survivor];
    parcel.points.push_back({state.vertices.points()[point], state.vertices[point], ids[survivor],
                             state.originalWeights[point], state.changedIn[point],
                             hasPartialQuadric_[point]});
    for (const LinearFit& fit : state.vertices.fits(point)) parcel.fits.push_back(fit);
  }
  for (const Index cell : cells) {
    const auto& [a, b, c, d] = state.cells.tets[cell];
    parcel.cells.push_back(
        {{ids[a], ids[b], ids[c], ids[d]}, cellIdOf(state.cells.ancestors[cell])});
  }
  return parcel;
}

/// Adds a message's cover to the original, and its cells and vertices to `state`.
void DistributedCoarsener::unpack(const Parcel& parcel, CoarsenerState& state) {
  TetMesh& mesh = partition_.brick.mesh;
  std::vector<Index>& ids = partition_.brick.lineage.vertexIds;
  const std::vector<Index>& givenIds = parcel.cover.lineage.vertexIds;
  const auto firstNew = static_cast<Index>(ids.size());
  std::vector<Index> newPoints;
  for (Index i = 0; i < givenIds.size(); ++i) {
    if (pointWithId(givenIds[i]) != kNone) continue;
    foreignPoints_[givenIds[i]] = static_cast<Index>(ids.size());
    ids.push_back(givenIds[i]);
    mesh.points.push_back(parcel.cover.mesh.points[i]);
    newPoints.push_back(i);
  }
  std::vector<Index> numbers(givenIds.size());
  std::ranges::transform(givenIds, numbers.begin(), [&](Index id) { return pointWithId(id); });
  std::vector<Index> newCells;
  for (Index i = 0; i < parcel.coverIds.size(); ++i) {
    if (cellWithId(parcel.coverIds[i]) != kNone) continue;
    foreignCells_(parcel.coverIds[i]);
    const auto& [a, b, c, d] = parcel.cover.mesh.cells[i];
    mesh.cells.push_back({numbers[a], numbers[b], numbers[c], numbers[d]});
    newCells.push_back(i);
  }
  for (std::size_t i = 0; i < mesh.arrays.size(); ++i) {
    Array& array = mesh.arrays[i];
    const Array added = parcel.cover.mesh.arrays[i].gather(
        array.association == Association::Points ? newPoints : newCells);
    array.bytes.insert(array.bytes.end(), added.bytes.begin(), added.bytes.end());
  }

  state.resize(ids.size());
  hasPartialQuadric_.resize(ids.size());
  std::vector<bool> inUse(ids.size());
  for (const auto& [vertexIds, ancestorId] : parcel.cells) {
    Tet& tet = state.cells.tets.emplace_back();
    std::ranges::transform(vertexIds, tet.begin(), [&](Index id) { return pointWithId(id); });
    for (const Index point : tet) inUse[point] = true;
    state.cells.ancestors.push_back(cellWithId(ancestorId));
  }
  // The sender's state of a known vertex is out of date unless the cells that it sent have the
  // vertex.
  const std::size_t channels = parcel.fits.size() / parcel.points.size();
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const Index point = numbers[i];
    if (point < firstNew && !inUse[point]) continue;
    const PointState& given = parcel.points[i];
    const Index survivor = pointWithId(given.survivorId);
    state.vertices.points()[point] = given.position;
    state.vertices[point] = given.vertex;
    std::ranges::copy(std::span(parcel.fits).subspan(i * channels, channels),
                      state.vertices.fits(point).begin());
    state.mergedInto[point] =
        survivor != kNone && survivor != point && inUse[survivor] ? survivor : kNone;
    state.originalWeights[point] = given.originalWeight;
    state.changedIn[point] = given.changedIn;
    hasPartialQuadric_[point] = given.hasPartialQuadric;
  }
}

/// Finds the vertices of the current cells that other ranks have too.
void DistributedCoarsener::findBorder(const CoarsenerState& state) {
  const std::vector<Index> used = usedPoints<4>(state.cells.tets, state.vertices.size());
  const std::vector<SharingRanks> sharingRanks =
      sharingRanksOf(comm_, gathered(partition_.brick.lineage.vertexIds, used));
  partition_.border.clear();
  sharingRanks_.clear();
  for (std::size_t i = 0; i < used.size(); ++i) {
    if (!sharingRanks[i].shared()) continue;
    partition_.border.push_back(used[i]);
    sharingRanks_.push_back(sharingRanks[i]);
  }
}

/// Recomputes the class and the quadric of each vertex that was on a border from the start, once
/// all of its cells are on this rank.
void DistributedCoarsener::completeQuadrics(CoarsenerState& state) {
  std::vector<std::uint8_t> due(hasPartialQuadric_.size());
  for (const Tet& tet : state.cells.tets) {
    for (const Index point : tet) due[point] = hasPartialQuadric_[point];
  }
  for (const Index point : partition_.border) due[point] = 0;
  const TetMesh& mesh = partition_.brick.mesh;
  std::vector<Index> cells;
  for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
    const auto& [a, b, c, d] = mesh.cells[cell];
    if ((due[a] | due[b] | due[c] | due[d]) != 0) cells.push_back(cell);
  }
  std::vector<Index> points;
  const TetMesh around = extractCells(mesh, cells, &points);
  const VertexTable renewed = initialVertexTable(
      around, vertexStars(around.cells, points.size()), steeringChannels(around, options_),
      numberRegions(around, options_.regionArray, numberRegions(around, blockIdName_, {})),
      options_);
  for (Index i = 0; i < points.size(); ++i) {
    const Index point = points[i];
    if (due[point] == 0) continue;
    const bool unwelded = state.vertices[point].mobility == Mobility::Locked;
    state.vertices[point] = renewed[i];
    if (unwelded) state.vertices[point].mobility = std::max(renewed[i].mobility, Mobility::Locked);
    std::ranges::copy(renewed.fits(i), state.vertices.fits(point).begin());
    state.originalWeights[point] = renewed[i].weight;
    hasPartialQuadric_[point] = 0;
  }
}

void DistributedCoarsener::migrateBorders() {
  CoarsenerState state = std::move(*coarsener_).release();
  coarsener_.reset();
  releaseFreedMemory();
  const std::vector<Index> rankOfCell = destinations(state);
  const Groups cells =
      groupIndices(rankOfCell.size(), comm_.size(), [&](Index cell) { return rankOfCell[cell]; });
  const Groups cover = covers(state, rankOfCell);
  std::vector<Bytes> messages(comm_.size());
  for (Index rank = 0; rank < comm_.size(); ++rank) {
    if (cover[rank].empty()) continue;
    ByteWriter writer;
    pack(state, cells[rank], cover[rank]).forEachList([&](const auto& list) {
      writer.block(list);
    });
    messages[rank] = std::move(writer).release();
  }
  state.cells = {gathered(state.cells.tets, cells[comm_.rank()]),
                 gathered(state.cells.ancestors, cells[comm_.rank()])};
  for (Bytes& message : comm_.allToAllBytes(std::move(messages))) {
    if (message.empty()) continue;
    Parcel parcel{
        emptyBrick(partition_.brick.mesh.arrayInfos(), partition_.brick.mesh.singlePrecision)};
    ByteReader reader(message);
    parcel.forEachList([&](auto& list) { reader.block(list); });
    message = Bytes();
    unpack(parcel, state);
  }
  findBorder(state);
  completeQuadrics(state);
  coarsener_.emplace(partition_.brick.mesh, seams(), options_, segmentSize_, std::move(state));
  coarsener_->freezeBorder(partition_.border);
  ++migrations_;
  releaseFreedMemory();
}

std::unique_ptr<Snapshot> DistributedCoarsener::snapshot(const Progress& progress) {
  std::vector<Channel> channels = options_.globalChannels;
  std::erase_if(channels, [&](const Channel& channel) {
    return partition_.brick.mesh.arrays[channel.array].isLabel;
  });
  releaseFreedMemory();
  auto snapshot = takeSnapshot(*coarsener_, original(), channels, progress);
  releaseFreedMemory();
  std::vector<Index> border;
  for (const Index vertex : partition_.border)
    border.push_back(static_cast<Index>(std::ranges::lower_bound(snapshot->originalVertex, vertex) -
                                        snapshot->originalVertex.begin()));
  agreeOnValues(comm_, snapshot->mesh,
                gathered(partition_.brick.lineage.vertexIds, snapshot->originalVertex), border);
  return snapshot;
}

Simplified<4> DistributedCoarsener::resultOf(Snapshot& snapshot) const {
  Simplified<4> result{TetMesh{}, allReduceErrors(comm_, errorsOf(snapshot, original()))};
  std::vector<Index> originRanks(snapshot.mesh.cells.size());
  for (Index cell = 0; cell < originRanks.size(); ++cell)
    originRanks[cell] = static_cast<Index>(
        std::ranges::upper_bound(cellStarts_, cellIdOf(coarsener_->ancestor(cell))) -
        cellStarts_.begin() - 1);
  result.mesh =
      migrateCells(comm_,
                   {std::move(snapshot.mesh),
                    {gathered(partition_.brick.lineage.vertexIds, snapshot.originalVertex), {}}},
                   originRanks)
          .mesh;
  return result;
}

}  // namespace tetrascope
