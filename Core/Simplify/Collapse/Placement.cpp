#include "Core/Simplify/Collapse/Placement.h"

#include <Eigen/LU>

namespace tetrascope {
namespace {

// Levenberg-Marquardt damping. Scaling the matrix's diagonal leaves the vertices of thin cells free
// to move along their length; adding a little of the trace holds a vertex where the error is flat.
constexpr double kDiagonalDamping = 0.05;
constexpr double kTraceDamping = 0.003;

/// Calls `visit(normal, volume)` once for each surface face at either end of the edge, with twice
/// its area as the normal's length and six times the volume that it spans with `position`.
template <class Visit>
void forEachSurfaceFace(const EdgeCollapseMesh& mesh, Index kept, Index removed,
                        const Vec3& position, Visit visit) {
  const VertexTable& vertices = mesh.vertices();
  const double scale = vertices.frame().scale;
  const auto visitFace = [&](Index apex, const SurfaceFan::Face& face) {
    const Vec3& origin = vertices.points()[apex];
    const Vec3 normal = cross(scale * (vertices.points()[face.a] - origin),
                              scale * (vertices.points()[face.b] - origin));
    visit(normal, dot(normal, scale * (position - origin)));
  };
  for (const auto& face : mesh.keptFan().faces()) visitFace(kept, face);
  for (const auto& face : mesh.removedFan().faces()) {
    if (face.a != kept && face.b != kept) visitFace(removed, face);
  }
}

}  // namespace

Vec3 cheapestOnEdge(const VertexTable& vertices, Index kept, Index removed) {
  const double t =
      cheapestFraction(vertices.edgeCost(kept, removed, vertices.blendWeight(kept, removed)));
  const Vec3& from = vertices.points()[kept];
  return t == 1 ? vertices.points()[removed] : from + t * (vertices.points()[removed] - from);
}

Vec3 cheapestNear(const VertexTable& vertices, Index kept, Index removed, const Vec3& start) {
  const Quadric q = vertices.joined(kept, removed, start);
  const double d = 1 + kDiagonalDamping;
  const double t = kTraceDamping * (q.xx + q.yy + q.zz);
  const Eigen::Matrix3d matrix{
      {d * q.xx + t, q.xy, q.xz}, {q.xy, d * q.yy + t, q.yz}, {q.xz, q.yz, d * q.zz + t}};
  const Eigen::Vector3d solution = matrix.inverse() * Eigen::Vector3d(q.b.x, q.b.y, q.b.z);
  const Vec3 step = (-1 / vertices.frame().scale) * Vec3{solution.x(), solution.y(), solution.z()};
  return isFinite(step) ? start + step : start;
}

Vec3 keepingVolume(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& start) {
  Vec3 normal;
  double gain = 0;
  forEachSurfaceFace(mesh, kept, removed, start, [&](const Vec3& faceNormal, double volume) {
    normal += faceNormal;
    gain += volume;
  });
  const VertexTable& vertices = mesh.vertices();
  const Vec3 step = (-gain / squaredLength(normal) / vertices.frame().scale) * normal;
  // Where the faces' normals cancel, as on a thin rim, the step is far too long.
  const bool modest =
      4 * squaredLength(step) < squaredLength(vertices.points()[kept] - vertices.points()[removed]);
  return modest ? start + step : start;
}

float surfaceDrift(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& position) {
  double area = 0;
  double squares = 0;
  forEachSurfaceFace(mesh, kept, removed, position, [&](const Vec3& normal, double volume) {
    const double size = length(normal);
    area += size;
    if (size > 0) squares += volume * volume / size;
  });
  return area > 0 ? static_cast<float>(std::sqrt(squares / area)) : 0;
}

}  // namespace tetrascope
