#include "Core/Frontend/PatchBounds.h"

#include "Core/Frontend/Metrics.h"

namespace tetrascope {
namespace {

/// Every simplifier reports this metric, and storage does not.
bool wasSimplified(const DatasetNode& node) {
  return std::ranges::any_of(
      node.fields, [](const Array& field) { return field.name.starts_with("MaximumError_"); });
}

Metrics boundsOf(const DataBlock& block, std::span<const ArrayInfo> arrays,
                 const InheritedBounds& bounds) {
  InheritedBounds own;
  for (const Array& array : block.arrays) own.add(array, bounds.of(array));
  return Metrics().addBounds(arrays, own);
}

}  // namespace

void addPatchBounds(Dataset& dataset, std::span<const ArrayInfo> arrays,
                    const InheritedBounds& bounds) {
  if (bounds.entries.empty() || std::ranges::any_of(dataset.nodes, wasSimplified)) return;
  auto next = dataset.blocks.begin();
  for (DatasetNode& node : dataset.nodes) {
    if (node.childCount != kNone) continue;
    const DataBlock& block = *next++;
    if (block.arrays.empty() || countCells(block).volume > 0) continue;
    for (const auto& bound : boundsOf(block, arrays, bounds).entries) {
      std::erase_if(node.fields, [&](const Array& field) { return field.name == bound.first; });
      node.fields.emplace_back(ArrayInfo{bound.first}, 1).set(0, 0, bound.second);
    }
  }
}

}  // namespace tetrascope
