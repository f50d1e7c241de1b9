#include "Core/OutOfCore/DiskMeshStore.h"

#include <mutex>

#include "Core/Base/Bytes.h"
#include "Core/Spatial/CountingSort.h"
#include "Core/Spatial/SpatialOrder.h"

namespace tetrascope {
namespace {

/// The cells of each parcel. Parcels are the leaves of a k-d tree over the points, and a cell goes
/// to the first leaf that has one of its vertices.
Groups parcelsOf(const TetMesh& mesh, std::size_t cellsPerParcel, int turn) {
  std::vector<Site> sites = rotatedSites(mesh.points, allIndices(mesh.points.size()), turn);
  const std::size_t leafSize = 1 + sites.size() * cellsPerParcel / mesh.cells.size();
  kdSort(sites, leafSize);
  std::vector<Index> leaves(sites.size());
  for (std::size_t i = 0; i < sites.size(); ++i)
    leaves[sites[i].index] = static_cast<Index>(i / leafSize);
  Groups parcels = groupIndices(mesh.cells.size(), sites.size() / leafSize + 1, [&](Index cell) {
    const auto [a, b, c, d] = mesh.cells[cell];
    return std::min({leaves[a], leaves[b], leaves[c], leaves[d]});
  });
  parcels.starts.erase(std::unique(parcels.starts.begin(), parcels.starts.end()),
                       parcels.starts.end());
  return parcels;
}

}  // namespace

void DiskMeshStore::add(const Brick& brick, std::size_t cellsPerParcel, int turn) {
  const Groups groups = parcelsOf(brick.mesh, cellsPerParcel, turn);
  const std::size_t first = parcels_.size();
  parcels_.resize(first + groups.size());
  cellCount_ += brick.mesh.cells.size();
  std::mutex endMutex;
  parallelTasks(groups.size(), [&](std::size_t i) {
    const Brick part = extractCells(brick, groups[i]);
    ByteWriter writer;
    forEachVector(part, [&](const auto& values) { writer.raw(std::as_bytes(std::span(values))); });
    const Bytes bytes = std::move(writer).release();
    std::unique_lock lock(endMutex);
    const std::uint64_t offset = std::exchange(end_, end_ + bytes.size());
    lock.unlock();
    file_.write(offset, bytes);
    parcels_[first + i] = {offset, static_cast<Index>(groups[i].size()),
                           static_cast<Index>(part.mesh.points.size()),
                           !part.lineage.producers.empty(), boundingBox(part.mesh.points).centre()};
  });
}

std::vector<std::vector<Index>> DiskMeshStore::bricks(std::size_t maxCells, int turn) const {
  const std::vector<Index> all = allIndices(parcels_.size());
  if (cellCount_ <= maxCells) return {all};
  std::vector<Vec3> centres(parcels_.size());
  std::ranges::transform(parcels_, centres.begin(), &Parcel::centre);
  std::vector<Site> sites = rotatedSites(centres, all, turn);
  // Parcels differ in size, so the bricks are planned for one cell in so many more.
  constexpr std::size_t kSpareOneIn = 20;
  const std::size_t leafSize =
      parcels_.size() / ((cellCount_ + cellCount_ / kSpareOneIn) / maxCells + 1) + 1;
  kdSort(sites, leafSize);
  std::vector<std::vector<Index>> bricks;
  std::size_t cells = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const std::size_t parcelCells = parcels_[sites[i].index].cellCount;
    if (i % leafSize == 0 || cells + parcelCells > maxCells) {
      bricks.emplace_back();
      cells = 0;
    }
    bricks.back().push_back(sites[i].index);
    cells += parcelCells;
  }
  return bricks;
}

std::vector<bool> DiskMeshStore::sharedIds(std::span<const std::vector<Index>> bricks,
                                           std::size_t count) const {
  std::vector<bool> seen(count);
  std::vector<bool> shared(count);
  std::vector<Index> ids;
  for (const std::vector<Index>& brick : bricks) {
    ids.clear();
    for (const Index number : brick) {
      const Parcel& parcel = parcels_[number];
      ids.resize(ids.size() + parcel.pointCount);
      file_.read(parcel.offset, std::as_writable_bytes(std::span(ids).last(parcel.pointCount)));
    }
    for (const Index id : ids) shared[id] = seen[id];
    for (const Index id : ids) seen[id] = true;
  }
  return shared;
}

Brick DiskMeshStore::read(const Parcel& parcel, const PatchDirectory& info) const {
  Brick brick{TetMesh{std::vector<Vec3>(parcel.pointCount),
                      std::vector<Tet>(parcel.cellCount),
                      {},
                      info.singlePrecision},
              {std::vector<Index>(parcel.pointCount),
               std::vector<Index>(parcel.hasProducers ? parcel.cellCount : 0)}};
  for (const ArrayInfo& array : info.arrays)
    brick.mesh.arrays.emplace_back(array, brick.mesh.count(array.association));
  std::uint64_t offset = parcel.offset;
  forEachVector(brick, [&](auto& values) {
    const auto bytes = std::as_writable_bytes(std::span(values));
    file_.read(std::exchange(offset, offset + bytes.size()), bytes);
  });
  return brick;
}

Brick DiskMeshStore::load(std::span<const Index> parcels, const PatchDirectory& info) const {
  Brick brick = read(parcels_[parcels[0]], info);
  std::size_t cells = 0;
  for (const Index number : parcels) cells += parcels_[number].cellCount;
  brick.mesh.cells.reserve(cells);
  for (const Index number : parcels.subspan(1)) append(brick, read(parcels_[number], info));
  join(brick);
  return brick;
}

}  // namespace tetrascope
