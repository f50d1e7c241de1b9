#include "Core/Simplify/Surface/SurfaceSamples.h"

#include "Core/Platform/Vectorize.h"

namespace tetrascope {
namespace {

/// Batches are padded to a multiple of this, so that the vectorized loop needs no remainder.
constexpr std::size_t kLanes = 8;

/// Samples a face in rows perpendicular to its longest edge, so that a needle gets samples all
/// along its length but few across it.
void subdivide(const Triangle& face, double spacing, std::vector<SurfaceSample>& samples) {
  constexpr double kMaxRows = 256;
  const auto [a, b, c] = longestEdgeFirst(face);
  const double base = length(b - a);
  const int rows = static_cast<int>(std::min(kMaxRows, base / spacing));
  const double peak = dot(c - a, b - a) / (base * base);
  for (int row = 0; row < rows; ++row) {
    const double t = (row + 0.5) / rows;
    const Vec3 foot = a + t * (b - a);
    const Vec3 top = t < peak ? a + (t / peak) * (c - a) : b + ((1 - t) / (1 - peak)) * (c - b);
    const double height = length(top - foot);
    const int count = 1 + static_cast<int>(height * rows / base);
    for (int i = 0; i < count; ++i) {
      samples.push_back({(foot + ((i + 0.5) / count) * (top - foot)).as<float>(),
                         static_cast<float>(height * base / (rows * count))});
    }
  }
}

/// An edge of a triangle, with axes in the triangle's plane.
struct EdgeFrame {
  Vec3f middle;
  Vec3f along;
  Vec3f inwards;
  float halfLength;

  EdgeFrame(const Vec3f& from, const Vec3f& to, const Vec3f& normal)
      : middle(0.5F * (from + to)), halfLength(0.5F * length(to - from)) {
    along = (0.5F / halfLength) * (to - from);
    inwards = cross(normal, along);
  }

  /// Lowers `depth` to how far inside the edge a point lies, and `aside` to its squared distance
  /// from the edge within the plane.
  [[gnu::always_inline]] void bound(const Vec3f& point, float& depth, float& aside) const {
    const Vec3f offset = point - middle;
    const float inside = dot(offset, inwards);
    const float beyond = std::abs(dot(offset, along)) - halfLength;
    const float past = 0.5F * (beyond + std::abs(beyond));
    const float squared = inside * inside + past * past;
    aside = squared < aside ? squared : aside;
    depth = inside < depth ? inside : depth;
  }
};

TETRASCOPE_VECTORIZED
void keepNearer(const std::array<Vec3f, 3>& p, Index number, std::size_t count,
                const float* __restrict x, const float* __restrict y, const float* __restrict z,
                float* __restrict best, Index* __restrict numbers) {
  const Vec3 product = cross((p[1] - p[0]).as<double>(), (p[2] - p[0]).as<double>());
  if (product == Vec3{}) return;
  const Vec3f normal = (1 / length(product) * product).as<float>();
  const EdgeFrame first(p[0], p[1], normal);
  const EdgeFrame second(p[1], p[2], normal);
  const EdgeFrame third(p[2], p[0], normal);
  for (std::size_t i = 0; i < count / kLanes * kLanes; ++i) {
    const Vec3f point{x[i], y[i], z[i]};
    float depth = 1;
    float aside = 1;
    first.bound(point, depth, aside);
    second.bound(point, depth, aside);
    third.bound(point, depth, aside);
    const float height = dot(point - first.middle, normal);
    const float distance = height * height + (depth < 0 ? aside : 0);
    const float old = best[i];
    const Index oldNumber = numbers[i];
    numbers[i] = distance < old ? number : oldNumber;
    best[i] = distance < old ? distance : old;
  }
}

}  // namespace

std::vector<std::vector<SurfaceSample>> sampleFaces(const Surface& surface, const UnitFrame& frame,
                                                    double spacing) {
  const TriMesh& mesh = surface.mesh();
  std::vector<std::vector<SurfaceSample>> samples(mesh.cells.size());
  std::vector<float> areasPerCorner(mesh.cells.size());
  parallelEach(mesh.cells.size(), [&](std::size_t cell) {
    Triangle face = mesh.corners(mesh.cells[cell]);
    for (Vec3& corner : face) corner = frame.position(corner);
    subdivide(face, spacing, samples[cell]);
    // Each corner counts as a sixth of an inner sample, as a vertex of a fine mesh has six faces.
    const auto cornerFraction = 1 / static_cast<float>(3 + 6 * samples[cell].size());
    areasPerCorner[cell] = cornerFraction * static_cast<float>(sizeOf(face));
    for (SurfaceSample& sample : samples[cell]) sample.area *= 1 - 3 * cornerFraction;
  });
  parallelEach(mesh.cells.size(), [&](std::size_t cell) {
    for (const Index vertex : mesh.cells[cell]) {
      const auto star = surface.stars()[vertex];
      if (star[0] / 3 != cell) continue;
      float area = 0;
      for (const Index corner : star) area += areasPerCorner[corner / 3];
      samples[cell].push_back({frame.position(mesh.points[vertex]).as<float>(), area});
    }
  });
  return samples;
}

void SampleBatch::seal() {
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<float>& values = coordinates_[axis];
    values.resize((samples_.size() + kLanes - 1) / kLanes * kLanes);
    for (std::size_t i = 0; i < samples_.size(); ++i) values[i] = samples_[i].position[axis];
  }
}

void SampleBatch::match(std::span<const std::array<Vec3f, 3>> triangles, Matches& matches) const {
  const auto& [x, y, z] = coordinates_;
  matches.squaredDistances.assign(x.size(), 1);
  matches.triangles.assign(x.size(), 0);
  for (Index i = 0; i < triangles.size(); ++i) {
    keepNearer(triangles[i], i, x.size(), x.data(), y.data(), z.data(),
               matches.squaredDistances.data(), matches.triangles.data());
  }
}

}  // namespace tetrascope
