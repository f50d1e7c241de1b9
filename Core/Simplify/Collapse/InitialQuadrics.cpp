#include "Core/Simplify/Collapse/InitialQuadrics.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numbers>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Boundary.h"
#include "Core/Mesh/CellSamples.h"
#include "Core/Mesh/FaceMatcher.h"
#include "Core/Mesh/NonFinite.h"
#include "Core/Platform/Vectorize.h"
#include "Core/Simplify/Collapse/SurfaceFan.h"
#include "Core/Simplify/Collapse/Thickness.h"

namespace tetrascope {
namespace {

// The engine minimizes a sum of mean squares. Values are fractions of the range width, and lengths
// are fractions of the bounding-box diagonal. The field's error has weight 1, which is divided
// between the original's vertices and its volume.
/// The field's error by volume, against 1 at vertices.
constexpr double kVolumeWeight = 35;
/// The same, where the error is that at the cell centres.
constexpr double kVolumeWeightWithSamples = 0.2;
constexpr double kAreaWeight = 100;            ///< The surface's distance over its area.
constexpr double kSurfaceVertexWeight = 1000;  ///< The surface's distance at its vertices.
constexpr double kDistributionWeight = 1e-4;   ///< The distance that vertices move.

/// In a thin part, the surface's distance counts against the local thickness. It counts at most so
/// many times as much as elsewhere, or crevices would take all the cells.
constexpr double kMaxThinness = 10;

/// Computes the initial VertexTable in two parallel passes: the fields first, then the weights and
/// the surface.
class Initializer {
 public:
  Initializer(const TetMesh& mesh, const Groups& stars, std::span<const Channel> steering,
              std::span<const Index> regions, const CollapseOptions& options)
      : mesh_(mesh),
        stars_(stars),
        regions_(regions),
        options_(options),
        pointChannels_(std::ranges::count_if(steering,
                                             [&](const Channel& channel) {
                                               return mesh.arrays[channel.array].association ==
                                                      Association::Points;
                                             })),
        table_(mesh.points.size(), pointChannels_,
               UnitFrame(options.globalMesh ? options.globalMesh->box : boundingBox(mesh.points))),
        values_(mesh.points.size() * steering.size()),
        channels_(steering.size()),
        onSurface_(mesh.points.size()),
        isCurved_(mesh.points.size()) {
    loadValues(steering);
    if (!options.patchArray.empty())
      patches_ =
          &mesh.arrays[findArray(mesh.arrayInfos(), options.patchArray, Association::Points)];
  }

  VertexTable run() && {
    std::vector<double> volumes(chunkCount(table_.size()));
    parallelChunks(table_.size(), [&](std::size_t begin, std::size_t end) {
      std::vector<Vec3> moments(channels_);
      double volume = 0;
      for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex)
        volume += fitFields(vertex, moments);
      volumes[begin / kChunkSize] = volume;
    });
    const double volume =
        options_.globalMesh
            ? 6 * options_.globalMesh->sumOfMeanCellVolumes * std::pow(table_.frame().scale, 3)
            : std::accumulate(volumes.begin(), volumes.end(), 0.0);
    const double perVolume = volume > 0 ? pointCount() / volume : 0;
    parallelChunks(table_.size(), [&](std::size_t begin, std::size_t end) {
      SurfaceFan fan;
      for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex) {
        weigh(table_[vertex], perVolume);
        if (onSurface_[vertex] != 0) addSurface(vertex, fan);
      }
    });
    weighThinParts();
    lockNonFinite();
    freezeHubs();
    return std::move(table_);
  }

 private:
  double pointCount() const {
    return static_cast<double>(options_.globalMesh ? options_.globalMesh->pointCount
                                                   : table_.size());
  }

  /// Fills `values_`. Cell arrays steer by their mean at each vertex. Non-finite values become 0;
  /// their cells are locked, so no collapse's cost depends on them.
  void loadValues(std::span<const Channel> steering) {
    const ChannelTable atPoints(mesh_.arrays, steering, Association::Points);
    const ChannelTable atCells(mesh_.arrays, steering, Association::Cells);
    parallelEach(table_.size(), [&](std::size_t vertex) {
      float* row = values_.data() + vertex * channels_;
      for (std::size_t i = 0; i < atPoints.columns().size(); ++i) row[i] = atPoints[vertex][i];
      for (std::size_t i = 0; i < atCells.columns().size(); ++i) {
        float sum = 0;
        for (const Index corner : stars_[vertex]) sum += atCells[corner / 4][i];
        row[pointChannels_ + i] = sum / static_cast<float>(stars_[vertex].size());
      }
      std::replace_if(
          row, row + channels_, [](float value) { return !std::isfinite(value); }, 0.0F);
    });
  }

  /// Gives the vertex the mean of its cells' gradients as its linear fits, and their covariance as
  /// its quadric. Cells count by their squared volume, which keeps out slivers' wild gradients.
  /// Returns six times the cells' mean volume, in the unit frame. `moments` is scratch space.
  TETRASCOPE_VECTORIZED double fitFields(Index vertex, std::vector<Vec3>& moments) {
    Vertex& state = table_[vertex];
    const Vec3 position = table_.points()[vertex] = mesh_.points[vertex];
    const double scale = table_.frame().scale;
    const float* atVertex = values_.data() + vertex * channels_;
    std::ranges::fill(moments, Vec3{});
    Vec3 squares;
    Vec3 products;
    const auto addOuter = [&](const Vec3& v, double weight) {
      squares += weight * Vec3{v.x * v.x, v.y * v.y, v.z * v.z};
      products += weight * Vec3{v.x * v.y, v.x * v.z, v.y * v.z};
    };
    double volume = 0;
    double squaredVolumes = 0;
    std::uint64_t checksum = 0;
    std::uint64_t unpaired = 0;
    bool mixed = false;
    for (const Index corner : stars_[vertex]) {
      const auto face = oppositeFace(mesh_.cells, corner);
      checksum += edgeChecksum(face);
      unpaired ^= edgeChecksum(face);
      mixed |= !regions_.empty() && regions_[corner / 4] != regions_[stars_[vertex][0] / 4];
      const Vec3 a = scale * (mesh_.points[face[0]] - position);
      const Vec3 b = scale * (mesh_.points[face[1]] - position);
      const Vec3 c = scale * (mesh_.points[face[2]] - position);
      const Vec3 bc = cross(b, c);
      const Vec3 ca = cross(c, a);
      const Vec3 ab = cross(a, b);
      const double size = dot(a, bc);
      if (!(size > 0)) state.mobility = Mobility::Frozen;
      volume += std::abs(size);
      squaredVolumes += size * size;
      for (std::size_t i = 0; i < channels_; ++i) {
        const auto rise = [&](int at) -> double {
          return values_[face[at] * channels_ + i] - atVertex[i];
        };
        const Vec3 scaledGradient = rise(0) * bc + rise(1) * ca + rise(2) * ab;
        moments[i] += size * scaledGradient;
        addOuter(scaledGradient, 1);
      }
    }
    // A link that is there twice is closed too, so it would pass for that of an interior vertex.
    if (unpaired == 0) state.mobility = Mobility::Frozen;
    onSurface_[vertex] = static_cast<std::uint8_t>(checksum != 0 || mixed);

    const double inverse = std::isnormal(squaredVolumes) ? 1 / squaredVolumes : 0;
    // A cell array has no slope within a cell, so all of its gradient is error.
    for (std::size_t i = 0; i < pointChannels_; ++i) {
      table_.fits(vertex)[i] = {(inverse * moments[i]).as<float>(), atVertex[i]};
      addOuter(moments[i], -inverse);
    }
    const Vec3f diagonal = (inverse * squares).as<float>();
    const Vec3f rest = (inverse * products).as<float>();
    state.error = {diagonal.x, rest.x, rest.y, diagonal.y, rest.z, diagonal.z, {}, 0};
    state.weight = static_cast<float>(
        volume / static_cast<double>(std::max<std::size_t>(1, stars_[vertex].size())));
    return state.weight;
  }

  /// Turns the vertex's volume into its weight, adds the distribution quadric, and scales the
  /// quadric by the weight.
  void weigh(Vertex& state, double perVolume) const {
    state.weight =
        static_cast<float>((1 + volumeWeight_ * perVolume * state.weight) / (1 + volumeWeight_));
    Quadric& error = state.error;
    error.addDistance(static_cast<float>(kDistributionWeight * options_.distributionWeight));
    for (float* entry : {&error.xx, &error.xy, &error.xz, &error.yy, &error.yz, &error.zz})
      *entry *= state.weight;
  }

  /// A surface face's normal, with its area in the unit frame as its length.
  Vec3 normalOf(Index vertex, const SurfaceFan::Face& face) const {
    const double scale = table_.frame().scale;
    return 0.5 * cross(scale * (mesh_.points[face.a] - mesh_.points[vertex]),
                       scale * (mesh_.points[face.b] - mesh_.points[vertex]));
  }

  /// Classifies a surface vertex, and adds the squared distances to its faces' planes, weighted by
  /// area.
  void addSurface(Index vertex, SurfaceFan& fan) {
    Vertex& state = table_[vertex];
    fan.collect(mesh_.cells, regions_, stars_[vertex],
                [&](Index other) { return onSurface_[other] != 0; });
    state.vertexClass = VertexClass::Surface;
    if (!fan.sound()) state.mobility = Mobility::Frozen;
    if (state.mobility == Mobility::Frozen || fan.faces().empty()) return;

    addCreases(vertex, fan, static_cast<float>(options_.featureWeight * addPlanes(vertex, fan, 1)));
  }

  /// Adds the squared distances to the faces' planes, times `factor`. Returns their usual weight.
  double addPlanes(Index vertex, const SurfaceFan& fan, double factor) {
    double area = 0;
    for (const auto& face : fan.faces()) area += length(normalOf(vertex, face));
    const double weight = kSurfaceVertexWeight + kAreaWeight * pointCount() * area / 3;
    for (const auto& face : fan.faces()) {
      const Vec3 normal = normalOf(vertex, face);
      table_[vertex].error.addSquare(
          static_cast<float>(factor * options_.boundaryWeight * weight * length(normal) / area),
          ((1 / length(normal)) * normal).as<float>());
    }
    return weight;
  }

  /// Makes a curved boundary costlier to move where the domain is thin. A flat one does not move.
  void weighThinParts() {
    std::vector<Index> curved = allIndices(table_.size());
    std::erase_if(curved, [&](Index vertex) { return isCurved_[vertex] == 0; });
    if (curved.empty()) return;
    const double reach = kThinFraction / table_.frame().scale;
    const std::vector<double> thicknesses =
        thicknessesAt(curved, mesh_.points, boundaryFaces(mesh_.cells, onSurface_), reach);
    parallelChunks(curved.size(), [&](std::size_t begin, std::size_t end) {
      SurfaceFan fan;
      for (std::size_t i = begin; i < end; ++i) {
        if (thicknesses[i] == reach) continue;
        fan.collect(mesh_.cells, regions_, stars_[curved[i]],
                    [&](Index other) { return onSurface_[other] != 0; });
        const double thinness = std::min(reach / thicknesses[i], kMaxThinness);
        addPlanes(curved[i], fan, thinness * thinness - 1);
        table_[curved[i]].thinness = static_cast<std::uint8_t>(std::lround(thinness));
      }
    });
  }

  bool isPatchBorder(Index a, Index b) const {
    const auto maskAt = [&](Index vertex) {
      std::uint64_t mask = 0;
      std::memcpy(&mask, &patches_->bytes[vertex * sizeof(mask)], sizeof(mask));
      return mask;
    };
    return patches_ != nullptr && std::popcount(maskAt(a) & maskAt(b)) > 1;
  }

  /// Adds the squared distance to the line of each feature edge: one that is sharper than the
  /// feature angle, does not have exactly two faces, or parts two patches. A vertex with two of
  /// them that run nearly straight on is a crease vertex; with any others, it is a corner.
  void addCreases(Index vertex, const SurfaceFan& fan, float weight) {
    Vertex& state = table_[vertex];
    const double smooth = std::cos(options_.featureAngle * std::numbers::pi / 180);
    const auto& faces = fan.faces();
    int creases = 0;
    Vec3 first;
    for (auto face = faces.begin(); face != faces.end(); ++face) {
      for (const Index end : {face->a, face->b}) {
        const auto atEdge = [end](const SurfaceFan::Face& other) {
          return other.a == end || other.b == end;
        };
        if (std::any_of(faces.begin(), face, atEdge)) continue;
        state.isOnRim |= fan.facesAt(end) != 2 && face->onBoundary() && regions_.empty();
        if (fan.facesAt(end) == 2) {
          const Vec3 one = normalOf(vertex, *face);
          const Vec3 other = normalOf(vertex, *std::find_if(face + 1, faces.end(), atEdge));
          constexpr double kFoldedCosine = -0.5;
          state.isOnRim |= dot(one, other) < kFoldedCosine * length(one) * length(other);
          if (dot(one, other) >= smooth * length(one) * length(other)) {
            constexpr double kFlatCosine = 1 - 1e-8;
            isCurved_[vertex] |= int{dot(one, other) < kFlatCosine * length(one) * length(other)};
            if (!isPatchBorder(vertex, end)) continue;
            if (options_.locksPatchBorders) state.mobility = Mobility::Locked;
          }
        }
        const Vec3 edge = mesh_.points[end] - mesh_.points[vertex];
        const Vec3 along = (1 / length(edge)) * edge;
        // The distance to the crease's line, as a sum of squares so that it cannot go negative.
        for (const Vec3& axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
          state.error.addSquare(weight, cross(axis, along).as<float>());
        }
        if (++creases == 1) first = along;
        const bool passesThrough = creases == 2 && -dot(first, along) >= smooth;
        state.vertexClass = passesThrough ? VertexClass::Crease : VertexClass::Corner;
      }
    }
  }

  /// Locks all vertices of each cell with a non-finite value, or the region without values would
  /// grow.
  void lockNonFinite() {
    for (const Index vertex : verticesNearNonFinite(mesh_.arrays, stars_, mesh_.cells))
      table_[vertex].mobility = std::max(table_[vertex].mobility, Mobility::Locked);
  }

  /// Freezes all vertices of the cells at each hub. Those cells are so thin that their boxes all
  /// overlap, and any check of one would visit most of them.
  void freezeHubs() {
    for (Index hub = 0; hub < stars_.size(); ++hub) {
      if (stars_[hub].size() <= kHubValence) continue;
      for (const Index corner : stars_[hub]) {
        for (const Index vertex : mesh_.cells[corner / 4])
          table_[vertex].mobility = Mobility::Frozen;
      }
    }
  }

  const TetMesh& mesh_;
  const Groups& stars_;
  std::span<const Index> regions_;
  const CollapseOptions& options_;
  std::size_t pointChannels_;
  VertexTable table_;
  std::vector<float> values_;  ///< By vertex: the point channels, then the cell channels.
  std::size_t channels_;
  std::vector<std::uint8_t> onSurface_;
  std::vector<std::uint8_t>
      isCurved_;  ///< By vertex: the surface bends there, but less than at a crease.
  const Array* patches_ = nullptr;
  double volumeWeight_ = hasSamples(mesh_) ? kVolumeWeightWithSamples : kVolumeWeight;
};

}  // namespace

double sumOfMeanCellVolumes(const TetMesh& mesh, const Groups& stars) {
  double sum = 0;
  for (const Tet& tet : mesh.cells) {
    const float weight = 1.0F / stars[tet[0]].size() + 1.0F / stars[tet[1]].size() +
                         1.0F / stars[tet[2]].size() + 1.0F / stars[tet[3]].size();
    sum += weight * sizeOf(mesh.corners(tet));
  }
  return sum;
}

VertexTable initialVertexTable(const TetMesh& mesh, const Groups& stars,
                               std::span<const Channel> steering, std::span<const Index> regions,
                               const CollapseOptions& options) {
  return Initializer(mesh, stars, steering, regions, options).run();
}

}  // namespace tetrascope
