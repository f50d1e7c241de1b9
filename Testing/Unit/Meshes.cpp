#include "Testing/Unit/Meshes.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

namespace tetrascope::testing {
namespace {

void addArray(TetMesh& mesh, ArrayInfo info, const std::function<double(std::size_t)>& valueOf) {
  const std::size_t count = mesh.count(info.association);
  Array& array = mesh.arrays.emplace_back(std::move(info), count);
  for (std::size_t i = 0; i < count; ++i) array.set(i, 0, valueOf(i));
}

/// The ends of the parts of one cell's edges that lie in another cell.
std::vector<Vec3> clippedEdges(const Corners& corners, const Barycentric& other) {
  std::vector<Vec3> ends;
  for (const auto& [i, j] : kEdgeCorners) {
    const Weights a = other(corners[i]);
    const Weights b = other(corners[j]);
    double enter = 0;
    double leave = 1;
    for (int face = 0; face < 4; ++face) {
      const double from = a[face] + 1e-12;
      const double to = b[face] + 1e-12;
      if (from < 0) enter = std::max(enter, to < 0 ? 2 : from / (from - to));
      if (to < 0 && from >= 0) leave = std::min(leave, from / (from - to));
    }
    if (enter > leave) continue;
    for (const double t : {enter, leave})
      ends.push_back(corners[i] + t * (corners[j] - corners[i]));
  }
  return ends;
}

double valueAt(const TetMesh& mesh, const Array& array, std::size_t cell, const Vec3& point,
               int component) {
  if (array.association == Association::Cells) return array.get(cell, component);
  const Weights weights = Barycentric(mesh.corners(mesh.cells[cell]))(point);
  double sum = 0;
  for (int i = 0; i < 4; ++i) sum += weights[i] * array.get(mesh.cells[cell][i], component);
  return sum;
}

}  // namespace

double uniform(Random& random, double low, double high) {
  return low + (high - low) * static_cast<double>(random()) / Random::max();
}

TetMesh cube(int side, const std::function<bool(const Vec3&)>& keep) {
  TetMesh mesh;
  const auto row = static_cast<Index>(side + 1);
  for (Index i = 0; i < row * row * row; ++i) {
    const Vector<Index> at{i % row, i / row % row, i / row / row};
    mesh.points.push_back((1.0 / side) * at.as<double>());
    if (std::max({at.x, at.y, at.z}) + 1 == row) continue;
    if (keep && !keep(mesh.points.back() + (0.5 / side) * Vec3{1, 1, 1})) continue;
    std::array<Index, 3> steps{1, row, row * row};
    do {
      mesh.cells.push_back({i, i + steps[0], i + steps[0] + steps[1], i + 1 + row + row * row});
    } while (std::ranges::next_permutation(steps).found);
  }
  dropUnusedPoints(mesh);
  orientPositively(mesh);
  return mesh;
}

TetMesh randomMesh(unsigned seed, int side) {
  Random random(seed);
  TetMesh mesh = cube(side, [&](const Vec3& p) {
    const Vec3 d = absolute(p - Vec3{0.5, 0.5, 0.5});
    const bool tunnel = std::max(d.x, d.y) < 0.2;
    const std::array<bool, 4> removed{false, tunnel, tunnel && d.z < 0.2, d.x < 0.12 && p.y > 0.3};
    return !removed[seed % 4];
  });
  const double bend = seed % 3 == 0 ? 0 : uniform(random, 0, 0.3);
  const double grading = uniform(random, 0.1, 2);
  for (Vec3& p : mesh.points) {
    for (int axis = 0; axis < 3 && seed % 3 != 0; ++axis)
      p[axis] += uniform(random, -0.08, 0.08) / side;
    p = {std::expm1(grading * p.x) / std::expm1(grading), p.y, p.z + bend * std::sin(3 * p.y)};
  }
  const Vec3 wave{uniform(random, 0, 9), uniform(random, 0, 9), uniform(random, 0, 9)};
  const double noise = uniform(random, 0, 0.2);
  addPointArray(mesh, "f", [&](const Vec3& p) {
    return std::sin(dot(wave, p)) + (p.x + p.y > 1 ? 1 : 0) + noise * uniform(random);
  });
  return mesh;
}

void addPointArray(TetMesh& mesh, const std::string& name,
                   const std::function<double(const Vec3&)>& valueAt) {
  addArray(mesh, {name, Association::Points},
           [&](std::size_t i) { return valueAt(mesh.points[i]); });
}

void addCellArray(TetMesh& mesh, const std::string& name,
                  const std::function<double(const Vec3&)>& valueAt) {
  addArray(mesh, {name, Association::Cells},
           [&](std::size_t i) { return valueAt(centroid(mesh.corners(mesh.cells[i]))); });
}

Soundness soundness(const TetMesh& mesh) {
  Soundness result;
  std::map<std::array<Index, 3>, std::array<int, 2>> faces;  // cells on either side
  for (Index corner = 0; corner < 4 * mesh.cells.size(); ++corner) {
    auto face = oppositeFace(mesh.cells, corner);
    const int side = (int{face[0] > face[1]} + int{face[0] > face[2]} + int{face[1] > face[2]}) % 2;
    std::ranges::sort(face);
    ++faces[face][side];
  }
  for (const Tet& tet : mesh.cells) {
    const double volume = signedVolume(mesh.corners(tet));
    result.notPositive += int{!(volume > 0)};
    result.volume += std::abs(volume);
  }
  // Of the whole mesh, and of its boundary.
  std::array<std::set<Index>, 2> vertices;
  std::array<std::set<std::pair<Index, Index>>, 2> edges;
  for (const auto& [face, sides] : faces) {
    const auto [a, b, c] = face;
    const int onBoundary = int{sides[0] + sides[1] == 1};
    result.badFaces += int{sides[0] > 1 || sides[1] > 1};
    result.boundaryEuler += onBoundary;
    result.area += onBoundary *
                   length(cross(mesh.points[b] - mesh.points[a], mesh.points[c] - mesh.points[a])) /
                   2;
    for (int set = 0; set <= onBoundary; ++set) {
      vertices[set].insert({a, b, c});
      edges[set].insert({{a, b}, {a, c}, {b, c}});
    }
  }
  result.boundaryEuler += static_cast<int>(vertices[1].size() - edges[1].size());
  result.euler =
      static_cast<int>(vertices[0].size() - edges[0].size() + faces.size() - mesh.cells.size());
  return result;
}

void expectSameTopology(const TetMesh& before, const TetMesh& after) {
  const Soundness was = soundness(before);
  const Soundness is = soundness(after);
  EXPECT_LE(is.notPositive, was.notPositive);
  EXPECT_LE(is.badFaces, was.badFaces);
  EXPECT_EQ(is.boundaryEuler, was.boundaryEuler);
  EXPECT_EQ(is.euler, was.euler);
}

std::vector<std::vector<double>> canonical(const TetMesh& mesh) {
  std::vector<std::vector<double>> cells(mesh.cells.size());
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    Tet tet = mesh.cells[cell];
    std::ranges::sort(tet, {}, [&](Index i) {
      return std::array{mesh.points[i].x, mesh.points[i].y, mesh.points[i].z};
    });
    cells[cell].push_back(signedVolume(mesh.corners(mesh.cells[cell])) > 0 ? 1 : 0);
    for (const Index vertex : tet) {
      const Vec3& p = mesh.points[vertex];
      cells[cell].insert(cells[cell].end(), {p.x, p.y, p.z});
      for (const Array& array : mesh.arrays) {
        for (int i = 0; i < array.components; ++i)
          cells[cell].push_back(
              array.get(array.association == Association::Points ? vertex : cell, i));
      }
    }
  }
  std::ranges::sort(cells);
  return cells;
}

double exactLargestError(const TetMesh& original, const TetMesh& other, std::size_t array) {
  std::vector<Box> boxes;
  for (const Tet& tet : original.cells) boxes.push_back(boundingBox(original.corners(tet)));
  double largest = 0;
  for (std::size_t cell = 0; cell < other.cells.size(); ++cell) {
    const Corners corners = other.corners(other.cells[cell]);
    const Box box = boundingBox(corners);
    for (std::size_t old = 0; old < boxes.size(); ++old) {
      if (!box.intersects(boxes[old])) continue;
      const Corners oldCorners = original.corners(original.cells[old]);
      std::vector<Vec3> points = clippedEdges(corners, Barycentric(oldCorners));
      std::ranges::copy(clippedEdges(oldCorners, Barycentric(corners)), std::back_inserter(points));
      // Cells that only touch have no position in common at which a cell array has one value.
      Vec3 middle;
      for (const Vec3& point : points) middle += (1.0 / static_cast<double>(points.size())) * point;
      if (points.empty() || std::min(std::ranges::min(Barycentric(corners)(middle)),
                                     std::ranges::min(Barycentric(oldCorners)(middle))) < 1e-9)
        continue;
      for (const Vec3& point : points) {
        double error = 0;
        for (int i = 0; i < original.arrays[array].components; ++i) {
          error = std::hypot(error, valueAt(original, original.arrays[array], old, point, i) -
                                        valueAt(other, other.arrays[array], cell, point, i));
        }
        largest = std::max(largest, error);
      }
    }
  }
  return largest;
}

}  // namespace tetrascope::testing
