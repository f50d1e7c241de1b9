#include "Core/Formats/Medit/Medit.h"

#include <algorithm>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Formats/Medit/MeditElements.h"
#include "Core/Formats/Medit/MeditSolution.h"
#include "Core/Formats/Scanner.h"

namespace tetrascope {
namespace {

/// Whether a section that is not read holds cells, such as TetrahedraP3, Prisms9 or
/// PolyhedraHeaders.
bool holdsCells(std::string_view keyword) {
  if (keyword == "polyhedra" || keyword == "polyhedraheaders" ||
      keyword == "boundarypolygonheaders" || keyword == "pentahedra")
    return true;
  const std::size_t digits = keyword.find_first_of("0123456789");
  if (digits == std::string_view::npos ||
      keyword.find_first_not_of("0123456789", digits) != std::string_view::npos)
    return false;
  return std::ranges::any_of(meditElements(), [&](const MeditElement& element) {
    return keyword.starts_with(element.shape);
  });
}

class Parser {
 public:
  void read(MeditStream& stream) {
    dimension_ = 3;
    for (std::string keyword; !(keyword = stream.nextSection()).empty();) {
      if (readSection(stream, keyword)) {
        stream.endSection(keyword);
      } else {
        warnOfSkipped(stream, keyword);
      }
    }
  }

  /// Some programs count from 0, which shows only if they use the first point and not one past the
  /// last.
  void checkPointNumbers(const MeditStream& stream) {
    if (!vertices_.found) stream.fail("there is no section 'Vertices'");
    complete_ = true;
    const std::size_t count = mesh_.points.size();
    const bool fromZero = lowest_.number == 0 && highest_.number < count;
    for (const Sighting& seen : {highest_, lowest_}) {
      if (fromZero || seen.position == 0 || (seen.number >= 1 && seen.number <= count)) continue;
      stream.failAt(seen.position, "there is no vertex " + std::to_string(seen.number) +
                                       "; they run from 1 to " + std::to_string(count));
    }
    for (Section& section : cells_) {
      for (Index& node : section.nodes) node -= fromZero ? 0 : 1;
    }
  }

  MixedMesh finish(bool onlyHighest) && {
    mesh_.arrays = std::move(vertices_.arrays);
    std::vector<const Section*> kept;
    int highest = 0;
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      const MeditElement& element = meditElements()[i];
      if (cells_[i].count == 0 || (onlyHighest && element.dimension < highest)) continue;
      highest = std::max(highest, element.dimension);
      kept.push_back(&cells_[i]);
      addBlock(element, cells_[i]);
    }
    std::size_t first = 0;
    for (const Section* section : kept) {
      for (const Array& part : section->arrays)
        std::ranges::copy(part.bytes, cellArray(part, mesh_.cellCount()).bytes.data() +
                                          first * part.tupleBytes());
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
    std::vector<std::size_t>
        order;  ///< From an Ordering section: the file's number of each of VTK's nodes.
  };

  /// A vertex's number, and where in the file a cell uses it.
  struct Sighting {
    Index number;
    std::size_t position = 0;
  };

  /// Returns false for a keyword that it does not know.
  bool readSection(MeditStream& stream, const std::string& keyword) {
    if (keyword == "dimension") {
      dimension_ = static_cast<int>(stream.headerInteger("the dimension", 2, 3));
      return true;
    }
    if (keyword == "vertices") {
      readRecords(stream, keyword, nullptr, vertices_);
      return true;
    }
    if (keyword == "solatvertices") {
      addSolutions(stream, "vertices", vertices_);
      return true;
    }
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      const MeditElement& element = meditElements()[i];
      const std::string name(element.keyword);
      if (keyword == name) {
        readRecords(stream, keyword, &element, cells_[i]);
      } else if (keyword == name + "ordering") {
        readOrdering(stream, element, cells_[i]);
      } else if (keyword == "solat" + name) {
        // The format has no such keyword for the second-order kind, which follows the linear one.
        const bool isForSecondOrder = element.middles.empty() && cells_[i].count == 0;
        addSolutions(stream, name, cells_[isForSecondOrder ? i + 1 : i]);
      } else {
        continue;
      }
      return true;
    }
    return false;
  }

  void warnOfSkipped(MeditStream& stream, const std::string& keyword) {
    const bool holdsValues = keyword.starts_with("hosolat");
    if (!holdsValues && !holdsCells(keyword)) return;
    const std::int64_t count = stream.integer("a count", 0, INT32_MAX);
    if (count == 0) return;
    mesh_.warnings.push_back(
        holdsValues
            ? "A high-order solution (HOSolAt) on " + std::to_string(count) + " cells was skipped."
            : "The " + std::to_string(count) + " cells of the section '" + keyword +
                  "' were skipped. Only cells of first and second order are read, and no "
                  "polyhedra.");
  }

  /// Reads cells, or vertices if there is no `element`.
  void readRecords(MeditStream& stream, const std::string& keyword, const MeditElement* element,
                   Section& section) {
    const std::size_t count = stream.integer("a count", 0, INT32_MAX);
    if (complete_) stream.fail("a solution file must not hold " + keyword);
    if (std::exchange(section.found, true))
      stream.fail("the section '" + keyword + "' comes twice");
    stream.checkRoom(count, 1 + (element != nullptr ? element->nodeCount() : dimension_), keyword);
    section.count = count;
    Array& references = section.arrays.emplace_back(
        ArrayInfo{"Reference", Association::Points, ScalarType::Int32}, count);
    const std::string more = "the rest of " + std::to_string(count) + " " + keyword;
    for (std::size_t i = 0; i < count; ++i) {
      if (element != nullptr) {
        readCell(stream, more, *element, section.nodes);
      } else {
        readVertex(stream, more);
      }
      references.set(i, 0,
                     static_cast<double>(stream.integer("a reference", INT32_MIN, INT32_MAX)));
    }
  }

  void readVertex(MeditStream& stream, std::string_view more) {
    Vec3& point = mesh_.points.emplace_back();
    for (int axis = 0; axis < dimension_; ++axis)
      point[axis] = stream.real(axis == 0 ? more : "a coordinate");
    if (!isFinite(point)) stream.fail("a coordinate is not finite");
  }

  void readCell(MeditStream& stream, std::string_view more, const MeditElement& element,
                std::vector<Index>& nodes) {
    for (std::size_t node = 0; node < element.nodeCount(); ++node) {
      const auto number =
          static_cast<Index>(stream.integer(node == 0 ? more : "a vertex's number", 0, INT32_MAX));
      if (number < lowest_.number) lowest_ = {number, stream.position()};
      if (number > highest_.number) highest_ = {number, stream.position()};
      nodes.push_back(number);
    }
  }

  static void readOrdering(MeditStream& stream, const MeditElement& element, Section& section) {
    const auto nodes = static_cast<std::int64_t>(element.nodeCount());
    std::vector<int> indices(stream.integer("the number of nodes", nodes, nodes) *
                             element.indexCount());
    for (int& index : indices) index = static_cast<int>(stream.integer("a Bezier index", 0, 2));
    section.order = orderFromIndices(element, indices);
    if (section.order.empty())
      stream.fail("the ordering of the " + std::string(element.keyword) +
                  " does not list each node once");
  }

  void addSolutions(MeditStream& stream, const std::string& items, Section& section) const {
    const std::size_t count = stream.integer("a count", 0, INT32_MAX);
    if (count != section.count)
      stream.fail("it has values for " + std::to_string(count) + " " + items +
                  ", but the mesh has " + std::to_string(section.count));
    if (section.arrays.size() > 1) stream.fail("the values at the " + items + " come twice");
    std::size_t number = 0;
    for (Array& array : readSolutions(stream, count, dimension_)) {
      array.name = "Solution" + std::to_string(number++);
      if (section.found) section.arrays.push_back(std::move(array));
    }
  }

  /// Adds a section's cells, with their nodes in VTK's order.
  void addBlock(const MeditElement& element, const Section& section) {
    std::vector<std::size_t> order = section.order.empty()
                                         ? orderFromPositions(element, section.nodes, mesh_.points)
                                         : section.order;
    if (element.kind == CellKind::QuadraticPyramid) {
      order.pop_back();
      mesh_.warnings.push_back(
          "VTK has no pyramid of 14 nodes, so the " + std::to_string(section.count) +
          " cells of the section 'PyramidsP2' lack the middles of their bases.");
    }
    CellBlock& block = mesh_.blocks.emplace_back(CellBlock{element.kind, order.size()});
    block.nodes.reserve(section.count * order.size());
    for (std::size_t cell = 0; cell < section.count; ++cell) {
      for (const std::size_t node : order)
        block.nodes.push_back(section.nodes[cell * element.nodeCount() + node]);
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
  std::vector<Section> cells_ = std::vector<Section>(meditElements().size());
  Sighting lowest_{kNone};
  Sighting highest_{0};
};

}  // namespace

MixedMesh parseMedit(MeditStream& mesh, MeditStream* solution, bool onlyHighest) {
  Parser parser;
  parser.read(mesh);
  parser.checkPointNumbers(mesh);
  if (solution != nullptr) parser.read(*solution);
  return std::move(parser).finish(onlyHighest);
}

MixedMesh readMedit(const std::string& path, bool onlyHighest) {
  const auto mesh = meditStream(path, contentsOf(path));
  const bool isBinary = lowerCase(path).ends_with(".meshb");
  auto found = companionOf(path, isBinary ? "solb" : "sol");
  if (!found) found = companionOf(path, isBinary ? "sol" : "solb");
  const auto solution = found ? meditStream(*found, contentsOf(*found)) : nullptr;
  return parseMedit(*mesh, solution.get(), onlyHighest);
}

bool looksLikeMedit(const std::string& path) try {
  constexpr std::size_t kRoomForComments = 1 << 16;
  return startsMedit(contentsOf(path, kRoomForComments));
} catch (const Error&) {
  return false;
}

}  // namespace tetrascope
