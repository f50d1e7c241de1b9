#include "Library/Export.h"

#include <algorithm>

#include "Library/Substitutes.h"

namespace tetrascope {
namespace {

Values valuesOf(Array array) {
  const std::size_t tuples = array.size();
  Values values(reinterpret_cast<const std::uint8_t*>(array.bytes.data()), tuples,
                array.components);
  values.type = static_cast<NumberType>(array.type);
  values.owner = std::make_shared<std::vector<std::byte>>(std::move(array.bytes));
  return values;
}

DataArray exportArray(Array array) {
  const ArrayInfo info = array;
  return {info.name,       valuesOf(std::move(array)),
          info.isLabel,    info.componentNames,
          info.dictionary, info.hostRoles};
}

void exportArrays(std::vector<Array> arrays, MeshData& mesh) {
  for (Array& array : arrays) {
    auto& list = array.association == Association::Points ? mesh.pointData : mesh.cellData;
    list.push_back(exportArray(std::move(array)));
  }
}

Values widened(std::span<const Index> indices) {
  return std::vector<std::int64_t>(indices.begin(), indices.end());
}

template <class Real>
Values coordinatesOf(std::span<const Vec3> points) {
  std::vector<Real> numbers;
  numbers.reserve(3 * points.size());
  for (const Vec3& point : points)
    numbers.insert(numbers.end(), {static_cast<Real>(point.x), static_cast<Real>(point.y),
                                   static_cast<Real>(point.z)});
  return {std::move(numbers), 3};
}

void exportCells(const CellList& cells, MeshData& mesh) {
  mesh.cellTypes = std::vector(cells.types);
  mesh.offsets = widened(cells.points.starts);
  mesh.connectivity = widened(cells.points.members);
  Groups faces;
  std::vector<Index> counts(cells.faces.size());
  for (std::size_t cell = 0; cell < counts.size(); ++cell) {
    for (auto rest = cells.faces[cell]; !rest.empty();
         rest = rest.subspan(1 + rest[0]), ++counts[cell])
      faces.add(rest.subspan(1, rest[0]));
  }
  mesh.faceCounts = widened(counts);
  mesh.faceOffsets = widened(faces.starts);
  mesh.faceConnectivity = widened(faces.members);
}

MeshData exportBlock(DataBlock block) {
  const BlockMesh& source = *block.mesh;
  MeshData mesh;
  mesh.kind = static_cast<MeshKind>(source.kind);
  mesh.extent = source.extent;
  if (source.kind == BlockKind::Image) {
    mesh.origin = source.origin;
    mesh.spacing = source.spacing;
    mesh.direction = source.direction;
  } else if (source.kind == BlockKind::Rectilinear) {
    std::ranges::transform(source.coordinates, mesh.axes.begin(), valuesOf);
  } else {
    mesh.points =
        source.coordinates.empty() ? coordinatesOf<double>({}) : valuesOf(source.coordinates[0]);
  }
  if (!source.isStructured()) exportCells(source.cells, mesh);
  exportArrays(std::move(block.arrays), mesh);
  return mesh;
}

bool isSurface(const MeshData& mesh) {
  const std::span types(static_cast<const std::uint8_t*>(mesh.cellTypes.data),
                        mesh.cellTypes.size());
  return !types.empty() && std::ranges::all_of(types, isBelowVolume);
}

}  // namespace

template <std::size_t N>
MeshData exportMesh(Mesh<N> mesh) {
  MeshData result;
  result.points =
      mesh.singlePrecision ? coordinatesOf<float>(mesh.points) : coordinatesOf<double>(mesh.points);
  std::vector<std::int64_t> offsets(mesh.cells.size() + 1);
  std::vector<std::int64_t> connectivity(N * mesh.cells.size());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    offsets[cell + 1] = offsets[cell] + std::int64_t{N};
    std::ranges::copy(mesh.cells[cell], connectivity.begin() + offsets[cell]);
  }
  result.offsets = std::move(offsets);
  result.connectivity = std::move(connectivity);
  result.cellTypes =
      std::vector<std::uint8_t>(mesh.cells.size(), N == 4 ? kTetrahedron : kTriangle);
  exportArrays(std::move(mesh.arrays), result);
  return result;
}

template MeshData exportMesh(TriMesh);
template MeshData exportMesh(TetMesh);

MeshKind kindOf(const DatasetNode& node, BlockKind block) {
  if (node.childCount != kNone) return MeshKind::Group;
  return node.hostType < 0 ? MeshKind::Missing : static_cast<MeshKind>(block);
}

MeshData exportTree(std::span<const DatasetNode> nodes,
                    const std::function<MeshData(std::size_t)>& leaf) {
  auto next = nodes.begin();
  std::size_t leaves = 0;
  const std::function<MeshData()> visit = [&] {
    const DatasetNode& node = *next++;
    MeshData mesh;
    mesh.kind = kindOf(node, {});
    if (mesh.kind == MeshKind::Group) {
      while (mesh.blocks.size() < node.childCount) mesh.blocks.push_back(visit());
    } else if (const std::size_t number = leaves++; mesh.kind != MeshKind::Missing) {
      mesh = leaf(number);
    }
    mesh.name = node.name.value_or("");
    for (const Array& field : node.fields) mesh.fieldData.push_back(exportArray(field));
    return mesh;
  };
  return visit();
}

MeshData exportDataset(Dataset dataset) {
  return exportTree(dataset.nodes,
                    [&](std::size_t leaf) { return exportBlock(std::move(dataset.blocks[leaf])); });
}

void addMetrics(const Metrics& metrics, MeshData& mesh) {
  if (mesh.kind == MeshKind::Missing || isSurface(mesh)) return;
  for (const auto& entry : metrics.entries) {
    std::erase_if(mesh.fieldData,
                  [&](const DataArray& field) { return field.name == entry.first; });
    mesh.fieldData.push_back(DataArray{entry.first, Values(std::vector{entry.second})});
  }
  for (MeshData& block : mesh.blocks) addMetrics(metrics, block);
}

}  // namespace tetrascope
