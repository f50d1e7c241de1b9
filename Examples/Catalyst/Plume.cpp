#include "Plume.h"

#include <mpi.h>

#include <algorithm>
#include <cmath>

Plume::Plume(int side) : side_(side) {
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  firstLayer_ = side * rank / ranks;
  lastLayer_ = side * (rank + 1) / ranks;
  below_ = rank > 0 ? rank - 1 : MPI_PROC_NULL;
  above_ = rank + 1 < ranks ? rank + 1 : MPI_PROC_NULL;
  next_ = values_ = std::vector<float>(pointCount() + 2 * layerSize());
}

void Plume::exchangeLayers() {
  const auto count = static_cast<int>(layerSize());
  const auto layer = [&](int z) { return &values_[(z - firstLayer_ + 1) * layerSize()]; };
  MPI_Sendrecv(layer(lastLayer_ - 1), count, MPI_FLOAT, above_, 0, layer(firstLayer_ - 1), count,
               MPI_FLOAT, below_, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  MPI_Sendrecv(layer(firstLayer_ + 1), count, MPI_FLOAT, below_, 1, layer(lastLayer_ + 1), count,
               MPI_FLOAT, above_, 1, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

// Upwind differences. The cube's walls stay cold.
void Plume::advance(float duration) {
  exchangeLayers();
  const float spacing = 1.0F / static_cast<float>(side_);
  const auto angle = static_cast<float>(4 * time_);
  const std::array source{0.5F + 0.2F * std::cos(angle), 0.5F + 0.2F * std::sin(angle), 0.15F};
  const std::array<std::size_t, 3> strides{1, side_ + std::size_t{1}, layerSize()};
  for (int k = std::max(1, firstLayer_); k <= std::min(side_ - 1, lastLayer_); ++k) {
    for (int j = 1; j < side_; ++j) {
      for (int i = 1; i < side_; ++i) {
        const std::size_t at = i + j * strides[1] + (k - firstLayer_ + 1) * strides[2];
        const std::array place{spacing * i, spacing * j, spacing * k};
        const std::array velocity{2 * (place[1] - 0.5F), 2 * (0.5F - place[0]), 0.6F};
        float change = 0;
        float squaredDistance = 0;
        for (int axis = 0; axis < 3; ++axis) {
          const float upwind =
              values_[velocity[axis] > 0 ? at - strides[axis] : at + strides[axis]];
          change += std::abs(velocity[axis]) * (upwind - values_[at]) / spacing;
          squaredDistance += std::pow(place[axis] - source[axis], 2.0F);
        }
        next_[at] = values_[at] + duration * (change + 10 * std::exp(-120 * squaredDistance));
      }
    }
  }
  std::swap(values_, next_);
  time_ += duration;
}

void Plume::step() {
  // No heat may cross a whole cell at once.
  const int parts = 1 + side_ / 16;
  for (int part = 0; part < parts; ++part) advance(0.02F / static_cast<float>(parts));
}
