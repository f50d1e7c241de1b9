#include "tetrascope/MeshData.h"

#include <algorithm>
#include <cstring>

#include "Core/Mesh/Dataset/Dataset.h"
#include "Core/Mesh/ScalarTypes.h"

namespace tetrascope {

double Values::at(std::size_t tuple, int component) const {
  if (tuple >= tuples || component < 0 || component >= components)
    throw std::out_of_range("The values have no such tuple or component.");
  return withScalarType(static_cast<ScalarType>(type), [&]<class T>(T number) {
    std::memcpy(&number, static_cast<const T*>(data) + tuple * components + component, sizeof(T));
    return static_cast<double>(number);
  });
}

std::size_t MeshData::cellCount() const {
  if (kind <= MeshKind::Polygonal)
    return offsets.size() > 0 ? offsets.size() - 1 : connectivity.tuples;
  if (kind <= MeshKind::Curvilinear) {
    BlockMesh grid;
    grid.kind = BlockKind::Image;
    grid.extent = extent;
    return grid.cellCount();
  }
  std::size_t count = 0;
  for (const MeshData& block : blocks) count += block.cellCount();
  return count;
}

std::optional<double> MeshData::metric(const std::string& fieldName) const {
  const auto field = std::ranges::find(fieldData, fieldName, &DataArray::name);
  if (field == fieldData.end() || field->values.tuples == 0) return {};
  return field->values.at(0);
}

}  // namespace tetrascope
