#include "Core/Partition/DistributedSplit.h"

#include <unordered_map>
#include <unordered_set>

#include "Core/Mesh/ArrayLayout.h"
#include "Core/Mesh/Dataset/JoinedArrays.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/Surfaces.h"

namespace tetrascope {
namespace {

/// Where lattices touch, a corner of one is nearly always on the other. So all ranks compare the
/// oddness of their outer points with that of all corners.
bool latticesAgree(const Communicator& comm, std::span<const PlacedLattice> lattices,
                   std::span<const Vec3> points) {
  std::vector<std::array<std::uint64_t, 2>> own;  // The position's hash, and the oddness.
  for (const auto& [size, firstPoint, shifted] : lattices) {
    for (int corner = 0; corner < 8; ++corner) {
      const auto last = [&, &size = size](int axis) -> std::size_t {
        return (corner >> axis & 1) != 0 ? size[axis] - 1 : 0;
      };
      const std::size_t point = last(0) + size[0] * (last(1) + size[1] * last(2));
      own.push_back(
          {hashOf(points[firstPoint + point]), std::uint64_t{isOddPoint(size, shifted, point)}});
    }
  }
  std::unordered_multimap<std::uint64_t, bool> corners;
  const auto ofRanks = comm.allGatherLists(own);
  for (Index rank = 0; rank < comm.size(); ++rank) {
    for (std::size_t i = 0; rank != comm.rank() && i < ofRanks[rank].size(); ++i)
      corners.emplace(ofRanks[rank][i][0], ofRanks[rank][i][1] != 0);
  }
  bool differs = false;
  for (const PlacedLattice& lattice : lattices) {
    forEachOuterPoint(lattice.size, [&](Index point) {
      for (auto [at, end] = corners.equal_range(hashOf(points[lattice.firstPoint + point]));
           at != end; ++at)
        differs |= at->second != isOddPoint(lattice.size, lattice.shifted, point);
    });
  }
  return !comm.allReduceOr(differs);
}

/// See FaceExchange. A point of another rank is this one's if it has exactly the same position.
Groups exchangeFaces(const Communicator& comm, const Groups& open, TetMesh& mesh) {
  std::unordered_map<std::uint64_t, Index> byPosition;
  for (const Index point : open.members) byPosition.emplace(hashOf(mesh.points[point]), point);
  Groups foreign;
  for (PolygonMesh& faces : exchangeNearby(comm, mesh.points, mesh.arrays, open, 0)) {
    std::vector<Index> numbers;
    std::vector<Index> added;
    for (Index point = 0; point < faces.points.size(); ++point) {
      const auto [entry, isNew] =
          byPosition.emplace(hashOf(faces.points[point]), mesh.points.size());
      numbers.push_back(entry->second);
      if (!isNew) continue;
      mesh.points.push_back(faces.points[point]);
      added.push_back(point);
    }
    auto values = faces.arrays.begin();
    for (Array& array : mesh.arrays) {
      if (array.association == Association::Points && !added.empty())
        std::ranges::copy((values++)->gather(added).bytes, std::back_inserter(array.bytes));
    }
    for (Index& point : faces.polygons.members) point = numbers[point];
    for (std::size_t i = 0; i < faces.polygons.size(); ++i) foreign.add(faces.polygons[i]);
  }
  return foreign;
}

/// Whether a piece of a structured grid starts an odd number of steps from the whole grid's corner.
/// `piece` may be null, or unstructured.
bool startsOdd(const Communicator& comm, const BlockMesh* piece) {
  std::array<int, 3> start{};
  start.fill(std::numeric_limits<int>::max());
  if (piece != nullptr && piece->lattice(3))
    start = {piece->extent[0], piece->extent[2], piece->extent[4]};
  std::array<int, 3> corner = start;
  for (const std::array<int, 3>& other : comm.allGather(start)) {
    for (int axis = 0; axis < 3; ++axis) corner[axis] = std::min(corner[axis], other[axis]);
  }
  return ((start[0] ^ corner[0] ^ start[1] ^ corner[1] ^ start[2] ^ corner[2]) & 1) != 0;
}

SplitContext splitContextOn(const Communicator& comm, const Dataset& own) {
  const auto first = std::ranges::find_if(
      own.blocks, [](const DataBlock& block) { return countCells(block).volume > 0; });
  const bool hasVolume = first != own.blocks.end();
  SplitContext context{comm.allReduceSum(int{hasVolume}) <= 1,
                       startsOdd(comm, hasVolume ? first->mesh.get() : nullptr)};
  context.agreeOnTypes = [&comm](std::vector<ArrayInfo>& arrays, bool& singlePrecision) {
    arrays = allReduceArrayInfos(comm, arrays);
    singlePrecision = !comm.allReduceOr(!singlePrecision);
  };
  if (context.isWhole) return context;
  context.latticesAgree = [&comm](auto lattices, auto points) {
    return latticesAgree(comm, lattices, points);
  };
  context.exchangeFaces = [&comm](const Groups& open, TetMesh& mesh) {
    return exchangeFaces(comm, open, mesh);
  };
  return context;
}

}  // namespace

std::vector<ArrayInfo> allReduceArrayInfos(const Communicator& comm,
                                           const std::vector<ArrayInfo>& own) {
  ByteWriter writer;
  layOutArrays(writer, own);
  std::vector<ArrayInfo> joined;
  for (const Bytes& bytes : comm.allGatherLists(std::move(writer).release())) {
    ByteReader reader(bytes);
    std::vector<ArrayInfo> others;
    layOutArrays(reader, others);
    for (const ArrayInfo& info : others) joinInfo(joined, info);
  }
  return joined;
}

DatasetSplit splitDistributed(const Communicator& comm, const std::function<Dataset()>& read) {
  // A new fan can spoil the cell behind it, but that seldom goes on further.
  constexpr int kMaxTries = 4;
  std::vector<FaceMark> agreed;
  std::unordered_set<std::uint64_t> asked;
  for (int tries = 1;; ++tries) {
    Dataset own = read();
    SplitContext context = splitContextOn(comm, own);
    context.agreedFans = agreed;
    DatasetSplit split = splitDataset(std::move(own), context);
    std::vector<FaceMark> wanted = comm.allGatherConcat(split.wantedFans);
    std::erase_if(wanted,
                  [&](const FaceMark& mark) { return !asked.insert(hashOf(mark.middle)).second; });
    if (wanted.empty() || context.isWhole || tries == kMaxTries) return split;
    agreed.insert(agreed.end(), wanted.begin(), wanted.end());
  }
}

}  // namespace tetrascope
