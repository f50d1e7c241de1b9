#include "Core/Formats/Medit/Medit.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Formats/Medit/MeditSolution.h"

namespace tetrascope {
namespace {

struct Element {
  std::string_view keyword;
  CellKind kind;
  std::size_t nodes;
  int dimension;
};

constexpr std::array<Element, 10> kElements{
    {{"tetrahedra", CellKind::Tetrahedron, 4, 3},
     {"tetrahedrap2", CellKind::QuadraticTetrahedron, 10, 3},
     {"pyramids", CellKind::Pyramid, 5, 3},
     {"prisms", CellKind::Wedge, 6, 3},
     {"hexahedra", CellKind::Hexahedron, 8, 3},
     {"triangles", CellKind::Triangle, 3, 2},
     {"trianglesp2", CellKind::QuadraticTriangle, 6, 2},
     {"quadrilaterals", CellKind::Quadrilateral, 4, 2},
     {"edges", CellKind::Line, 2, 1},
     {"edgesp2", CellKind::QuadraticLine, 3, 1}}};

std::string lowerCase(std::string_view word) {
  std::string lower(word);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool startsMedit(Scanner& text) {
  const std::string first = lowerCase(text.peek());
  return first == "meshversionformatted" || first == "dimension";
}

class Parser {
 public:
  void read(Scanner& text) {
    if (!startsMedit(text)) text.failToFind("'MeshVersionFormatted'");
    dimension_ = 3;
    while (!text.peek().empty()) {
      const std::string keyword = lowerCase(text.word());
      if (keyword == "end") break;
      if (!readSection(text, keyword)) {
        while (numberIn(text.peek())) text.word();
      } else if (numberIn(text.peek())) {
        text.fail("the section '" + keyword + "' holds more than its count says");
      }
    }
  }

  /// Some programs count from 0, which shows only if they use the first point and not one past the
  /// last.
  void checkPointNumbers(const Scanner& text) {
    if (!vertices_.found) text.fail("there is no section 'Vertices'");
    complete_ = true;
    const std::size_t count = mesh_.points.size();
    const bool fromZero = lowest_.number == 0 && highest_.number < count;
    for (const Sighting& seen : {highest_, lowest_}) {
      if (fromZero || seen.line == 0 || (seen.number >= 1 && seen.number <= count)) continue;
      text.failAt(seen.line, "there is no vertex " + std::to_string(seen.number) +
                                 "; they run from 1 to " + std::to_string(count));
    }
    for (Section& section : cells_) {
      for (Index& node : section.nodes) node -= fromZero ? 0 : 1;
    }
  }

  MixedMesh finish(bool onlyHighest) && {
    mesh_.arrays = std::move(vertices_.arrays);
    std::size_t total = 0;
    std::vector<Section*> kept;
    for (std::size_t i = 0, highest = 0; i < cells_.size(); ++i) {
      if (kept.empty()) highest = i;
      if (cells_[i].count == 0 ||
          (onlyHighest && kElements[i].dimension < kElements[highest].dimension))
        continue;
      kept.push_back(&cells_[i]);
      total += cells_[i].count;
      mesh_.blocks.push_back({kElements[i].kind, kElements[i].nodes, std::move(cells_[i].nodes)});
    }
    std::size_t first = 0;
    for (const Section* section : kept) {
      for (const Array& part : section->arrays)
        std::ranges::copy(part.bytes,
                          cellArray(part, total).bytes.data() + first * part.tupleBytes());
      first += section->count;
    }
    return std::move(mesh_);
  }

 private:
  struct Section {
    bool found = false;
    std::size_t count = 0;
    std::vector<Index> nodes;
    std::vector<Array> arrays;
  };

  struct Sighting {
    Index number;
    std::size_t line = 0;
  };

  /// Returns false for a keyword that it does not know.
  bool readSection(Scanner& text, std::string_view keyword) {
    if (keyword == "dimension") {
      dimension_ = static_cast<int>(text.integer("the dimension", 2, 3));
      return true;
    }
    const bool isSolution = keyword.starts_with("solat");
    if (isSolution) keyword.remove_prefix(5);
    const auto* element = std::ranges::find(kElements, keyword, &Element::keyword);
    if (keyword != "vertices" && element == kElements.end()) return false;
    Section& section = keyword == "vertices" ? vertices_ : cells_[element - kElements.begin()];
    const std::size_t count = text.integer("a count", 0, INT32_MAX);
    if (isSolution) {
      addSolutions(text, count, keyword, section);
      return true;
    }
    if (complete_) text.fail("a solution file must not hold " + std::string(keyword));
    if (std::exchange(section.found, true))
      text.fail("the section '" + std::string(keyword) + "' comes twice");
    text.checkRoom(count, 1 + (keyword == "vertices" ? dimension_ : element->nodes), keyword);
    section.count = count;
    Array& references = section.arrays.emplace_back(
        ArrayInfo{"Reference", Association::Points, ScalarType::Int32}, count);
    const std::string more = "the rest of " + std::to_string(count) + " " + std::string(keyword);
    for (std::size_t i = 0; i < count; ++i) {
      if (keyword == "vertices") {
        readVertex(text, more);
      } else {
        readCell(text, more, *element, section.nodes);
      }
      references.set(i, 0, static_cast<double>(text.integer("a reference", INT32_MIN, INT32_MAX)));
    }
    return true;
  }

  void readVertex(Scanner& text, std::string_view more) {
    Vec3& point = mesh_.points.emplace_back();
    for (int axis = 0; axis < dimension_; ++axis)
      point[axis] = text.real(axis == 0 ? more : "a coordinate");
    if (!isFinite(point)) text.fail("a coordinate is not finite");
  }

  void readCell(Scanner& text, std::string_view more, const Element& element,
                std::vector<Index>& nodes) {
    if (!numberIn(text.peek())) text.failToFind(more);
    for (std::size_t node = 0; node < element.nodes; ++node) {
      const auto number = static_cast<Index>(text.integer("a vertex's number", 0, INT32_MAX));
      if (number < lowest_.number) lowest_ = {number, text.line()};
      if (number > highest_.number) highest_ = {number, text.line()};
      nodes.push_back(number);
    }
    if (element.kind != CellKind::Wedge) return;
    // VTK winds a wedge the other way.
    std::swap(nodes.end()[-1], nodes.end()[-2]);
    std::swap(nodes.end()[-4], nodes.end()[-5]);
  }

  void addSolutions(Scanner& text, std::size_t count, std::string_view keyword,
                    Section& section) const {
    if (count != section.count) {
      text.fail("it has values for " + std::to_string(count) + " " + std::string(keyword) +
                ", but the mesh has " + std::to_string(section.count));
    }
    if (section.arrays.size() > 1)
      text.fail("the values at the " + std::string(keyword) + " come twice");
    std::size_t number = 0;
    for (Array& array : readSolutions(text, count, dimension_)) {
      array.name = "Solution" + std::to_string(number++);
      if (section.found) section.arrays.push_back(std::move(array));
    }
  }

  /// The array over all cells that takes one section's values.
  Array& cellArray(ArrayInfo like, std::size_t total) {
    like.association = Association::Cells;
    for (Array& array : mesh_.arrays) {
      if (array.association != Association::Cells || array.name != like.name) continue;
      if (array.components == like.components) return array;
      like.name += " (" + std::to_string(like.components) + ")";
    }
    Array& array = mesh_.arrays.emplace_back(like, total);
    for (std::size_t i = 0; !array.isInteger() && i < total * array.components; ++i)
      array.set(i / array.components, static_cast<int>(i % array.components), std::nan(""));
    return array;
  }

  MixedMesh mesh_;
  int dimension_ = 3;
  bool complete_ = false;  ///< Only values may follow.
  Section vertices_;
  std::array<Section, kElements.size()> cells_;
  Sighting lowest_{kNone};
  Sighting highest_{0};
};

}  // namespace

MixedMesh parseMedit(Scanner& mesh, Scanner* solution, bool onlyHighest) {
  Parser parser;
  parser.read(mesh);
  parser.checkPointNumbers(mesh);
  if (solution != nullptr) parser.read(*solution);
  return std::move(parser).finish(onlyHighest);
}

MixedMesh readMedit(const std::string& path, bool onlyHighest) {
  Scanner mesh = Scanner::open(path);
  std::optional<Scanner> solution;
  std::error_code unreadable;
  if (std::filesystem::exists(companionOf(path, "sol"), unreadable))
    solution = Scanner::open(companionOf(path, "sol"));
  return parseMedit(mesh, solution ? &*solution : nullptr, onlyHighest);
}

bool looksLikeMedit(const std::string& path) try {
  Scanner start = Scanner::open(path, 1 << 16);
  return startsMedit(start);
} catch (const Error&) {
  return false;
}

}  // namespace tetrascope
