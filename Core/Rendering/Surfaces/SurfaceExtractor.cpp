#include "Core/Rendering/Surfaces/SurfaceExtractor.h"

#include "Core/Base/IndicesWhere.h"
#include "Core/Geometry/MarchingTetrahedra.h"
#include "Core/Rendering/SharedSums.h"

namespace tetrascope {

/// A scalar field on one patch, and the cells in which it takes one of some levels.
struct SurfaceExtractor::Field {
  const TetMesh* mesh = nullptr;
  std::vector<float> values;  ///< By vertex.
  std::vector<Index> crossed;
  std::vector<VolumeSum<Vec3f>> gradients;  ///< By vertex. If it is empty, all have `gradient`.
  Vec3f gradient;

  /// The `levels` must ascend. Cells with a value that is not finite are not crossed.
  void findCrossed(std::span<const float> levels) {
    std::vector<Index> bands(values.size());
    parallelEach(bands.size(), [&](std::size_t i) {
      bands[i] = static_cast<Index>(std::ranges::upper_bound(levels, values[i]) - levels.begin());
    });
    crossed = indicesWhere(mesh->cells.size(), [&](Index cell) {
      const auto [a, b, c, d] = mesh->cells[cell];
      return ((bands[a] ^ bands[b]) | (bands[a] ^ bands[c]) | (bands[a] ^ bands[d])) != 0 &&
             std::isfinite(values[a] + values[b] + values[c] + values[d]);
    });
  }
};

namespace {

Vec3f unitOrZero(const Vec3f& vector) {
  const Vec3 precise = vector.as<double>();
  return length(precise) > 0 ? (1 / length(precise) * precise).as<float>() : Vec3f();
}

/// Has all patches agree on the sums of the wanted vertices that they share.
template <class Value>
void addUpShared(SurfaceExtractor::Patches patches,
                 std::span<const std::vector<std::uint8_t>> isWanted,
                 const std::function<std::span<VolumeSum<Value>>(std::size_t)>& sumsOf) {
  if (patches.size() < 2) return;
  SharedSums<Value> shared;
  for (std::size_t i = 0; i < patches.size(); ++i)
    shared.add(patches[i]->vertexIds, isWanted[i], sumsOf(i));
  parallelTasks(patches.size(), [&](std::size_t i) {
    shared.copyTo(patches[i]->vertexIds, isWanted[i], sumsOf(i));
  });
}

/// Replaces each patch's cell values by their means at its vertices.
void averageAtVertices(SurfaceExtractor::Patches patches, const UnitFrame& frame,
                       std::span<const Index> firstCoincident,
                       std::span<std::vector<float>> values) {
  std::vector<std::vector<VolumeSum<float>>> sums(patches.size());
  std::vector<std::vector<std::uint8_t>> all(patches.size());
  parallelTasks(patches.size(), [&](std::size_t i) {
    sums[i] = cellValueSums(patches[i]->mesh, frame, values[i], {{}, firstCoincident});
    all[i].resize(sums[i].size(), 1);
  });
  addUpShared<float>(patches, all, [&](std::size_t i) { return std::span(sums[i]); });
  for (std::size_t i = 0; i < patches.size(); ++i) {
    values[i].clear();
    for (const VolumeSum<float>& sum : sums[i]) values[i].push_back(sum.sum / sum.volume);
  }
}

}  // namespace

SurfaceVertex SurfaceExtractor::vertexOf(const TetMesh& mesh, Index cell, Index point) const {
  SurfaceVertex vertex{frame_.position(mesh.points[point]).as<float>(), {}, {}};
  for (int part = 0; part < std::ssize(colouring_.channels); ++part) {
    const Channel& channel = colouring_.channels[part];
    const Array& array = mesh.arrays[channel.array];
    const double value =
        array.get(array.association == Association::Cells ? cell : point, channel.component);
    const PreintegrationTable* table = colouring_.table.get();
    vertex.colour[part] = static_cast<float>(
        colouring_.isDirect() ? table->rows()[table->rowAt(table->position(value))][0]
                              : value - channel.range.low);
  }
  return vertex;
}

// A crossing is always computed from its edge's lower end, so all cells find the same.
void SurfaceExtractor::march(const Field& field, std::span<const Index> cells, float level,
                             SurfaceMesh& surface) const {
  const TetMesh& mesh = *field.mesh;
  const bool sharesVertices =
      colouring_.channels.empty() ||
      mesh.arrays[colouring_.channels[0].array].association == Association::Points;
  // A direct-mapped cache of the crossings. A collision only repeats a vertex.
  struct Known {
    std::array<Index, 2> edge{kNone, kNone};
    Index vertex = 0;
  };
  std::vector<Known> known(std::bit_ceil(2 * cells.size()));
  const auto crossingOf = [&](Index cell, Index below, Index above) {
    Known& entry = known[mixBits(std::uint64_t{below} << 32 | above) & (known.size() - 1)];
    if (sharesVertices && entry.edge[0] == below && entry.edge[1] == above) return entry.vertex;
    const auto end = [&](Index point) {
      SurfaceVertex vertex = vertexOf(mesh, cell, point);
      vertex.normal = -(field.gradients.empty() ? field.gradient : field.gradients[point].mean());
      return vertex;
    };
    const float at = (level - field.values[below]) / (field.values[above] - field.values[below]);
    entry = {{below, above}, static_cast<Index>(surface.vertices.size())};
    SurfaceVertex& vertex = surface.vertices.emplace_back(interpolate(end(below), end(above), at));
    vertex.normal = unitOrZero(vertex.normal);
    return entry.vertex;
  };
  for (const Index cell : cells) {
    const Tet& tet = mesh.cells[cell];
    unsigned set = 0;
    for (int slot = 0; slot < 4; ++slot) set |= unsigned{field.values[tet[slot]] >= level} << slot;
    const auto& [count, edges] = kCellCases[set];
    std::array<Index, 4> corners{};
    for (int i = 0; i < count; ++i)
      corners[i] = crossingOf(cell, tet[edges[i][0]], tet[edges[i][1]]);
    const auto [lowest, highest] =
        std::ranges::minmax(tet, {}, [&](Index point) { return field.values[point]; });
    const Vec3f rising = frame_.step(mesh.points[lowest], mesh.points[highest]);
    for (int i = 0; i + 3 <= count; ++i) {
      Tri& triangle =
          surface.triangles.emplace_back(Tri{corners[i], corners[i + 1], corners[i + 2]});
      const auto at = [&](int corner) { return surface.vertices[triangle[corner]].position; };

      if (determinant(at(1) - at(0), at(2) - at(0), rising) > 0)
        std::swap(triangle[1], triangle[2]);
    }
  }
}

SurfaceMesh SurfaceExtractor::marchAll(std::span<const Field> fields,
                                       std::span<const float> levels) const {
  constexpr std::size_t kCellsPerTask = 4096;
  std::vector<std::pair<const Field*, std::span<const Index>>> tasks;
  for (const Field& field : fields) {
    for (std::size_t first = 0; first < field.crossed.size(); first += kCellsPerTask)
      tasks.emplace_back(
          &field, std::span(field.crossed)
                      .subspan(first, std::min(kCellsPerTask, field.crossed.size() - first)));
  }
  std::vector<SurfaceMesh> parts(tasks.size());
  parallelTasks(tasks.size(), [&](std::size_t i) {
    for (const float level : levels) march(*tasks[i].first, tasks[i].second, level, parts[i]);
  });
  return concatenate(parts);
}

SurfaceMesh SurfaceExtractor::isosurfaces(Patches patches, const Channel& channel,
                                          std::span<const double> levels,
                                          std::span<const Index> firstCoincident) const {
  if (patches.empty() || levels.empty()) return {};
  // Floats are most precise near 0, so values count from the level that is nearest to that.
  const double origin = std::ranges::min(levels, {}, [](double level) { return std::abs(level); });
  const auto heightOf = [&](double value) {
    return static_cast<float>((value - origin) / channel.rangeWidth);
  };
  std::vector<float> heights;
  std::ranges::transform(levels, std::back_inserter(heights), heightOf);
  std::ranges::sort(heights);
  heights.erase(std::unique(heights.begin(), heights.end()), heights.end());

  std::vector<std::vector<float>> values(patches.size());
  parallelTasks(patches.size(), [&](std::size_t i) {
    const Array& array = patches[i]->mesh.arrays[channel.array];
    values[i].resize(array.size());
    parallelEach(values[i].size(), [&](std::size_t tuple) {
      values[i][tuple] = heightOf(array.get(tuple, channel.component));
    });
  });
  if (patches[0]->mesh.arrays[channel.array].association == Association::Cells)
    averageAtVertices(patches, frame_, firstCoincident, values);

  std::vector<Field> fields(patches.size());
  std::vector<std::vector<std::uint8_t>> isUsed(patches.size());
  parallelTasks(patches.size(), [&](std::size_t i) {
    Field& field = fields[i];
    field.mesh = &patches[i]->mesh;
    field.values = std::move(values[i]);
    field.findCrossed(heights);
    isUsed[i].resize(field.values.size());
    for (const Index cell : field.crossed) {
      for (const Index vertex : field.mesh->cells[cell]) isUsed[i][vertex] = 1;
    }
    if (!field.crossed.empty())
      field.gradients =
          gradientSums(*field.mesh, frame_, field.values, {isUsed[i], firstCoincident});
  });
  addUpShared<Vec3f>(patches, isUsed,
                     [&](std::size_t i) { return std::span(fields[i].gradients); });
  return marchAll(fields, heights);
}

SurfaceMesh SurfaceExtractor::clippedFaces(Patches patches, const ConvexRegion& region) const {
  // The faces lie a little inside, so that a plane through the mesh's own faces finds their cells.
  const std::array level{std::numeric_limits<float>::min()};
  std::vector<SurfaceMesh> sides;
  for (const HalfSpace& side : region.sides) {
    const double scale = frame_.scale / length(side.normal);
    std::vector<Field> fields(patches.size());
    parallelTasks(patches.size(), [&](std::size_t i) {
      Field& field = fields[i];
      field.mesh = &patches[i]->mesh;
      field.gradient = (scale * side.normal).as<float>();
      field.values.resize(field.mesh->points.size());
      parallelEach(field.values.size(), [&](std::size_t point) {
        field.values[point] = static_cast<float>(scale * side.heightOf(field.mesh->points[point]));
      });
      field.findCrossed(level);
    });
    ConvexRegion others = region;
    std::erase(others.sides, side);
    clip(sides.emplace_back(marchAll(fields, level)), others, frame_);
  }
  return concatenate(sides);
}

SurfaceMesh SurfaceExtractor::faces(const TetMesh& mesh, std::span<const Index> numbers) const {
  SurfaceMesh surface{std::vector<SurfaceVertex>(3 * numbers.size()),
                      std::vector<Tri>(numbers.size())};
  parallelEach(numbers.size(), [&](std::size_t i) {
    const Tri face = oppositeFace(mesh.cells, numbers[i]);
    const auto edge = [&](int to) {
      return frame_.step(mesh.points[face[0]], mesh.points[face[to]]);
    };
    const Vec3f normal = unitOrZero(cross(edge(1), edge(2)));
    for (int corner = 0; corner < 3; ++corner) {
      const auto vertex = surface.triangles[i][corner] = static_cast<Index>(3 * i + corner);
      surface.vertices[vertex] = vertexOf(mesh, numbers[i] / 4, face[corner]);
      surface.vertices[vertex].normal = normal;
    }
  });
  return surface;
}

}  // namespace tetrascope
