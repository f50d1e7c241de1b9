#include "Core/Segment/SurfaceShare.h"

#include "Core/Geometry/Triangle.h"
#include "Core/Mesh/IndexArray.h"
#include "Core/Mesh/Weld.h"
#include "Core/Segment/BorderPoints.h"

namespace tetrascope {
namespace {

template <class Visit>
void forEachList(SurfaceShare& share, Visit visit) {
  visit(share.mesh.points);
  visit(share.mesh.cells);
  for (Array& array : share.mesh.arrays) visit(array.bytes);
  for (OriginalValues* values : {&share.ofPoints, &share.ofCells}) {
    visit(values->places);
    visit(values->hosts);
    for (Array& array : values->arrays) visit(array.bytes);
  }
}

/// Those whose hosts go to `rank`, where they have the given numbers.
OriginalValues valuesFor(Index rank, const OriginalValues& values,
                         std::span<const Index> rankOfCell, const std::vector<Index>& numbers) {
  std::vector<Index> chosen;
  for (Index i = 0; i < values.hosts.size(); ++i) {
    if (rankOfCell[values.hosts[i]] == rank) chosen.push_back(i);
  }
  OriginalValues part = selected(values, chosen);
  part.hosts = gathered(numbers, part.hosts);
  return part;
}

void appendValues(OriginalValues& values, const OriginalValues& other, std::size_t firstHost) {
  values.places.insert(values.places.end(), other.places.begin(), other.places.end());
  for (const Index host : other.hosts) values.hosts.push_back(host + static_cast<Index>(firstHost));
  for (std::size_t i = 0; i < values.arrays.size(); ++i) {
    Bytes& bytes = values.arrays[i].bytes;
    bytes.insert(bytes.end(), other.arrays[i].bytes.begin(), other.arrays[i].bytes.end());
  }
}

/// Makes one point of those that came from different ranks and agree in place and values.
void joinArrivals(TriMesh& mesh, std::span<const Index> senderOfPoint) {
  const std::vector<Index> twins = firstTwins(mesh.points);
  if (twins.empty()) return;
  std::vector<Index> kept = allIndices(twins.size());
  std::vector<Index> nextTwin(twins.size(), kNone);
  for (Index point = 0; point < twins.size(); ++point) {
    const auto isSame = [&](Index other) {
      return senderOfPoint[other] != senderOfPoint[point] &&
             hashOfValues(mesh.arrays, other) == hashOfValues(mesh.arrays, point);
    };
    Index& twin = kept[point];
    for (twin = twins[point]; twin != point && !isSame(twin); twin = nextTwin[twin]) {
      if (nextTwin[twin] == kNone) nextTwin[twin] = point;
    }
  }
  for (Tri& cell : mesh.cells) {
    for (Index& vertex : cell) vertex = kept[vertex];
  }
  dropUnusedPoints(mesh);
}

void moveTriangles(const Team& team, SurfaceShare& share, std::span<const Index> rankOfCell) {
  const Groups cells =
      groupIndices(rankOfCell.size(), team.size(), [&](Index cell) { return rankOfCell[cell]; });
  std::vector<Index> numbers(rankOfCell.size());
  for (Index at = 0; at < numbers.size(); ++at)
    numbers[cells.members[at]] = at - cells.starts[rankOfCell[cells.members[at]]];
  const auto parcelFor = [&](Index rank) {
    return SurfaceShare{
        extractCells(share.mesh, rank == kNone ? std::span<const Index>() : cells[rank]),
        valuesFor(rank, share.ofPoints, rankOfCell, numbers),
        valuesFor(rank, share.ofCells, rankOfCell, numbers), share.hasHomes};
  };
  std::vector<Bytes> messages(team.size());
  for (Index rank = 0; rank < team.size(); ++rank) {
    if (cells[rank].empty()) continue;
    ByteWriter writer;
    SurfaceShare parcel = parcelFor(rank);
    forEachList(parcel, [&](const auto& list) { writer.block(list); });
    messages[rank] = std::move(writer).release();
  }
  SurfaceShare parcel = parcelFor(kNone);
  share = parcel;
  messages = team.exchangeBytes(std::move(messages));
  std::vector<Index> senderOfPoint;
  for (Index rank = 0; rank < team.size(); ++rank) {
    if (messages[rank].empty()) continue;
    ByteReader reader(messages[rank]);
    forEachList(parcel, [&](auto& list) { reader.block(list); });
    appendValues(share.ofPoints, parcel.ofPoints, share.mesh.cells.size());
    appendValues(share.ofCells, parcel.ofCells, share.mesh.cells.size());
    append(share.mesh, parcel.mesh);
    senderOfPoint.resize(share.mesh.points.size(), rank);
  }
  joinArrivals(share.mesh, senderOfPoint);
}

}  // namespace

OriginalValues valuesAt(const TriMesh& mesh, Association association,
                        std::span<const Index> items) {
  OriginalValues values{std::vector<Vec3>(items.size()), {}, {}};
  parallelEach(items.size(), [&](std::size_t i) {
    values.places[i] = association == Association::Points
                           ? mesh.points[items[i]]
                           : centroid(mesh.corners(mesh.cells[items[i]]));
  });
  for (const Array& array : mesh.arrays)
    values.arrays.push_back(array.association == association ? array.gather(items)
                                                             : Array(array, 0));
  return values;
}

OriginalValues valuesOf(const TriMesh& mesh, Association association) {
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
  OriginalValues values = valuesAt(mesh, association, items);
  values.hosts = gathered(hosts, items);
  return values;
}

OriginalValues selected(const OriginalValues& values, std::span<const Index> items) {
  OriginalValues part{gathered(values.places, items), gathered(values.hosts, items), {}};
  for (const Array& array : values.arrays)
    part.arrays.push_back(array.bytes.empty() ? array : array.gather(items));
  return part;
}

void dropRepeats(const Team& team, OriginalValues& ofPoints) {
  if (team.isAlone()) return;
  const std::vector<Holders> holders = holdersOfPlaces(team, ofPoints.places, ofPoints.arrays);
  std::vector<Index> own = allIndices(holders.size());
  std::erase_if(own, [&](Index point) { return holders[point].lowest != team.rank(); });
  ofPoints = selected(ofPoints, own);
}

std::vector<Location> locationsOf(const OriginalValues& values, const TriMesh& mesh) {
  std::vector<Location> places(values.hosts.size());
  parallelEach(places.size(), [&](std::size_t i) {
    const Index host = values.hosts[i];
    places[i] = {host, closestPoint(mesh.corners(mesh.cells[host]), values.places[i]).weights};
  });
  return places;
}

void measureErrors(const SurfaceShare& share, Association association,
                   std::span<Deviation> errors) {
  const TriMesh& mesh = share.mesh;
  const bool atPoints = association == Association::Points;
  const OriginalValues& values = atPoints ? share.ofPoints : share.ofCells;
  const Correspondence places{atPoints ? locationsOf(values, mesh) : std::vector<Location>(),
                              values.hosts};
  for (std::size_t i = 0; i < values.arrays.size(); ++i) {
    const Array& array = values.arrays[i];
    if (array.association == association && !array.isLabel)
      errors[i] = ArrayComparison(array, mesh, mesh.arrays[i], places).deviation();
  }
}

void handOverBorders(const Team& team, SurfaceShare& share) {
  TriMesh& mesh = share.mesh;
  if (!std::exchange(share.hasHomes, true))
    mesh.arrays.push_back(
        indexArray("", Association::Cells, std::vector<Index>(mesh.cells.size(), team.rank())));
  std::vector<Index> lowest;
  for (const Holders& holders : holdersOfPlaces(team, mesh.points))
    lowest.push_back(holders.lowest);
  // Unwelded triangles are neighbours too.
  std::vector<Index> twins = firstTwins(mesh.points);
  if (twins.empty()) twins = allIndices(mesh.points.size());
  std::vector<Index> rankOfCell(mesh.cells.size(), team.rank());
  for (int ring = 0; ring < 2; ++ring) {
    for (std::size_t cell = 0; cell < rankOfCell.size(); ++cell) {
      for (const Index point : mesh.cells[cell])
        rankOfCell[cell] = std::min(rankOfCell[cell], lowest[twins[point]]);
    }
    for (std::size_t cell = 0; cell < rankOfCell.size(); ++cell) {
      for (const Index point : mesh.cells[cell])
        lowest[twins[point]] = std::min(lowest[twins[point]], rankOfCell[cell]);
    }
  }
  moveTriangles(team, share, rankOfCell);
}

TriMesh takeHome(const Team& team, SurfaceShare share) {
  if (!share.hasHomes) return std::move(share.mesh);
  const std::vector<Index> homes = indicesIn(share.mesh.arrays.back());
  share.mesh.arrays.pop_back();
  share.ofPoints = share.ofCells = {};
  moveTriangles(team, share, homes);
  return std::move(share.mesh);
}

}  // namespace tetrascope
