#include "Core/Simplify/Linear/RelocateVertices.h"

#include <Eigen/Cholesky>

#include "Core/Base/Parallel.h"
#include "Core/Simplify/ValueFit.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

constexpr int kIterations = 16;

Eigen::Vector3d eigen(const Vec3& v) { return {v.x, v.y, v.z}; }

class Relocator {
 public:
  /// The snapshot and its samples must have only the steering arrays, in the same order.
  Relocator(Snapshot& snapshot, std::vector<Index> movable)
      : mesh_(snapshot.mesh),
        locator_(snapshot.locator.value()),
        cloud_(snapshot.samples.cloud),
        correspondence_(snapshot.ofSamples),
        channels_(varyingComponents(reportedChannels(cloud_))),
        movable_(std::move(movable)),
        gradients_(mesh_.cells.size() * channels_.size()) {
    for (const Tet& tet : mesh_.cells) firstVolumes_.push_back(signedVolume(mesh_.corners(tet)));
  }

  void iterate() {
    measure();
    std::vector<Vec3> steps(movable_.size());
    std::vector<Vec3> slopes(movable_.size() * channels_.size());
    const auto slopesOf = [&](std::size_t i) {
      return std::span(slopes).subspan(i * channels_.size(), channels_.size());
    };
    parallelEach(steps.size(), [&](std::size_t i) { steps[i] = stepOf(movable_[i], slopesOf(i)); });
    for (std::size_t i = 0; i < steps.size(); ++i) move(movable_[i], steps[i], slopesOf(i));
    parallelEach(cloud_.points.size(), [&](std::size_t sample) {
      Location& at = correspondence_.ofPoints[sample];
      if (at.cell != kNone && !at.outside) at = locator_.locate(cloud_.points[sample], at.cell);
    });
    fitValues(mesh_, locator_, allIndices(mesh_.points.size()), cloud_,
              std::vector<float>(cloud_.points.size(), 1), channels_, correspondence_);
  }

 private:
  /// Finds each cell's samples, and its gradients as fractions of the range width.
  void measure() {
    samples_ = groupIndices(cloud_.points.size(), mesh_.cells.size() + 1, [&](Index sample) {
      return std::min<std::size_t>(correspondence_.ofPoints[sample].cell, mesh_.cells.size());
    });
    residuals_.resize(cloud_.points.size() * channels_.size());
    parallelEach(mesh_.cells.size(), [&](std::size_t cell) {
      const Barycentric map(mesh_.corners(mesh_.cells[cell]));
      for (std::size_t i = 0; i < channels_.size(); ++i) {
        const auto& [array, component, range, width] = channels_[i];
        Weights values{};
        for (int slot = 0; slot < 4; ++slot)
          values[slot] = mesh_.arrays[array].get(mesh_.cells[cell][slot], component) / width;
        gradients_[cell * channels_.size() + i] = map.gradientOf(values);
        for (const Index sample : samples_[cell])
          residuals_[sample * channels_.size() + i] =
              blend(correspondence_.ofPoints[sample].weights, values) -
              cloud_.arrays[array].get(sample, component) / width;
      }
    });
  }

  /// A vertex's values follow the mean `slopes` of its cells as it moves. So the error changes only
  /// by how much each cell's gradient differs from those.
  Vec3 stepOf(Index vertex, std::span<Vec3> slopes) const {
    // Levenberg-Marquardt damping, and the part of the step that is taken, since all vertices move
    // at once.
    constexpr double kDiagonalDamping = 0.1;
    constexpr double kTraceDamping = 1e-3;
    constexpr double kPartOfStep = 0.7;
    Eigen::Matrix3d matrix = Eigen::Matrix3d::Zero();
    Eigen::Vector3d pull = Eigen::Vector3d::Zero();
    for (std::size_t i = 0; i < channels_.size(); ++i) {
      Eigen::Vector3d sum = Eigen::Vector3d::Zero();
      double weight = 0;
      double residual = 0;
      for (const Index corner : locator_.stars()[vertex]) {
        double ownWeight = 0;
        double ownResidual = 0;
        for (const Index sample : samples_[corner / 4]) {
          const double part = correspondence_.ofPoints[sample].weights[corner % 4];
          ownWeight += part * part;
          ownResidual += part * residuals_[sample * channels_.size() + i];
        }
        const Eigen::Vector3d gradient = eigen(gradients_[corner / 4 * channels_.size() + i]);
        matrix += ownWeight * gradient * gradient.transpose();
        pull += ownResidual * gradient;
        sum += ownWeight * gradient;
        weight += ownWeight;
        residual += ownResidual;
      }
      const Eigen::Vector3d mean = sum / weight;
      matrix -= sum * mean.transpose();
      pull -= residual * mean;
      slopes[i] = {mean.x(), mean.y(), mean.z()};
    }
    matrix.diagonal().array() +=
        kDiagonalDamping * matrix.diagonal().array() + kTraceDamping * matrix.trace();
    const Eigen::Vector3d step = kPartOfStep * matrix.ldlt().solve(pull);
    return matrix.allFinite() && pull.allFinite() ? Vec3{step.x(), step.y(), step.z()} : Vec3{};
  }

  /// Takes as much of the step as leaves each cell a fair part of its volume.
  void move(Index vertex, const Vec3& step, std::span<const Vec3> slopes) {
    constexpr double kLeastOfPresent = 0.5;
    constexpr double kLeastOfFirst = 0.1;
    const Vec3 from = mesh_.points[vertex];
    const auto volumeWith = [&](Index corner, const Vec3& position) {
      Corners corners = mesh_.corners(mesh_.cells[corner / 4]);
      corners[corner % 4] = position;
      return signedVolume(corners);
    };
    const auto floorOf = [&](Index corner) { return kLeastOfFirst * firstVolumes_[corner / 4]; };
    double part = 1;
    for (const Index corner : locator_.stars()[vertex]) {
      const double present = volumeWith(corner, from);
      const double least = std::max(kLeastOfPresent * present, floorOf(corner));
      if (const double after = volumeWith(corner, from + step); after < least)
        part = std::min(part, (present - least) / (present - after));
    }
    const Vec3 to = mesh_.singlePrecision ? roundedToFloat(from + part * step) : from + part * step;
    if (!(part > 0) || to == from ||
        !std::ranges::all_of(locator_.stars()[vertex], [&](Index corner) {
          return volumeWith(corner, to) > floorOf(corner) / 2;
        }))
      return;
    mesh_.points[vertex] = to;
    for (std::size_t i = 0; i < channels_.size(); ++i) {
      const Channel& channel = channels_[i];
      Array& array = mesh_.arrays[channel.array];
      array.set(
          vertex, channel.component,
          array.get(vertex, channel.component) + channel.rangeWidth * dot(slopes[i], to - from));
    }
  }

  TetMesh& mesh_;
  const CellLocator& locator_;
  const TetMesh& cloud_;
  Correspondence& correspondence_;
  std::vector<Channel> channels_;
  std::vector<Index> movable_;
  std::vector<double> firstVolumes_;
  Groups samples_;                 ///< By cell.
  std::vector<Vec3> gradients_;    ///< By cell and channel.
  std::vector<double> residuals_;  ///< By sample and channel.
};

}  // namespace

void relocateVertices(Coarsener& coarsener,
                      const std::function<std::unique_ptr<Snapshot>()>& takeSnapshot,
                      const Progress& progress) {
  const std::vector<std::size_t> steering =
      steeringArrays(coarsener.original(), coarsener.options());
  const auto isFitted = [&](std::size_t array) {
    return samplesOf(coarsener.original().arrays, array).has_value();
  };
  if (coarsener.options().placement != Placement::Optimal ||
      std::ranges::none_of(steering, isFitted) || !std::ranges::all_of(steering, isFitted))
    return;
  const std::unique_ptr<Snapshot> snapshot = takeSnapshot();
  if (!snapshot->locator) return;
  CellSamples& samples = snapshot->samples;
  std::vector<Array> values;
  std::vector<Array> truths;
  for (std::size_t i = 0; i < samples.fitted.size(); ++i) {
    if (std::ranges::count(steering, samples.fitted[i]) == 0) continue;
    values.push_back(std::move(snapshot->mesh.arrays[samples.fitted[i]]));
    truths.push_back(std::move(samples.cloud.arrays[i]));
  }
  snapshot->mesh.arrays = std::move(values);
  samples.cloud.arrays = std::move(truths);

  std::vector<Index> movable = allIndices(snapshot->mesh.points.size());
  std::erase_if(movable, [&](Index point) {
    const Vertex& vertex = coarsener.vertices()[snapshot->originalVertex[point]];
    return vertex.vertexClass != VertexClass::Interior || vertex.mobility != Mobility::Free;
  });
  Relocator relocator(*snapshot, movable);
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    relocator.iterate();
    progress.report((iteration + 1.0) / kIterations);
  }
  for (const Index point : movable)
    coarsener.moveVertex(snapshot->originalVertex[point], snapshot->mesh.points[point]);
}

}  // namespace tetrascope
