#include "Core/Simplify/Collapse/Placement.h"

#include <Eigen/LU>

namespace tetrascope {
namespace {

// Levenberg-Marquardt damping. Scaling the matrix's diagonal leaves the vertices of thin cells free
// to move along their length; adding a little of the trace holds a vertex where the error is flat.
constexpr double kDiagonalDamping = 0.05;
constexpr double kTraceDamping = 0.003;

/// The direction in which a crease vertex can restore the volume: that of the sides which the
/// collapse changes, within the planes of the sides that are flat.
Vec3 directionAcrossCrease(const EdgeCollapseMesh& mesh, Index kept, Index removed) {
  // A face is flat if the edge's middle is this near to its plane, in lengths of the edge.
  constexpr double kFlatness = 1e-5;
  const VertexTable& vertices = mesh.vertices();
  const Vec3 edge = vertices.points()[removed] - vertices.points()[kept];
  const double flat = kFlatness * vertices.frame().scale * length(edge);
  Vec3 direction;
  Vec3 flatNormal;
  forEachSurfaceFace(mesh, kept, removed, vertices.points()[kept] + 0.5 * edge,
                     [&](const SurfaceFan::Face& face, const Vec3& normal, double volume) {
                       if (face.a == removed || face.b == removed) return;
                       (std::abs(volume) > flat * length(normal) ? direction : flatNormal) +=
                           normal;
                     });
  if (squaredLength(flatNormal) == 0) return direction;
  return direction - dot(direction, flatNormal) / squaredLength(flatNormal) * flatNormal;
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
  forEachSurfaceFace(mesh, kept, removed, start,
                     [&](const SurfaceFan::Face& /*face*/, const Vec3& faceNormal, double volume) {
                       normal += faceNormal;
                       gain += volume;
                     });
  const VertexTable& vertices = mesh.vertices();
  const Vec3 direction = vertices[kept].vertexClass == VertexClass::Crease
                             ? directionAcrossCrease(mesh, kept, removed)
                             : normal;
  const Vec3 step = (-gain / dot(direction, normal) / vertices.frame().scale) * direction;
  // Where the faces' normals cancel, or the step would have to push out a narrow side wall, it is
  // far longer than the drift that it is meant to undo.
  constexpr double kMaxStepOverDrift = 6;
  const bool modest = 4 * squaredLength(step) <
                          squaredLength(vertices.points()[kept] - vertices.points()[removed]) &&
                      length(step) * vertices.frame().scale <=
                          kMaxStepOverDrift * surfaceDrift(mesh, kept, removed, start);
  return modest ? start + step : start;
}

float surfaceDrift(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& position) {
  double area = 0;
  double squares = 0;
  forEachSurfaceFace(mesh, kept, removed, position,
                     [&](const SurfaceFan::Face& /*face*/, const Vec3& normal, double volume) {
                       const double size = length(normal);
                       area += size;
                       if (size > 0) squares += volume * volume / size;
                     });
  return area > 0 ? static_cast<float>(std::sqrt(squares / area)) : 0;
}

}  // namespace tetrascope
