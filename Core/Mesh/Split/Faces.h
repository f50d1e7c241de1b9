#pragma once

#include "Core/Mesh/Mesh.h"
#include "Core/Mesh/Split/VolumeCells.h"

namespace tetrascope {

/// Lists a cell's faces, without repeated points, and without the faces that are then no polygon.
/// Any cell but a polyhedron has them all wound one way.
void listFaces(const VolumeCells& cells, std::size_t cell, Groups& faces);

/// Drops the faces that a polyhedron lists twice, and winds all others one way.
void mendFaces(Groups& faces);

/// Starts a face at its highest key, and has it run towards the lower of that point's neighbours.
/// Both cells of a face then see the same list. Returns whether the winding was reversed.
bool normalizeFace(std::vector<Index>& face, std::span<const Index> keys);

/// A hash of a face's points that does not depend on their order.
std::uint64_t hashOfFace(std::span<const Index> face);

/// Twice the area times the unit normal, by Newell's method.
Vec3 normalOf(std::span<const Index> face, std::span<const Vec3> points);

/// A face as another rank can recognize it, although its points have other numbers there, and may
/// differ by rounding.
struct FaceMark {
  Vec3 middle;
  double shortestEdge;
};

FaceMark markOf(std::span<const Index> face, std::span<const Vec3> points);

/// The positions that count as the marked face's middle.
Box surroundingsOf(const FaceMark& mark);

/// Triangulates a normalized face by ear clipping, the best-shaped ear first, which copes with
/// concave faces and with points in the middle of an edge. A convex quadrilateral loses its first
/// point first, as in the placing triangulation. Each ear but the last has a diagonal from its
/// first vertex to its third. It uses up `face`.
void appendEars(std::vector<Index>& face, std::span<const Vec3> points, std::vector<Tri>& ears);

}  // namespace tetrascope
