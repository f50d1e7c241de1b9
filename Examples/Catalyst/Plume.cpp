#include "Plume.h"

#include <mpi.h>

#include <algorithm>
#include <cmath>

Plume::Plume(int side)
    : side_(side),
      spacing_(1.0F / static_cast<float>(side)),
      strides_{1, side + std::size_t{1}, (side + std::size_t{1}) * (side + 1)} {
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  firstLayer_ = side * rank / ranks;
  lastLayer_ = side * (rank + 1) / ranks;
  below_ = rank > 0 ? rank - 1 : MPI_PROC_NULL;
  above_ = rank + 1 < ranks ? rank + 1 : MPI_PROC_NULL;
  temperature_ = pressure_ = Field(strides_[2] * (lastLayer_ - firstLayer_ + 3));
  velocity_.fill(pressure_);
}

template <class Visit>
void Plume::forEachInnerPoint(Visit visit) const {
  for (int k = std::max(1, firstLayer_); k <= std::min(side_ - 1, lastLayer_); ++k) {
    for (int j = 1; j < side_; ++j) {
      for (int i = 1; i < side_; ++i)
        visit(i + j * strides_[1] + (k - firstLayer_ + 1) * strides_[2], std::array{i, j, k});
    }
  }
}

void Plume::exchangeLayers(Field& field) const {
  const auto count = static_cast<int>(strides_[2]);
  const auto layer = [&](int z) { return &field[(z - firstLayer_ + 1) * strides_[2]]; };
  MPI_Sendrecv(layer(lastLayer_ - 1), count, MPI_FLOAT, above_, 0, layer(firstLayer_ - 1), count,
               MPI_FLOAT, below_, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  MPI_Sendrecv(layer(firstLayer_ + 1), count, MPI_FLOAT, below_, 1, layer(lastLayer_ + 1), count,
               MPI_FLOAT, above_, 1, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

/// Advection by upwind differences, which also diffuse a little.
Plume::Field Plume::transported(const Field& field, float duration) const {
  Field next = field;
  forEachInnerPoint([&](std::size_t at, const std::array<int, 3>& /*index*/) {
    for (int axis = 0; axis < 3; ++axis) {
      const float speed = velocity_[axis][at];
      const float upwind = field[speed > 0 ? at - strides_[axis] : at + strides_[axis]];
      next[at] += duration * std::abs(speed) * (upwind - field[at]) / spacing_;
    }
  });
  return next;
}

/// Solves for the pressure that makes the velocity free of divergence, by red-black
/// over-relaxation from the last one, and applies it.
void Plume::project(float duration) {
  constexpr float kRelaxation = 1.7F;
  for (Field& component : velocity_) exchangeLayers(component);
  for (int sweep = 0; sweep < 2 * side_; ++sweep) {
    forEachInnerPoint([&](std::size_t at, const std::array<int, 3>& index) {
      if ((index[0] + index[1] + index[2] + sweep) % 2 != 0) return;
      float sum = 0;
      for (int axis = 0; axis < 3; ++axis) {
        const std::size_t before = at - strides_[axis];
        sum += pressure_[before] + pressure_[at + strides_[axis]] -
               (velocity_[axis][at] - velocity_[axis][before]) * spacing_ / duration;
      }
      pressure_[at] += kRelaxation * (sum / 6 - pressure_[at]);
    });
    exchangeLayers(pressure_);
  }
  forEachInnerPoint([&](std::size_t at, const std::array<int, 3>& /*index*/) {
    for (int axis = 0; axis < 3; ++axis)
      velocity_[axis][at] -= duration * (pressure_[at + strides_[axis]] - pressure_[at]) / spacing_;
  });
  for (Field& component : velocity_) exchangeLayers(component);
}

void Plume::advance(float duration) {
  constexpr float kBuoyancy = 4;
  const auto angle = static_cast<float>(4 * time_);
  const std::array source{0.5F + 0.2F * std::cos(angle), 0.5F + 0.2F * std::sin(angle), 0.15F};
  temperature_ = transported(temperature_, duration);
  velocity_ = {transported(velocity_[0], duration), transported(velocity_[1], duration),
               transported(velocity_[2], duration)};
  forEachInnerPoint([&](std::size_t at, const std::array<int, 3>& index) {
    float squaredDistance = 0;
    for (int axis = 0; axis < 3; ++axis)
      squaredDistance += std::pow(spacing_ * static_cast<float>(index[axis]) - source[axis], 2.0F);
    temperature_[at] += duration * 10 * std::exp(-120 * squaredDistance);
    velocity_[2][at] += duration * kBuoyancy * temperature_[at];
  });
  exchangeLayers(temperature_);
  project(duration);
  time_ += duration;
}

void Plume::step() {
  // No air may cross a whole cell at once, and none is faster than about 3.
  const int parts = 1 + side_ / 8;
  for (int part = 0; part < parts; ++part) advance(0.02F / static_cast<float>(parts));
}
