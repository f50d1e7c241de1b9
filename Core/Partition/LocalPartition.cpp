#include "Core/Partition/LocalPartition.h"

#include <set>
#include <unordered_map>

#include "Core/Base/Error.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/BorderPoints.h"

namespace tetrascope {
namespace {

template <class Question>
struct Asked {
  Question question;
  Index rank;
  Index number;
};

/// Brings the questions with equal keys together on one rank, where `answer(those)` gives one
/// answer for each. They come in the order of their ranks. Returns the answers to this rank's own.
template <class Answer, class Question, class AnswerAll>
std::vector<Answer> meet(const Communicator& comm, const std::vector<Question>& questions,
                         AnswerAll answer) {
  const auto rankOf = [&](const Question& question) { return mixBits(question.key) % comm.size(); };
  std::vector<std::vector<Question>> sent(comm.size());
  for (const Question& question : questions) sent[rankOf(question)].push_back(question);
  std::vector<Asked<Question>> asked;
  std::vector<std::vector<Answer>> answers;
  for (const std::vector<Question>& own : comm.allToAll(sent)) {
    for (Index i = 0; i < own.size(); ++i)
      asked.push_back({own[i], static_cast<Index>(answers.size()), i});
    answers.emplace_back(own.size());
  }
  std::stable_sort(asked.begin(), asked.end(),
                   [](const auto& a, const auto& b) { return a.question.key < b.question.key; });
  for (std::size_t first = 0, end = 0; first < asked.size(); first = end) {
    while (end < asked.size() && asked[end].question.key == asked[first].question.key) ++end;
    const auto group = std::span(asked).subspan(first, end - first);
    for (const Asked<Question>& own : group) answers[own.rank][own.number] = answer(own, group);
  }
  answers = comm.allToAll(answers);
  std::vector<Answer> result;
  result.reserve(questions.size());
  std::vector<std::size_t> next(comm.size());
  for (const Question& question : questions)
    result.push_back(answers[rankOf(question)][next[rankOf(question)]++]);
  return result;
}

struct Sighting {
  std::uint64_t key;  ///< Of the place.
  std::uint32_t values;
  Index id;
};

struct Identity {
  Index id;
  bool shared;
  bool differs;
};

/// Twins within one rank lie on a cut, or have other values. Nothing tells which is whose.
Identity identify(const Asked<Sighting>& own, std::span<const Asked<Sighting>> twins) {
  if (twins.front().rank == twins.back().rank) return {own.question.id, false, false};
  const auto isAmbiguous = [](const auto& a, const auto& b) {
    return a.rank == b.rank && a.question.values == b.question.values;
  };
  const bool onCut = std::adjacent_find(twins.begin(), twins.end(), isAmbiguous) != twins.end();
  const auto agrees = [&](const Asked<Sighting>& twin) {
    return twin.question.values == own.question.values;
  };
  if (onCut) return {own.question.id, false, true};
  const auto agreeing = std::ranges::count_if(twins, agrees);
  return {std::ranges::find_if(twins, agrees)->question.id, agreeing > 1,
          agreeing < std::ssize(twins)};
}

template <class Key>
std::vector<SharingRanks> holdersOfKeys(const Communicator& comm, std::span<const Key> keys) {
  struct Question {
    Key key;
  };
  std::vector<Question> questions;
  for (const Key key : keys) questions.push_back({key});
  return meet<SharingRanks>(
      comm, questions, [](const Asked<Question>& /*own*/, std::span<const Asked<Question>> all) {
        return SharingRanks{all.front().rank, all.back().rank};
      });
}

std::vector<Channel> withWholeRanges(const Communicator& comm, std::vector<Channel> channels) {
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
  std::vector<Sighting> sightings;
  sightings.reserve(outer.size());
  for (const Index point : outer)
    sightings.push_back({hashOf(mesh.points[point]), hashOfValues(mesh.arrays, point), ids[point]});
  const std::vector<Identity> identities = meet<Identity>(comm, sightings, identify);
  for (std::size_t i = 0; i < outer.size(); ++i) {
    ids[outer[i]] = identities[i].id;
    if (identities[i].shared) partition.border.push_back(outer[i]);
    if (identities[i].differs) partition.unwelded.push_back(outer[i]);
  }
  partition.brick.mesh = std::move(mesh);
  return partition;
}

std::vector<SharingRanks> sharingRanksOf(const Communicator& comm, std::span<const Index> ids) {
  return holdersOfKeys(comm, ids);
}

std::vector<SharingRanks> sharingRanksOfPositions(const Communicator& comm,
                                                  std::span<const Vec3> points,
                                                  std::span<const Array> arrays) {
  const Box own = boundingBox(points);
  std::vector<Box> others = comm.allGather(own);
  others[comm.rank()] = {};
  std::erase_if(others, [&](const Box& box) { return !box.intersects(own); });
  std::vector<Index> near = allIndices(points.size());
  std::erase_if(near, [&](Index point) {
    const Box place{points[point], points[point]};
    return std::ranges::none_of(others, [&](const Box& box) { return box.intersects(place); });
  });
  std::vector<std::uint64_t> keys(near.size());
  std::ranges::transform(near, keys.begin(), [&](Index point) {
    return hashOf(points[point]) ^ hashOfValues(arrays, point);
  });
  const std::vector<SharingRanks> found = holdersOfKeys<std::uint64_t>(comm, keys);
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
  std::vector<Index> own;
  std::unordered_map<Index, Index> pointOfId;
  for (const Index point : points) {
    own.push_back(ids[point]);
    pointOfId[ids[point]] = point;
  }
  const std::vector<SharingRanks> sharingRanks = sharingRanksOf(comm, own);
  std::vector<std::vector<Index>> wanted(comm.size());
  for (std::size_t i = 0; i < own.size(); ++i) wanted[sharingRanks[i].lowest].push_back(own[i]);
  std::vector<std::vector<Index>> asked = comm.allToAll(wanted);
  for (std::vector<Index>& list : asked) {
    for (Index& id : list) id = pointOfId.at(id);
  }
  for (Array& array : mesh.arrays) {
    if (array.association == Association::Cells) continue;
    std::vector<Bytes> values;
    values.reserve(asked.size());
    for (const std::vector<Index>& list : asked) values.push_back(array.gather(list).bytes);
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
  return withWholeRanges(comm, channelsOf(arrays, numericArrays(arrays), Magnitudes::Include));
}

std::vector<Channel> varyingChannels(const Communicator& comm, std::span<const Array> arrays,
                                     std::span<const std::size_t> chosen) {
  std::vector<Channel> own = varyingChannels(arrays, chosen);  // which also refuses text
  if (comm.isSingleRank()) return own;
  return varyingComponents(withWholeRanges(comm, channelsOf(arrays, chosen, Magnitudes::Omit)));
}

std::vector<SampledError> allReduceErrors(const Communicator& comm,
                                          const std::vector<SampledError>& errors) {
  std::vector<SampledError> whole(errors.size());
  for (const std::vector<SampledError>& own : comm.allGatherLists(errors)) {
    for (std::size_t i = 0; i < own.size(); ++i) whole[i].add(own[i]);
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
  for (const Box& own : comm.allGather(boundingBox(points))) box.add(own);
  return box;
}

}  // namespace tetrascope
