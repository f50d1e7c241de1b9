#include "Core/Partition/LocalPartition.h"

#include <set>
#include <unordered_map>

#include "Core/Base/Error.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/BorderPoints.h"

namespace tetrascope {
namespace {

/// A query as it arrives at its rendezvous rank, with its sender and its index in the message.
template <class Query>
struct Received {
  Query query;
  Index rank;
  Index number;
};

/// A rendezvous algorithm: sends each query to the rank that its key hashes to, so that equal keys
/// meet. There, `answer(query, group)` answers each, given all queries with its key in the order of
/// their ranks. Returns the answers to this rank's queries, in their order.
template <class Answer, class Query, class AnswerAll>
std::vector<Answer> rendezvous(const Communicator& comm, const std::vector<Query>& queries,
                               AnswerAll answer) {
  const auto rankOf = [&](const Query& query) { return mixBits(query.key) % comm.size(); };
  std::vector<std::vector<Query>> sent(comm.size());
  for (const Query& query : queries) sent[rankOf(query)].push_back(query);
  std::vector<Received<Query>> received;
  std::vector<std::vector<Answer>> answers;
  for (const std::vector<Query>& message : comm.allToAll(sent)) {
    for (Index i = 0; i < message.size(); ++i)
      received.push_back({message[i], static_cast<Index>(answers.size()), i});
    answers.emplace_back(message.size());
  }
  std::stable_sort(received.begin(), received.end(),
                   [](const auto& a, const auto& b) { return a.query.key < b.query.key; });
  for (std::size_t first = 0, end = 0; first < received.size(); first = end) {
    while (end < received.size() && received[end].query.key == received[first].query.key) ++end;
    const auto group = std::span(received).subspan(first, end - first);
    for (const Received<Query>& entry : group)
      answers[entry.rank][entry.number] = answer(entry, group);
  }
  answers = comm.allToAll(answers);
  std::vector<Answer> result;
  result.reserve(queries.size());
  std::vector<std::size_t> next(comm.size());
  for (const Query& query : queries)
    result.push_back(answers[rankOf(query)][next[rankOf(query)]++]);
  return result;
}

/// A point on an open face of one rank's partition.
struct PointQuery {
  std::uint64_t key;     ///< The hash of its position.
  std::uint32_t values;  ///< The hash of its values.
  Index id;
};

/// The outcome of welding for one point.
struct Identity {
  Index id;
  bool shared;   ///< Another point has the same id.
  bool differs;  ///< It coincides with a point that it is not welded to.
};

/// Decides a point's id from all points at its position. Two of one rank with equal values lie on
/// the two sides of a crack. Nothing tells which side another rank's point belongs to, so none is
/// welded there.
Identity identify(const Received<PointQuery>& point,
                  std::span<const Received<PointQuery>> coincident) {
  if (coincident.front().rank == coincident.back().rank) return {point.query.id, false, false};
  std::vector<std::pair<Index, std::uint32_t>> kinds;
  for (const auto& other : coincident) kinds.emplace_back(other.rank, other.query.values);
  std::ranges::sort(kinds);
  const bool onCrack = std::ranges::adjacent_find(kinds) != kinds.end();
  const auto agrees = [&](const Received<PointQuery>& other) {
    return other.query.values == point.query.values;
  };
  if (onCrack) return {point.query.id, false, true};
  const auto agreeing = std::ranges::count_if(coincident, agrees);
  return {std::ranges::find_if(coincident, agrees)->query.id, agreeing > 1,
          agreeing < std::ssize(coincident)};
}

template <class Key>
std::vector<SharingRanks> sharingRanksOfKeys(const Communicator& comm, std::span<const Key> keys) {
  struct Query {
    Key key;
  };
  std::vector<Query> queries;
  for (const Key key : keys) queries.push_back({key});
  return rendezvous<SharingRanks>(
      comm, queries, [](const Received<Query>& /*query*/, std::span<const Received<Query>> all) {
        return SharingRanks{all.front().rank, all.back().rank};
      });
}

/// Extends each channel's range to that over all ranks.
std::vector<Channel> withGlobalRanges(const Communicator& comm, std::vector<Channel> channels) {
  for (const std::vector<Channel>& others : comm.allGatherLists(channels)) {
    for (std::size_t i = 0; i < channels.size(); ++i) {
      channels[i].range.add(others[i].range.low);
      channels[i].range.add(others[i].range.high);
    }
  }
  updateRangeWidths(channels);
  return channels;
}

}  // namespace

LocalPartition makeLocalPartition(const Communicator& comm, TetMesh mesh) {
  LocalPartition partition;
  if (auto welded = mesh.cells.empty() ? std::nullopt : weldParts(mesh)) {
    mesh = std::move(welded->mesh);
    partition.unwelded = std::move(welded->seams.unwelded);
  }
  partition.idStarts = comm.allGatherOffsets(mesh.points.size());
  if (partition.idStarts.back() >= kNone) throw Error("The mesh has more than 4 billion points.");
  std::vector<Index>& ids = partition.brick.lineage.vertexIds = allIndices(mesh.points.size());
  for (Index& id : ids) id += static_cast<Index>(partition.idStarts[comm.rank()]);

  const std::vector<Index> outer = pointsOnOpenFaces(mesh);
  std::vector<PointQuery> queries;
  queries.reserve(outer.size());
  for (const Index point : outer)
    queries.push_back({hashOf(mesh.points[point]), hashOfValues(mesh.arrays, point), ids[point]});
  const std::vector<Identity> identities = rendezvous<Identity>(comm, queries, identify);
  for (std::size_t i = 0; i < outer.size(); ++i) {
    ids[outer[i]] = identities[i].id;
    if (identities[i].shared) partition.border.push_back(outer[i]);
    if (identities[i].differs) partition.unwelded.push_back(outer[i]);
  }
  partition.brick.mesh = std::move(mesh);
  return partition;
}

std::vector<SharingRanks> sharingRanksOf(const Communicator& comm, std::span<const Index> ids) {
  return sharingRanksOfKeys(comm, ids);
}

std::vector<SharingRanks> sharingRanksOfPositions(const Communicator& comm,
                                                  std::span<const Vec3> points,
                                                  std::span<const Array> arrays) {
  const Box localBox = boundingBox(points);
  std::vector<Box> others = comm.allGather(localBox);
  others[comm.rank()] = {};
  std::erase_if(others, [&](const Box& box) { return !box.intersects(localBox); });
  std::vector<Index> near = allIndices(points.size());
  std::erase_if(near, [&](Index point) {
    const Box pointBox{points[point], points[point]};
    return std::ranges::none_of(others, [&](const Box& box) { return box.intersects(pointBox); });
  });
  std::vector<std::uint64_t> keys(near.size());
  std::ranges::transform(near, keys.begin(), [&](Index point) {
    return hashOf(points[point]) ^ hashOfValues(arrays, point);
  });
  const std::vector<SharingRanks> found = sharingRanksOfKeys<std::uint64_t>(comm, keys);
  std::vector<SharingRanks> sharingRanks(points.size(), {comm.rank(), comm.rank()});
  for (std::size_t i = 0; i < near.size(); ++i) sharingRanks[near[i]] = found[i];
  return sharingRanks;
}

std::vector<Index> sharedPoints(const Communicator& comm, std::span<const Vec3> points) {
  if (comm.isSingleRank()) return {};
  const std::vector<SharingRanks> sharingRanks = sharingRanksOfPositions(comm, points);
  std::vector<Index> shared = allIndices(points.size());
  std::erase_if(shared, [&](Index point) { return !sharingRanks[point].shared(); });
  return shared;
}

void agreeOnValues(const Communicator& comm, TetMesh& mesh, std::span<const Index> ids,
                   std::span<const Index> points) {
  std::vector<Index> listedIds;
  std::unordered_map<Index, Index> pointOfId;
  for (const Index point : points) {
    listedIds.push_back(ids[point]);
    pointOfId[ids[point]] = point;
  }
  const std::vector<SharingRanks> sharingRanks = sharingRanksOf(comm, listedIds);
  std::vector<std::vector<Index>> wanted(comm.size());
  for (std::size_t i = 0; i < listedIds.size(); ++i)
    wanted[sharingRanks[i].lowest].push_back(listedIds[i]);
  std::vector<std::vector<Index>> received = comm.allToAll(wanted);
  for (std::vector<Index>& list : received) {
    for (Index& id : list) id = pointOfId.at(id);
  }
  for (Array& array : mesh.arrays) {
    if (array.association == Association::Cells) continue;
    std::vector<Bytes> values;
    values.reserve(received.size());
    for (const std::vector<Index>& list : received) values.push_back(array.gather(list).bytes);
    values = comm.allToAllBytes(std::move(values));
    Array given(array, 0);
    for (Index rank = 0; rank < comm.size(); ++rank) {
      given.bytes = std::move(values[rank]);
      for (std::size_t i = 0; i < wanted[rank].size(); ++i)
        array.copyTuple(pointOfId.at(wanted[rank][i]), given, i);
    }
  }
}

std::vector<Channel> allReduceChannels(const Communicator& comm, std::span<const Array> arrays) {
  return withGlobalRanges(comm, channelsOf(arrays, numericArrays(arrays), Magnitudes::Include));
}

std::vector<Channel> varyingChannels(const Communicator& comm, std::span<const Array> arrays,
                                     std::span<const std::size_t> chosen) {
  // Every rank makes this call, since it also refuses arrays of text.
  std::vector<Channel> local = varyingChannels(arrays, chosen);
  if (comm.isSingleRank()) return local;
  return varyingComponents(withGlobalRanges(comm, channelsOf(arrays, chosen, Magnitudes::Omit)));
}

std::vector<SampledError> allReduceErrors(const Communicator& comm,
                                          const std::vector<SampledError>& errors) {
  std::vector<SampledError> whole(errors.size());
  for (const std::vector<SampledError>& ofRank : comm.allGatherLists(errors)) {
    for (std::size_t i = 0; i < ofRank.size(); ++i) whole[i].add(ofRank[i]);
  }
  return whole;
}

std::vector<Index> globalRegionsOf(const Communicator& comm, const TetMesh& mesh,
                                   std::span<const std::string> arrayNames) {
  std::vector<std::uint64_t> keys(mesh.cells.size());
  for (const std::string& name : arrayNames) {
    if (name.empty()) continue;
    const Array& array = mesh.arrays[findArray(mesh.arrayInfos(), name, Association::Cells)];
    const std::size_t width = array.tupleBytes();
    for (std::size_t i = 0; i < array.bytes.size(); ++i)
      keys[i / width] =
          mixBits(keys[i / width] + 1) ^ std::to_integer<std::uint64_t>(array.bytes[i]);
  }
  const auto distinct = [](const std::vector<std::uint64_t>& list) {
    const std::set<std::uint64_t> set(list.begin(), list.end());
    return std::vector(set.begin(), set.end());
  };
  const std::vector<std::uint64_t> known = distinct(comm.allGatherConcat(distinct(keys)));
  if (known.size() <= 1) return {};
  std::vector<Index> regions(keys.size());
  std::ranges::transform(keys, regions.begin(), [&](std::uint64_t key) {
    return static_cast<Index>(std::ranges::lower_bound(known, key) - known.begin());
  });
  return regions;
}

Box allReduceBox(const Communicator& comm, std::span<const Vec3> points) {
  Box box;
  for (const Box& ofRank : comm.allGather(boundingBox(points))) box.add(ofRank);
  return box;
}

}  // namespace tetrascope
