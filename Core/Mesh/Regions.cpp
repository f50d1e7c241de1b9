#include "Core/Mesh/Regions.h"

#include <map>
#include <string_view>

namespace tetrascope {

template <std::size_t N>
std::vector<Index> numberRegions(const Mesh<N>& mesh, const std::string& arrayName,
                                 std::span<const Index> partOfCell) {
  if (arrayName.empty()) return {partOfCell.begin(), partOfCell.end()};
  const Array& array = mesh.arrays[findArray(mesh.arrayInfos(), arrayName, Association::Cells)];
  const std::size_t width = array.tupleBytes();
  std::map<std::pair<Index, std::string_view>, Index> numbers;
  std::vector<Index> regions(mesh.cells.size());
  for (std::size_t cell = 0; cell < regions.size(); ++cell) {
    const std::string_view value(reinterpret_cast<const char*>(&array.bytes[cell * width]), width);
    regions[cell] = numbers
                        .try_emplace({partOfCell.empty() ? 0 : partOfCell[cell], value},
                                     static_cast<Index>(numbers.size()))
                        .first->second;
  }
  if (numbers.size() <= 1) return {};
  return regions;
}

template std::vector<Index> numberRegions(const TriMesh&, const std::string&,
                                          std::span<const Index>);
template std::vector<Index> numberRegions(const TetMesh&, const std::string&,
                                          std::span<const Index>);

}  // namespace tetrascope
