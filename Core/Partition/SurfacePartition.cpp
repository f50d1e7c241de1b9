#include "Core/Partition/SurfacePartition.h"

#include "Core/Geometry/Triangle.h"
#include "Core/Mesh/IndexArray.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/BorderPoints.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// Calls `visit` with each of a partition's vectors, to serialize it.
template <class Visit>
void forEachList(SurfacePartition& partition, Visit visit) {
  visit(partition.mesh.points);
  visit(partition.mesh.cells);
  for (Array& array : partition.mesh.arrays) visit(array.bytes);
  for (OriginalSamples* values : {&partition.ofPoints, &partition.ofCells}) {
    visit(values->positions);
    visit(values->hosts);
    for (Array& array : values->arrays) visit(array.bytes);
  }
}

/// The samples whose hosts go to `rank`. `numbers` gives each triangle's index among those that go
/// with it.
OriginalSamples valuesFor(Index rank, const OriginalSamples& values,
                          std::span<const Index> rankOfCell, const std::vector<Index>& numbers) {
  std::vector<Index> chosen;
  for (Index i = 0; i < values.hosts.size(); ++i) {
    if (rankOfCell[values.hosts[i]] == rank) chosen.push_back(i);
  }
  OriginalSamples part = selected(values, chosen);
  part.hosts = gathered(numbers, part.hosts);
  return part;
}

void appendValues(OriginalSamples& values, const OriginalSamples& other, std::size_t firstHost) {
  values.positions.insert(values.positions.end(), other.positions.begin(), other.positions.end());
  for (const Index host : other.hosts) values.hosts.push_back(host + static_cast<Index>(firstHost));
  for (std::size_t i = 0; i < values.arrays.size(); ++i) {
    Bytes& bytes = values.arrays[i].bytes;
    bytes.insert(bytes.end(), other.arrays[i].bytes.begin(), other.arrays[i].bytes.end());
  }
}

/// Merges the points that came from different ranks and agree in position and values.
void joinArrivals(TriMesh& mesh, std::span<const Index> senderOfPoint) {
  const std::vector<Index> firstAt = firstCoincidentPoints(mesh.points);
  if (firstAt.empty()) return;
  std::vector<Index> kept = allIndices(firstAt.size());
  std::vector<Index> nextCoincident(firstAt.size(), kNone);
  for (Index point = 0; point < firstAt.size(); ++point) {
    const auto isSame = [&](Index other) {
      return senderOfPoint[other] != senderOfPoint[point] &&
             hashOfValues(mesh.arrays, other) == hashOfValues(mesh.arrays, point);
    };
    Index& match = kept[point];
    for (match = firstAt[point]; match != point && !isSame(match); match = nextCoincident[match]) {
      if (nextCoincident[match] == kNone) nextCoincident[match] = point;
    }
  }
  for (Tri& cell : mesh.cells) {
    for (Index& vertex : cell) vertex = kept[vertex];
  }
  dropUnusedPoints(mesh);
}

void migrateTriangles(const Communicator& comm, SurfacePartition& partition,
                      std::span<const Index> rankOfCell) {
  const Groups cells =
      groupIndices(rankOfCell.size(), comm.size(), [&](Index cell) { return rankOfCell[cell]; });
  std::vector<Index> numbers(rankOfCell.size());
  for (Index at = 0; at < numbers.size(); ++at)
    numbers[cells.members[at]] = at - cells.starts[rankOfCell[cells.members[at]]];
  const auto parcelFor = [&](Index rank) {
    return SurfacePartition{
        extractCells(partition.mesh, rank == kNone ? std::span<const Index>() : cells[rank]),
        valuesFor(rank, partition.ofPoints, rankOfCell, numbers),
        valuesFor(rank, partition.ofCells, rankOfCell, numbers), partition.hasOriginRanks};
  };
  std::vector<Bytes> messages(comm.size());
  for (Index rank = 0; rank < comm.size(); ++rank) {
    if (cells[rank].empty()) continue;
    ByteWriter writer;
    SurfacePartition parcel = parcelFor(rank);
    forEachList(parcel, [&](const auto& list) { writer.block(list); });
    messages[rank] = std::move(writer).release();
  }
  SurfacePartition parcel = parcelFor(kNone);
  partition = parcel;
  messages = comm.allToAllBytes(std::move(messages));
  std::vector<Index> senderOfPoint;
  for (Index rank = 0; rank < comm.size(); ++rank) {
    if (messages[rank].empty()) continue;
    ByteReader reader(messages[rank]);
    forEachList(parcel, [&](auto& list) { reader.block(list); });
    appendValues(partition.ofPoints, parcel.ofPoints, partition.mesh.cells.size());
    appendValues(partition.ofCells, parcel.ofCells, partition.mesh.cells.size());
    append(partition.mesh, parcel.mesh);
    senderOfPoint.resize(partition.mesh.points.size(), rank);
  }
  joinArrivals(partition.mesh, senderOfPoint);
}

}  // namespace

OriginalSamples valuesAt(const TriMesh& mesh, Association association,
                         std::span<const Index> items) {
  OriginalSamples values{std::vector<Vec3>(items.size()), {}, {}};
  parallelEach(items.size(), [&](std::size_t i) {
    values.positions[i] = association == Association::Points
                              ? mesh.points[items[i]]
                              : centroid(mesh.corners(mesh.cells[items[i]]));
  });
  for (const Array& array : mesh.arrays)
    values.arrays.push_back(array.association == association ? array.gather(items)
                                                             : Array(array, 0));
  return values;
}

OriginalSamples valuesOf(const TriMesh& mesh, Association association) {
  if (arraysOn(association, mesh.arrays, findArrays(mesh.arrayInfos(), {})).empty()) return {};
  std::vector<Index> items = allIndices(mesh.count(association));
  std::vector<Index> hosts = items;
  if (association == Association::Points) {
    std::ranges::fill(hosts, kNone);
    for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
      for (const Index point : mesh.cells[cell]) hosts[point] = cell;
    }
    std::erase_if(items, [&](Index point) { return hosts[point] == kNone; });
  }
  OriginalSamples values = valuesAt(mesh, association, items);
  values.hosts = gathered(hosts, items);
  return values;
}

OriginalSamples selected(const OriginalSamples& values, std::span<const Index> items) {
  OriginalSamples part{gathered(values.positions, items), gathered(values.hosts, items), {}};
  for (const Array& array : values.arrays)
    part.arrays.push_back(array.bytes.empty() ? array : array.gather(items));
  return part;
}

void dropRepeats(const Communicator& comm, OriginalSamples& ofPoints) {
  if (comm.isSingleRank()) return;
  const std::vector<SharingRanks> sharingRanks =
      sharingRanksOfPositions(comm, ofPoints.positions, ofPoints.arrays);
  std::vector<Index> kept = allIndices(sharingRanks.size());
  std::erase_if(kept, [&](Index point) { return sharingRanks[point].lowest != comm.rank(); });
  ofPoints = selected(ofPoints, kept);
}

std::vector<Location> locationsOf(const OriginalSamples& values, const TriMesh& mesh) {
  std::vector<Location> locations(values.hosts.size());
  parallelEach(locations.size(), [&](std::size_t i) {
    const Index host = values.hosts[i];
    locations[i] = {host,
                    closestPoint(mesh.corners(mesh.cells[host]), values.positions[i]).weights};
  });
  return locations;
}

void measureErrors(const SurfacePartition& partition, Association association,
                   std::span<SampledError> errors) {
  const TriMesh& mesh = partition.mesh;
  const bool atPoints = association == Association::Points;
  const OriginalSamples& values = atPoints ? partition.ofPoints : partition.ofCells;
  const Correspondence correspondence{
      atPoints ? locationsOf(values, mesh) : std::vector<Location>(), values.hosts};
  for (std::size_t i = 0; i < values.arrays.size(); ++i) {
    const Array& array = values.arrays[i];
    if (array.association == association && !array.isLabel)
      errors[i] = ArrayComparison(array, mesh, mesh.arrays[i], correspondence).sampledError();
  }
}

void migrateBorders(const Communicator& comm, SurfacePartition& partition) {
  TriMesh& mesh = partition.mesh;
  if (!std::exchange(partition.hasOriginRanks, true))
    mesh.arrays.push_back(
        indexArray("", Association::Cells, std::vector<Index>(mesh.cells.size(), comm.rank())));
  std::vector<Index> lowest;
  for (const SharingRanks& sharingRanks : sharingRanksOfPositions(comm, mesh.points))
    lowest.push_back(sharingRanks.lowest);
  // Triangles that share only a position, not a point, count as neighbours too.
  std::vector<Index> firstAt = firstCoincidentPoints(mesh.points);
  if (firstAt.empty()) firstAt = allIndices(mesh.points.size());
  std::vector<Index> rankOfCell(mesh.cells.size(), comm.rank());
  for (int ring = 0; ring < 2; ++ring) {
    for (std::size_t cell = 0; cell < rankOfCell.size(); ++cell) {
      for (const Index point : mesh.cells[cell])
        rankOfCell[cell] = std::min(rankOfCell[cell], lowest[firstAt[point]]);
    }
    for (std::size_t cell = 0; cell < rankOfCell.size(); ++cell) {
      for (const Index point : mesh.cells[cell])
        lowest[firstAt[point]] = std::min(lowest[firstAt[point]], rankOfCell[cell]);
    }
  }
  migrateTriangles(comm, partition, rankOfCell);
}

TriMesh returnToOriginRanks(const Communicator& comm, SurfacePartition partition) {
  if (!partition.hasOriginRanks) return std::move(partition.mesh);
  const std::vector<Index> originRanks = indicesIn(partition.mesh.arrays.back());
  partition.mesh.arrays.pop_back();
  partition.ofPoints = partition.ofCells = {};
  migrateTriangles(comm, partition, originRanks);
  return std::move(partition.mesh);
}

}  // namespace tetrascope
