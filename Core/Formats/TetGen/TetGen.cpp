#include "Core/Formats/TetGen/TetGen.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

constexpr std::int64_t kMaxRecords = INT32_MAX;
constexpr std::int64_t kMaxAttributes = 10000;

/// A record is one line. Without this, a short line would take its numbers from the next.
Scanner& sameLine(Scanner& text, std::string_view what) {
  if (text.atEndOfLine()) text.fail("the line ends before " + std::string(what));
  return text;
}

std::int64_t optionalInteger(Scanner& text, std::string_view what, std::int64_t least,
                             std::int64_t most, std::int64_t usual) {
  return text.atEndOfLine() ? usual : text.integer(what, least, most);
}

std::vector<Array> attributeArrays(Association association, std::size_t arrays,
                                   std::size_t tuples) {
  std::vector<Array> attributes;
  for (std::size_t i = 0; i < arrays; ++i)
    attributes.emplace_back(ArrayInfo{"Attribute" + std::to_string(i), association}, tuples);
  return attributes;
}

void readAttributes(Scanner& text, std::span<Array> attributes, std::size_t record) {
  for (Array& array : attributes)
    array.set(record, 0, sameLine(text, "an attribute").real("an attribute"));
}

void startRecord(Scanner& text, std::size_t record, std::size_t count, std::string_view what) {
  text.skipLine();
  if (text.peek().empty() == (record == count)) return;
  text.fail("the header promises " + std::to_string(count) + " " + std::string(what) +
            ", but there are " + (record == count ? "more" : "only " + std::to_string(record)));
}

/// Returns the number of the first point.
std::int64_t readNodes(Scanner& text, MixedMesh& mesh) {
  const std::size_t count = text.integer("the number of points", 0, kMaxRecords);
  const auto dimension = static_cast<int>(optionalInteger(text, "the dimension", 2, 3, 3));
  const std::size_t attributes =
      optionalInteger(text, "the number of attributes", 0, kMaxAttributes, 0);
  const bool hasMarkers = optionalInteger(text, "the number of markers", 0, 1, 0) == 1;
  text.checkRoom(count, 1 + dimension + attributes, "points");
  mesh.points.resize(count);
  mesh.arrays = attributeArrays(Association::Points, attributes, count);
  Array markers({"Marker", Association::Points, ScalarType::Int32}, count);

  std::int64_t first = 0;
  for (std::size_t i = 0; startRecord(text, i, count, "points"), i < count; ++i) {
    const std::int64_t number = text.integer("a point's number", 0, kMaxRecords);
    if (i == 0) first = number;
    if (number != first + static_cast<std::int64_t>(i))
      text.fail("point " + std::to_string(number) + " stands where point " +
                std::to_string(first + i) + " should");
    for (int axis = 0; axis < dimension; ++axis)
      mesh.points[i][axis] = sameLine(text, "a coordinate").real("a coordinate");
    if (!isFinite(mesh.points[i])) text.fail("a coordinate is not finite");
    readAttributes(text, mesh.arrays, i);
    if (hasMarkers)
      markers.set(i, 0,
                  static_cast<double>(optionalInteger(text, "a marker", INT32_MIN, INT32_MAX, 0)));
  }
  if (hasMarkers) mesh.arrays.push_back(std::move(markers));
  return first;
}

/// Versions of TetGen differ in the order of the middle nodes, so it is taken from where they lie.
void orderMiddleNodes(CellBlock& block, std::span<const Vec3> points) {
  constexpr std::array<std::array<int, 2>, 6> kEdges{
      {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}}};
  const std::size_t corners = block.nodesPerCell == 10 ? 4 : 3;
  for (Index* cell = block.nodes.data(); cell != block.nodes.data() + block.nodes.size();
       cell += block.nodesPerCell) {
    for (std::size_t edge = 0; corners + edge < block.nodesPerCell; ++edge) {
      const Vec3 middle = 0.5 * (points[cell[kEdges[edge][0]]] + points[cell[kEdges[edge][1]]]);
      Index* nearest = std::ranges::min_element(
          cell + corners + edge, cell + block.nodesPerCell, {},
          [&](Index node) { return squaredLength(points[node] - middle); });
      std::swap(cell[corners + edge], *nearest);
    }
  }
}

Array asRegions(const Array& attribute) {
  Array whole({"Region", Association::Cells, ScalarType::Int32}, attribute.size());
  for (std::size_t i = 0; i < attribute.size(); ++i) {
    whole.set(i, 0, attribute.get(i, 0));
    if (whole.get(i, 0) == attribute.get(i, 0)) continue;
    whole = attribute;
    whole.name = "Region";
    break;
  }
  return whole;
}

void readCellNodes(Scanner& text, std::int64_t firstPoint, std::size_t pointCount,
                   CellBlock& block) {
  const std::int64_t lastPoint = firstPoint + static_cast<std::int64_t>(pointCount) - 1;
  for (std::size_t node = 0; node < block.nodesPerCell; ++node) {
    const std::int64_t point =
        sameLine(text, "a point's number").integer("a point's number", firstPoint, lastPoint);
    block.nodes.push_back(static_cast<Index>(point - firstPoint));
  }
}

void readElements(Scanner& text, std::int64_t firstPoint, MixedMesh& mesh) {
  const std::size_t count = text.integer("the number of cells", 0, kMaxRecords);
  const std::size_t nodes = optionalInteger(text, "the number of nodes per cell", 3, 10, 4);
  const std::size_t attributeCount =
      optionalInteger(text, "the number of attributes", 0, kMaxAttributes, 0);
  if (nodes != 3 && nodes != 4 && nodes != 6 && nodes != 10)
    text.fail("a cell must have 3, 4, 6 or 10 nodes");
  text.checkRoom(count, 1 + nodes + attributeCount, "cells");
  const CellKind linear = nodes == 3 ? CellKind::Triangle : CellKind::Tetrahedron;
  const CellKind quadratic =
      nodes == 6 ? CellKind::QuadraticTriangle : CellKind::QuadraticTetrahedron;
  CellBlock& block = mesh.blocks.emplace_back(CellBlock{nodes > 4 ? quadratic : linear, nodes});
  block.nodes.reserve(count * nodes);
  std::vector<Array> attributes = attributeArrays(Association::Cells, attributeCount, count);

  for (std::size_t i = 0; startRecord(text, i, count, "cells"), i < count; ++i) {
    text.integer("a cell's number", 0, kMaxRecords);
    readCellNodes(text, firstPoint, mesh.points.size(), block);
    readAttributes(text, attributes, i);
  }
  if (nodes > 4) orderMiddleNodes(block, mesh.points);
  if (!attributes.empty()) attributes.back() = asRegions(attributes.back());
  std::ranges::move(attributes, std::back_inserter(mesh.arrays));
}

/// Gives the cell arrays values for so many more cells: 0 for integers, and otherwise NaN.
void extendCellArrays(std::size_t more, MixedMesh& mesh) {
  for (Array& array : mesh.arrays) {
    if (array.association != Association::Cells) continue;
    const std::size_t first = array.size();
    array.bytes.resize((first + more) * array.tupleBytes());
    for (std::size_t i = first; !array.isInteger() && i < array.size(); ++i)
      array.set(i, 0, std::nan(""));
  }
}

void readFaces(Scanner& text, std::int64_t firstPoint, MixedMesh& mesh) {
  const std::size_t count = text.integer("the number of faces", 0, kMaxRecords);
  const bool hasMarkers = optionalInteger(text, "the number of markers", 0, 1, 0) == 1;
  text.checkRoom(count, 4, "faces");
  const std::size_t first = mesh.cellCount();
  const bool mayBeQuadratic = mesh.blocks[0].kind == CellKind::QuadraticTetrahedron;
  Array markers({"Marker", Association::Cells, ScalarType::Int32}, first + count);
  CellBlock block{CellKind::Triangle, 3};
  for (std::size_t i = 0; startRecord(text, i, count, "faces"), i < count; ++i) {
    text.integer("a face's number", 0, kMaxRecords);
    // Only some versions of TetGen list the middle nodes. With -nn, two neighbours end the line.
    if (i == 0 && mayBeQuadratic && text.wordsOnLine() >= (hasMarkers ? 7U : 6U))
      block = {CellKind::QuadraticTriangle, 6};
    readCellNodes(text, firstPoint, mesh.points.size(), block);
    if (hasMarkers)
      markers.set(first + i, 0,
                  static_cast<double>(optionalInteger(text, "a marker", INT32_MIN, INT32_MAX, 0)));
  }
  if (block.nodesPerCell > 3) orderMiddleNodes(block, mesh.points);
  mesh.blocks.push_back(std::move(block));
  extendCellArrays(count, mesh);
  mesh.arrays.push_back(std::move(markers));
}

/// If the file is missing, the Error names it.
Scanner openCompanion(const std::string& path, const std::string& extension) {
  return Scanner::open(
      companionOf(path, extension)
          .value_or(std::filesystem::path(path).replace_extension(extension).string()));
}

}  // namespace

MixedMesh parseTetGen(Scanner& nodes, Scanner& elements, Scanner* faces) {
  MixedMesh mesh;
  const std::int64_t firstPoint = readNodes(nodes, mesh);
  readElements(elements, firstPoint, mesh);
  if (faces != nullptr) readFaces(*faces, firstPoint, mesh);
  return mesh;
}

MixedMesh readTetGen(const std::string& path, bool withFaces) {
  Scanner nodes = openCompanion(path, "node");
  Scanner elements = openCompanion(path, "ele");
  std::optional<Scanner> faces;
  if (const auto found = withFaces ? companionOf(path, "face") : std::nullopt)
    faces = Scanner::open(*found);
  MixedMesh mesh = parseTetGen(nodes, elements, faces ? &*faces : nullptr);
  if (withFaces && !faces)
    mesh.warnings.push_back("There is no .face file beside '" + path +
                            "', so there are no boundary cells.");
  return mesh;
}

bool looksLikeTetGen(const std::string& path) try {
  return numberIn(Scanner::open(path, 1 << 16).peek()).has_value();
} catch (const Error&) {
  return false;
}

}  // namespace tetrascope
