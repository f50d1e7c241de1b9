#include "Core/Formats/Tetlod/CellCodec.h"

#include <algorithm>

#include "Core/Formats/Tetlod/NeighbourCodec.h"
#include "Core/Formats/Tetlod/Zigzag.h"

namespace tetrascope {
namespace {

/// Coding by neighbours may not be denser than this, so that a count cannot claim much memory.
constexpr std::size_t kMaxPointsPerByte = 64;

void require(bool sound) {
  if (!sound) throw Error("it is damaged: it has an impossible cell");
}

void putDifference(Index value, Index guess, ByteWriter& writer) {
  writer.varint(zigzag(value - guess));
}

Index takeDifference(Index guess, ByteReader& reader) {
  return guess + unzigzag<Index>(reader.varint());
}

/// Each item takes at least a byte, so a count cannot claim more memory than the bytes justify.
Index takeCount(ByteReader& reader) {
  const Index count = reader.varint();
  reader.expect(count);
  return count;
}

/// Calls `code(member, guess)` for each member. A group is guessed to be the one before, shifted by
/// as much as its last member was. If that has another size, the guess is the member before.
template <class GroupsType, class Code>
void forEachGuess(GroupsType& groups, Code code) {
  auto& members = groups.members;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const std::size_t first = groups.starts[group];
    const std::size_t size = groups[group].size();
    const bool isAlike = group > 0 && groups[group - 1].size() == size;
    for (std::size_t at = first; at < first + size; ++at) {
      const Index before = at > 0 ? members[at - 1] : 0;
      code(members[at],
           !isAlike ? before
                    : members[at - size] + (at > first ? before - members[at - size - 1] : 0));
    }
  }
}

void encodeSizes(const Groups& groups, ByteWriter& writer) {
  writer.varint(static_cast<Index>(groups.size()));
  for (std::size_t group = 0; group < groups.size(); ++group)
    writer.varint(static_cast<Index>(groups[group].size()));
}

Groups decodeSizes(ByteReader& reader, std::size_t membersPerByte = 1) {
  Groups groups;
  std::size_t total = 0;
  for (Index left = takeCount(reader); left > 0; --left) {
    total += reader.varint();
    require(total < kNone);
    groups.starts.push_back(static_cast<Index>(total));
  }
  reader.expect(total / membersPerByte);
  groups.members.resize(total);
  return groups;
}

void encodeGroups(const Groups& groups, ByteWriter& writer) {
  encodeSizes(groups, writer);
  forEachGuess(groups, [&](Index member, Index guess) { putDifference(member, guess, writer); });
}

Groups decodeGroups(ByteReader& reader) {
  Groups groups = decodeSizes(reader);
  forEachGuess(groups, [&](Index& member, Index guess) { member = takeDifference(guess, reader); });
  return groups;
}

/// Guesses are fast, and on a regular mesh they leave next to nothing. Others go by neighbours.
void encodeCellPoints(const Groups& points, ByteWriter& writer) {
  // Fewer points do not pay for the tables of frequencies.
  constexpr std::size_t kLeastByNeighbours = 10'000;
  std::size_t misses = 0;
  forEachGuess(points, [&](Index member, Index guess) { misses += std::size_t{member != guess}; });
  ByteWriter trial;
  if (misses >= kLeastByNeighbours && 2 * misses > points.members.size())
    encodeByNeighbours(points, trial);
  const Bytes ranks = std::move(trial).release();
  const bool goesByNeighbours = kMaxPointsPerByte * ranks.size() > points.members.size();
  writer(goesByNeighbours);
  if (!goesByNeighbours) return encodeGroups(points, writer);
  encodeSizes(points, writer);
  writer.raw(ranks);
}

Groups decodeCellPoints(ByteReader& reader, std::size_t pointCount) {
  bool goesByNeighbours = false;
  reader(goesByNeighbours);
  if (!goesByNeighbours) return decodeGroups(reader);
  Groups points = decodeSizes(reader, kMaxPointsPerByte);
  decodeByNeighbours(reader, pointCount, points);
  return points;
}

/// For small numbers.
void encodePlainGroups(const Groups& groups, ByteWriter& writer) {
  encodeSizes(groups, writer);
  for (const Index member : groups.members) writer.varint(member);
}

Groups decodePlainGroups(ByteReader& reader) {
  Groups groups = decodeSizes(reader);
  for (Index& member : groups.members) member = reader.varint();
  return groups;
}

/// Calls `visit(point)` for each point in a stream of faces.
template <class Visit>
void forEachFacePoint(std::span<Index> stream, Visit visit) {
  while (!stream.empty()) {
    require(stream[0] < stream.size());
    std::ranges::for_each(stream.subspan(1, stream[0]), visit);
    stream = stream.subspan(1 + stream[0]);
  }
}

std::span<Index> membersOf(Groups& groups, std::size_t group) {
  return std::span(groups.members).subspan(groups.starts[group], groups[group].size());
}

/// Calls `visit(point, listed)` for each point of each polyhedron's faces, with the cell's list.
template <class Visit>
void forEachPolyhedronPoint(const CellList& cells, Groups& faces, Visit visit) {
  require(std::ranges::count(cells.types, kPolyhedronCell) == std::ssize(faces));
  for (std::size_t cell = 0, next = 0; cell < cells.types.size(); ++cell) {
    if (cells.types[cell] == kPolyhedronCell)
      forEachFacePoint(membersOf(faces, next++),
                       [&](Index& point) { visit(point, cells.points[cell]); });
  }
}

template <class Byte>
void encodeBytes(const std::vector<Byte>& values, ByteWriter& writer) {
  writer.varint(static_cast<Index>(values.size()));
  writer.raw(std::as_bytes(std::span(values)));
}

template <class Byte>
void decodeBytes(std::vector<Byte>& values, ByteReader& reader) {
  values.resize(takeCount(reader));
  reader.raw(std::as_writable_bytes(std::span(values)));
}

void checkSubstitutes(CellList& cells, std::size_t pointCount) {
  VolumeCells& substitutes = cells.substitutes;
  require(substitutes.nodes.size() == substitutes.size() &&
          cells.substituted.size() == substitutes.size() &&
          std::ranges::is_sorted(cells.substituted));
  const auto checkPoint = [&](Index point) { require(point < pointCount); };
  for (std::size_t i = 0; i < substitutes.size(); ++i) {
    require(substitutes.shapes[i] <= CellShape::Polyhedron);
    if (substitutes.shapes[i] == CellShape::Polyhedron) {
      forEachFacePoint(membersOf(substitutes.nodes, i), checkPoint);
    } else {
      std::ranges::for_each(substitutes.nodes[i], checkPoint);
    }
  }
}

}  // namespace

void encodeIndices(std::span<const Index> numbers, ByteWriter& writer) {
  writer.varint(static_cast<Index>(numbers.size()));
  Index last = 0;
  for (const Index number : numbers) putDifference(number, std::exchange(last, number), writer);
}

std::vector<Index> decodeIndices(ByteReader& reader) {
  std::vector<Index> numbers(takeCount(reader));
  Index last = 0;
  for (Index& number : numbers) number = last = takeDifference(last, reader);
  return numbers;
}

// A face names its points by their places in the cell's list. One that is not listed follows those.
Bytes encodeCellList(const CellList& cells) {
  ByteWriter writer;
  encodeBytes(cells.types, writer);
  encodeCellPoints(cells.points, writer);
  Groups faces = cells.faces;
  forEachPolyhedronPoint(cells, faces, [](Index& point, std::span<const Index> listed) {
    const auto place = static_cast<Index>(std::ranges::find(listed, point) - listed.begin());
    point = place < listed.size() ? place : place + point;
  });
  encodePlainGroups(faces, writer);
  encodeBytes(cells.substitutes.shapes, writer);
  encodeGroups(cells.substitutes.nodes, writer);
  encodeIndices(cells.substituted, writer);
  return std::move(writer).release();
}

CellList decodeCellList(std::span<const std::byte> bytes, std::size_t pointCount) {
  ByteReader reader(bytes);
  CellList cells;
  decodeBytes(cells.types, reader);
  cells.points = decodeCellPoints(reader, pointCount);
  require(
      cells.points.size() == cells.types.size() &&
      std::ranges::all_of(cells.points.members, [&](Index point) { return point < pointCount; }));
  cells.faces = decodePlainGroups(reader);
  forEachPolyhedronPoint(cells, cells.faces, [&](Index& point, std::span<const Index> listed) {
    point = point < listed.size() ? listed[point] : point - static_cast<Index>(listed.size());
    require(point < pointCount);
  });
  decodeBytes(cells.substitutes.shapes, reader);
  cells.substitutes.nodes = decodeGroups(reader);
  cells.substituted = decodeIndices(reader);
  checkSubstitutes(cells, pointCount);
  return cells;
}

void encodeSplitRecord(const SplitRecord& record, ByteWriter& writer) {
  encodePlainGroups(record.patterns, writer);
  writer.varint(static_cast<Index>(record.patternOfCell.size()));
  for (const Index pattern : record.patternOfCell) writer.varint(pattern);
  encodeIndices(record.extraNodes, writer);
  encodeSizes(record.parents, writer);
  encodeIndices(record.parents.members, writer);
  encodeIndices(record.displaced, writer);
  encodeIndices(record.snaps, writer);
  writer.list(record.positions, [&](const Vec3& p) { writer(p.x, p.y, p.z); });
  writer(record.faultyCount);
}

SplitRecord decodeSplitRecord(ByteReader& reader) {
  SplitRecord record;
  record.patterns = decodePlainGroups(reader);
  record.patternOfCell.resize(takeCount(reader));
  for (Index& pattern : record.patternOfCell) pattern = reader.varint();
  record.extraNodes = decodeIndices(reader);
  record.parents = decodeSizes(reader);
  record.parents.members = decodeIndices(reader);
  require(record.parents.members.size() == record.parents.starts.back());
  record.displaced = decodeIndices(reader);
  record.snaps = decodeIndices(reader);
  reader.list(record.positions, [&](Vec3& p) { reader(p.x, p.y, p.z); });
  reader(record.faultyCount);
  return record;
}

}  // namespace tetrascope
