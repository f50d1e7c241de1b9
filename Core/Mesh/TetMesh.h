#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "Core/Geometry/Tetrahedron.h"
#include "Core/Mesh/Array.h"
#include "Core/Support/Groups.h"

namespace tetrascope {

using Tet = std::array<Index, 4>;

/// A corner is numbered 4 * cell + slot in an Index, and so is the face opposite it.
inline constexpr std::size_t kMostTetrahedra = kNone / 4;

/// Throws an Error if one mesh cannot hold so many cells.
void checkCellCount(std::size_t count);

struct TetMesh {
  std::vector<Vec3> points;
  std::vector<Tet> tets;
  std::vector<Array> arrays;
  bool singlePrecision = false;  ///< Every coordinate is a float, and new ones must be too.

  Corners corners(const Tet& tet) const {
    return {points[tet[0]], points[tet[1]], points[tet[2]], points[tet[3]]};
  }
  std::size_t count(Association association) const {
    return association == Association::Points ? points.size() : tets.size();
  }
  std::vector<ArrayInfo> arrayInfos() const { return {arrays.begin(), arrays.end()}; }
};

/// The given cells with the points that they use, and optionally those points' indices in `mesh`.
TetMesh extractCells(const TetMesh& mesh, std::span<const Index> cells,
                     std::vector<Index>* pointIndices = nullptr);

/// Replaces the points and their values by the listed ones. The cells are the caller's to renumber.
void selectPoints(TetMesh& mesh, std::span<const Index> points);

/// The other points keep their order. Returns their old numbers.
std::vector<Index> dropUnusedPoints(TetMesh& mesh);

/// Gives every tetrahedron VTK's winding, unless hardly any lack it: those are taken to be truly
/// inverted, and stay as they are.
void orientPositively(TetMesh& mesh);

inline void orientPositively(const TetMesh& mesh, Tet& tet) {
  if (signedVolume(mesh.corners(tet)) < 0) std::swap(tet[0], tet[1]);
}

/// The points that the cells use, ascending.
std::vector<Index> usedPoints(std::span<const Tet> tets, std::size_t pointCount);

/// The corners at each of `pointCount` points.
Groups vertexStars(std::span<const Tet> tets, std::size_t pointCount);

/// The volume that each point stands for: a quarter of each of its cells'.
std::vector<double> vertexVolumes(const TetMesh& mesh);

/// The vertices of the face opposite a corner, wound outwards.
inline std::array<Index, 3> oppositeFace(std::span<const Tet> tets, Index corner) {
  const Tet& tet = tets[corner / 4];
  const auto& [a, b, c] = kFaceCorners[corner % 4];
  return {tet[a], tet[b], tet[c]};
}

inline bool contains(const Tet& tet, Index vertex) {
  return (int{tet[0] == vertex} | int{tet[1] == vertex} | int{tet[2] == vertex} |
          int{tet[3] == vertex}) != 0;
}

inline bool repeatsVertex(const Tet& tet) {
  const auto [a, b, c, d] = tet;
  return (int{a == b} | int{a == c} | int{a == d} | int{b == c} | int{b == d} | int{c == d}) != 0;
}

/// The position of the named array. Throws an Error that lists the arrays there are.
std::size_t findArray(std::span<const ArrayInfo> arrays, const std::string& name,
                      Association association);

/// The positions of all point and cell arrays with the given names, or for no names, of all that
/// are not labels. Throws an Error if a name is unknown.
std::vector<std::size_t> findArrays(std::span<const ArrayInfo> arrays,
                                    std::span<const std::string> names);

}  // namespace tetrascope
