#include "Core/Mesh/Split/Faces.h"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

#include "Core/Mesh/Split/AddedPoints.h"

namespace tetrascope {
namespace {

/// Each shape's faces, as digits that are the numbers of its nodes.
constexpr std::array<std::string_view, 4> kFaces{"021 013 123 203 ", "0321 014 124 234 304 ",
                                                 "021 345 0143 1254 2035 ",
                                                 "0321 4567 0154 1265 2376 3047 "};

void addPoint(Index point, Groups& faces) {
  if (faces.members.size() == faces.starts.back() || faces.members.back() != point)
    faces.members.push_back(point);
}

void endFace(Groups& faces) {
  const std::size_t start = faces.starts.back();
  if (faces.members.size() > start + 1 && faces.members.back() == faces.members[start])
    faces.members.pop_back();
  if (faces.members.size() < start + 3) {
    faces.members.resize(start);
  } else {
    faces.starts.push_back(static_cast<Index>(faces.members.size()));
  }
}

/// The faces at each undirected edge, and whether they run along it from its lower point.
using EdgeUses = std::map<std::pair<Index, Index>, std::vector<std::pair<std::size_t, bool>>>;

EdgeUses edgeUsesOf(std::span<const std::vector<Index>> faces) {
  EdgeUses uses;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    for (std::size_t i = 0; i < faces[face].size(); ++i) {
      const Index from = faces[face][i];
      const Index to = faces[face][(i + 1) % faces[face].size()];
      uses[std::minmax(from, to)].emplace_back(face, from < to);
    }
  }
  return uses;
}

std::vector<std::vector<Index>> withoutRepeats(const Groups& faces) {
  std::vector<std::vector<Index>> distinct;
  std::vector<bool> isRepeated;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    const auto same = std::ranges::find_if(distinct, [&](const std::vector<Index>& other) {
      return std::ranges::is_permutation(other, faces[face]);
    });
    if (same != distinct.end()) {
      isRepeated[same - distinct.begin()] = true;
    } else {
      distinct.emplace_back(faces[face].begin(), faces[face].end());
      isRepeated.push_back(false);
    }
  }
  // A repeated face that the surface does not need is a membrane within the cell.
  EdgeUses uses = edgeUsesOf(distinct);
  for (std::size_t face = distinct.size(); face-- > 0;) {
    if (isRepeated[face] && uses[std::minmax(distinct[face][0], distinct[face][1])].size() != 2)
      distinct.erase(distinct.begin() + static_cast<std::ptrdiff_t>(face));
  }
  return distinct;
}

}  // namespace

void listFaces(const VolumeCells& cells, std::size_t cell, Groups& faces) {
  faces.starts.resize(1);
  faces.members.clear();
  if (cells.shapes[cell] == CellShape::Polyhedron) {
    cells.forEachList(cell, [&](std::span<const Index> face) {
      for (const Index point : face) addPoint(point, faces);
      endFace(faces);
    });
    return;
  }
  for (const char digit : kFaces[static_cast<int>(cells.shapes[cell])])
    digit == ' ' ? endFace(faces) : addPoint(cells.nodes[cell][digit - '0'], faces);
}

void mendFaces(Groups& faces) {
  std::vector<std::vector<Index>> distinct = withoutRepeats(faces);
  const EdgeUses uses = edgeUsesOf(distinct);
  // The first face's winding spreads across the edges. 0 stands for a face not yet reached.
  std::vector<int> windings(distinct.size());
  if (!windings.empty()) windings[0] = 1;
  for (bool spreads = true; std::exchange(spreads, false);) {
    for (const auto& [edge, at] : uses) {
      if (at.size() != 2 || (windings[at[0].first] == 0) == (windings[at[1].first] == 0)) continue;
      const int known = windings[at[0].first] + windings[at[1].first];
      windings[at[windings[at[0].first] == 0 ? 0 : 1].first] =
          at[0].second == at[1].second ? -known : known;
      spreads = true;
    }
  }
  faces = {};
  for (std::size_t face = 0; face < distinct.size(); ++face) {
    if (windings[face] < 0) std::ranges::reverse(distinct[face]);
    for (const Index point : distinct[face]) addPoint(point, faces);
    endFace(faces);
  }
}

bool normalizeFace(std::vector<Index>& face, std::span<const Index> keys) {
  const auto keyOf = [&](Index point) { return std::pair(keys[point], point); };
  std::rotate(face.begin(), std::ranges::max_element(face, {}, keyOf), face.end());
  const bool reverses = keyOf(face[1]) > keyOf(face.back());
  if (reverses) std::reverse(face.begin() + 1, face.end());
  return reverses;
}

std::uint64_t hashOfFace(std::span<const Index> face) {
  std::uint64_t sum = 0;
  for (const Index point : face) sum += mixBits(point + 1);
  return sum;
}

Vec3 normalOf(std::span<const Index> face, std::span<const Vec3> points) {
  Vec3 normal;
  for (std::size_t i = 2; i < face.size(); ++i)
    normal += cross(points[face[i - 1]] - points[face[0]], points[face[i]] - points[face[0]]);
  return normal;
}

FaceMark markOf(std::span<const Index> face, std::span<const Vec3> points) {
  FaceMark mark{meanOf(face, points, false), kInfinity};
  for (std::size_t i = 0; i < face.size(); ++i)
    mark.shortestEdge =
        std::min(mark.shortestEdge, length(points[face[i]] - points[face[(i + 1) % face.size()]]));
  return mark;
}

Box surroundingsOf(const FaceMark& mark) {
  // The other face of a boundary layer's cell can be nearly this close.
  constexpr double kFractionOfEdge = 1e-5;
  return Box{mark.middle, mark.middle}.expanded(kFractionOfEdge * mark.shortestEdge);
}

void appendEars(std::vector<Index>& face, std::span<const Vec3> points, std::vector<Tri>& ears) {
  const Vec3 normal = normalOf(face, points);
  const auto turn = [&](Index a, Index b, Index c) {
    return determinant(normal, points[b] - points[a], points[c] - points[a]) /
           squaredLength(normal);
  };
  const auto earAt = [&](std::size_t i) {
    return Tri{face[i == 0 ? face.size() - 1 : i - 1], face[i],
               face[i + 1 == face.size() ? 0 : i + 1]};
  };
  const auto shapeOf = [&](std::size_t i) {
    constexpr double kNoArea = 1e-4;  // This is a fraction of the face's area.
    const Tri ear = earAt(i);
    const bool blocked = std::ranges::any_of(face, [&](Index p) {
      return !contains(ear, p) && turn(ear[2], ear[0], p) > -kNoArea &&
             turn(ear[0], ear[1], p) > -kNoArea && turn(ear[1], ear[2], p) > -kNoArea;
    });
    const double area = turn(ear[0], ear[1], ear[2]);
    return blocked || !(area > kNoArea) ? 0 : area / squaredLength(points[ear[2]] - points[ear[0]]);
  };
  const bool isQuad = face.size() == 4;
  while (face.size() > 3) {
    std::size_t best = 0;
    double bestShape = shapeOf(0);
    for (std::size_t i = isQuad && bestShape > 0 ? face.size() : 1; i < face.size(); ++i) {
      if (const double shape = shapeOf(i); shape > bestShape)
        std::tie(best, bestShape) = std::pair(i, shape);
    }
    ears.push_back(earAt(best));
    face.erase(face.begin() + static_cast<std::ptrdiff_t>(best));
  }
  ears.push_back(earAt(0));
}

}  // namespace tetrascope
