#pragma once

#include <span>
#include <vector>

#include "Core/Error/ErrorLimits.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The values of the bounded channels, measured from originOf their channel, as fractions of the
/// range width. Non-finite ones are NaN.
class FieldValues {
 public:
  FieldValues(std::span<const Array> arrays, std::span<const Channel> channels);

  const std::vector<Channel>& channels() const { return channels_; }
  const std::vector<Field>& fields() const { return fields_; }
  std::size_t channelCount() const { return columns_.size(); }
  bool onCells(std::size_t channel) const { return columns_[channel].onCells; }
  bool hasCellChannels() const { return hasCellChannels_; }

  /// A channel's value at a point, or for a cell array in a cell.
  double value(std::size_t channel, Index at) const { return columns_[channel].values[at]; }

  /// A channel's values at the corners of `tet`, which may be any four of the mesh's vertices. For
  /// a cell array, all four are the value of the mesh's `cell`.
  Weights cornerValues(std::size_t channel, const Tet& tet, Index cell) const {
    const double* v = columns_[channel].values.data();
    if (onCells(channel)) return {v[cell], v[cell], v[cell], v[cell]};
    return {v[tet[0]], v[tet[1]], v[tet[2]], v[tet[3]]};
  }

  /// Sets `row` to each channel's value at a point, or to 0 for a cell array.
  void copyRow(Index point, std::span<double> row) const {
    for (std::size_t channel = 0; channel < row.size(); ++channel)
      row[channel] = onCells(channel) ? 0 : value(channel, point);
  }

 private:
  struct Column {
    std::vector<double> values;
    bool onCells;
  };

  std::vector<Channel> channels_;
  std::vector<Field> fields_;
  std::vector<Column> columns_;
  bool hasCellChannels_ = false;
};

/// Factors of at most 1 on the fields' limits, by item and field. The items are cells, points,
/// samples or the nodes of a tree. There are none if all are 1.
class LimitScales {
 public:
  LimitScales() = default;
  LimitScales(std::size_t items, std::size_t fields)
      : factors_(items * fields, 1), fields_(fields) {}

  bool empty() const { return factors_.empty(); }
  double& at(std::size_t item, std::size_t field) { return factors_[item * fields_ + field]; }

  /// Lowers an item's factors to those of an item of `others`.
  void lower(std::size_t item, const LimitScales& others, std::size_t other) {
    for (std::size_t field = 0; field < fields_; ++field)
      at(item, field) = std::min(at(item, field), others.factors_[other * fields_ + field]);
  }

  /// The limits that hold at an item. They may lie in `scratch`.
  const double* apply(std::size_t item, std::span<const double> limits,
                      std::vector<double>& scratch) const {
    if (empty()) return limits.data();
    scratch.resize(fields_);
    for (std::size_t field = 0; field < fields_; ++field)
      scratch[field] = limits[field] * factors_[item * fields_ + field];
    return scratch.data();
  }

 private:
  std::vector<double> factors_;
  std::size_t fields_ = 0;
};

}  // namespace tetrascope
