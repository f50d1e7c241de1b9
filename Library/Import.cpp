#include "Library/Import.h"

#include <cstring>
#include <iostream>

#include "Core/Base/Error.h"
#include "Core/Frontend/ArrayNames.h"
#include "Core/Frontend/Metrics.h"
#include "Core/Mesh/Mesh.h"
#include "Library/ImportCells.h"

namespace tetrascope {
namespace {

Array copyOf(const Values& values, ArrayInfo info, const std::string& what) {
  checkValues(values, what);
  info.type = static_cast<ScalarType>(values.type);
  info.components = values.components;
  Array array(std::move(info), 0);
  const auto* bytes = static_cast<const std::byte*>(values.data);
  array.bytes.assign(bytes, bytes + values.tuples * array.tupleBytes());
  return array;
}

/// `count` is the number of tuples that each must have, if any.
void importArrays(std::span<const DataArray> given, Association association,
                  std::optional<std::size_t> count, std::vector<Array>& arrays) {
  for (const DataArray& source : given) {
    const std::string what = "The values of '" + source.name + '\'';
    if (count && source.values.tuples != *count)
      throw Error("The array '" + source.name + "' has " + std::to_string(source.values.tuples) +
                  " tuples for " + std::to_string(*count) +
                  (association == Association::Points ? " points." : " cells."));
    if (!source.name.empty() && std::ranges::count(given, source.name, &DataArray::name) > 1)
      throw Error("Two arrays have the name '" + source.name + "'.");
    if (!source.componentNames.empty() &&
        std::ssize(source.componentNames) != source.values.components)
      throw Error("The array '" + source.name + "' must name all of its components, or none.");
    const bool isText = !source.dictionary.empty();
    const Values values = isText
                              ? Values(importIndices(source.values, source.dictionary.size(), what),
                                       source.values.components)
                              : source.values;
    Array& array = arrays.emplace_back(copyOf(values,
                                              {.name = source.name,
                                               .association = association,
                                               .componentNames = source.componentNames,
                                               .dictionary = source.dictionary,
                                               .hostRoles = source.roles},
                                              what));
    array.isLabel = source.isLabel || isText || isNamedLikeLabel(array);
  }
}

Array importCoordinates(const Values& values) {
  Array array = copyOf(values, {}, "The coordinates");
  if (!array.nonFiniteTuples().empty()) throw Error("A coordinate is not a finite number.");
  return array;
}

void checkExtent(const std::array<std::int32_t, 6>& extent) {
  std::size_t points = 1;
  for (std::size_t axis = 0; axis < extent.size(); axis += 2) {
    points *= std::max<std::int64_t>(0, std::int64_t{extent[axis + 1]} - extent[axis] + 1);
    checkCellCount(points);
  }
}

BlockMesh importMesh(const MeshData& given) {
  BlockMesh mesh;
  mesh.kind = static_cast<BlockKind>(given.kind);
  if (mesh.isStructured()) checkExtent(mesh.extent = given.extent);
  if (mesh.kind == BlockKind::Image) {
    mesh.origin = given.origin;
    mesh.spacing = given.spacing;
    mesh.direction = given.direction;
  } else if (mesh.kind == BlockKind::Rectilinear) {
    for (const Values& axis : given.axes) mesh.coordinates.push_back(importCoordinates(axis));
  } else if (given.points.tuples > 0) {
    if (given.points.components != 3) throw Error("Each point must have three coordinates.");
    checkCellCount(given.points.tuples);
    mesh.coordinates.push_back(importCoordinates(given.points));
  }
  if (!mesh.hasAllCoordinates()) throw Error("The grid has fewer points than its extent needs.");
  if (!mesh.isStructured()) mesh.cells = importCells(given);
  return mesh;
}

/// Throws an Error if the mesh has a part that its kind would ignore.
void checkParts(const MeshData& given) {
  const MeshData blank;
  const MeshKind kind = given.kind;
  const bool isGrid = kind >= MeshKind::Image && kind <= MeshKind::Curvilinear;
  const auto refuse = [](bool isAmiss, const std::string& what) {
    if (isAmiss)
      throw Error("A mesh of this kind cannot have " + what + ". Set its kind, or leave that out.");
  };
  refuse(kind != MeshKind::Group && !given.blocks.empty(), "blocks");
  refuse(kind > MeshKind::Polygonal && given.connectivity.size() > 0, "a list of cells");
  refuse(kind > MeshKind::Polygonal && kind != MeshKind::Curvilinear && given.points.size() > 0,
         "a list of points");
  refuse(!isGrid && given.extent != blank.extent, "an extent");
  refuse(kind != MeshKind::Rectilinear && given.axes[0].size() > 0, "axes");
  refuse(
      kind != MeshKind::Image && (given.origin != blank.origin || given.spacing != blank.spacing ||
                                  given.direction != blank.direction),
      "an origin, a spacing or a direction");
  refuse(kind >= MeshKind::Group && !(given.pointData.empty() && given.cellData.empty()),
         "point or cell arrays");
}

void importNode(const MeshData& given, Dataset& dataset) {
  if (given.kind > MeshKind::Missing) throw Error("The mesh has no valid kind.");
  checkParts(given);
  const bool isRoot = dataset.nodes.empty();
  DatasetNode& node = dataset.nodes.emplace_back();
  if (!isRoot && !given.name.empty()) node.name = given.name;
  node.hostType = kHostTypes[static_cast<int>(given.kind)];
  importArrays(given.fieldData, Association::Cells, {}, node.fields);
  if (given.kind == MeshKind::Group) {
    node.childCount = static_cast<Index>(given.blocks.size());
    for (const MeshData& block : given.blocks) importNode(block, dataset);
    return;
  }
  DataBlock& block = dataset.blocks.emplace_back();
  if (given.kind == MeshKind::Missing) return;
  try {
    block.mesh = std::make_shared<BlockMesh>(importMesh(given));
    importArrays(given.pointData, Association::Points, block.mesh->pointCount(), block.arrays);
    importArrays(given.cellData, Association::Cells, block.mesh->cellCount(), block.arrays);
  } catch (const Error& error) {
    if (!node.name) throw;
    throw Error("In the block '" + given.name + "': " + error.what());
  }
}

CarriedErrors::Fields metricsOf(const DatasetNode& node) {
  CarriedErrors::Fields metrics;
  for (const Array& field : node.fields) {
    if (isMetric(field.name) && field.dictionary.empty() && field.size() > 0)
      metrics[field.name] = field.range(0).high;
  }
  return metrics;
}

}  // namespace

Dataset importDataset(const MeshData& mesh) {
  Dataset dataset;
  importNode(mesh, dataset);
  return dataset;
}

std::optional<BlockIds> blockIdsOf(const Dataset& dataset) {
  if (dataset.nodes[0].childCount == kNone) return {};
  return BlockIds{allIndices(dataset.blocks.size()), static_cast<Index>(dataset.blocks.size())};
}

CarriedErrors errorsCarriedBy(const Dataset& dataset) {
  std::vector<CarriedErrors::Block> blocks;
  for (const DatasetNode& node : dataset.nodes) {
    if (node.childCount != kNone) continue;
    const DataBlock& block = dataset.blocks[blocks.size()];
    blocks.push_back({metricsOf(node),
                      std::vector<ArrayInfo>(block.arrays.begin(), block.arrays.end()),
                      block.mesh->cellCount()});
  }
  return {metricsOf(dataset.nodes[0]), blocks, kSingleRank};
}

std::string regionArrayOf(const Regions& regions, const Dataset& dataset) {
  if (!regions.array.empty() || !regions.detect) return regions.array;
  std::vector<const Array*> candidates;
  std::vector<std::string> names;
  std::size_t cells = 0;
  for (const DataBlock& block : dataset.blocks) {
    if (countCells(block).volume == 0) continue;
    cells += block.mesh->cellCount();
    for (const Array& array : block.arrays) {
      if (array.association != Association::Cells) continue;
      candidates.push_back(&array);
      names.push_back(array.name);
    }
  }
  const auto read = [&](const std::string& name) {
    std::vector<Array> arrays;
    for (const Array* array : candidates) {
      if (array->name == name) arrays.push_back(*array);
    }
    return arrays;
  };
  return detectRegionArray(names, cells, read, kSingleRank);
}

std::vector<std::string> namesAndLimitsOf(const ErrorLimits& limits) {
  std::vector<std::string> words;
  for (const auto& [name, limit] : limits.arrayErrors) words.insert(words.end(), {name, limit});
  return words;
}

Messages messagesOf(const Monitor& monitor) {
  Messages messages{
      [](const std::string& text) { std::cerr << "Tetrascope warns: " << text << '\n'; },
      [](const std::string& text) { std::cerr << text << '\n'; }};
  if (monitor.warning) messages.warn = monitor.warning;
  if (monitor.note) messages.note = monitor.note;
  return messages;
}

Progress progressOf(const Monitor& monitor) {
  return monitor.progress ? Progress(monitor.progress) : Progress();
}

}  // namespace tetrascope
