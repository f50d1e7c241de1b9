#pragma once

#include <span>
#include <string_view>

#include "Core/Formats/MixedMesh.h"

namespace tetrascope {

/// A kind of cell in Medit's Gamma Mesh Format, as libMeshb defines it.
struct MeditElement {
  std::string_view keyword;  ///< In lower case.
  int code;                  ///< The keyword's number in a binary file.
  int orderingCode;          ///< The number of the keyword that adds "Ordering" to it.
  int solutionCode;          ///< The number of the keyword that puts "SolAt" before its shape.
  std::string_view shape;    ///< The keyword of its linear kind.
  CellKind kind;
  int dimension;
  std::size_t cornerCount;
  /// For each further node in VTK's order, the corners that it lies in the middle of, as digits.
  std::vector<std::string_view> middles{};

  std::size_t nodeCount() const { return cornerCount + middles.size(); }
  /// The number of Bezier indices that an Ordering section has for each node.
  std::size_t indexCount() const;
};

/// The kinds that are read, those of the highest dimension first.
std::span<const MeditElement> meditElements();

/// For each node in VTK's order, its number in the file, from the Bezier indices of an Ordering
/// section. Empty if they are not those of this element.
std::vector<std::size_t> orderFromIndices(const MeditElement& element,
                                          std::span<const int> indices);

/// For each node in VTK's order, its number in a file that has no Ordering section. Programs agree
/// on the corners, but not on the other nodes, so this takes the order that fits the positions in
/// most cells.
std::vector<std::size_t> orderFromPositions(const MeditElement& element,
                                            std::span<const Index> nodes,
                                            std::span<const Vec3> points);

}  // namespace tetrascope
