// Prints a hash of all bits that the library decodes from each file. Usage: Digest FILE.tetlod...

#include <iostream>

#include "tetrascope/Reader.h"

namespace {

/// FNV-1a.
class Digest {
 public:
  std::uint64_t value() const { return value_; }

  void add(const tetrascope::MeshData& mesh) {
    for (const auto* values : {&mesh.points, &mesh.cellTypes, &mesh.connectivity, &mesh.offsets,
                               &mesh.faceCounts, &mesh.faceConnectivity, &mesh.faceOffsets})
      add(*values);
    for (const tetrascope::Values& axis : mesh.axes) add(axis);
    add(tetrascope::Values(mesh.extent.data(), mesh.extent.size()));
    for (const auto* vector : {&mesh.origin, &mesh.spacing})
      add(tetrascope::Values(vector->data(), vector->size()));
    for (const auto* arrays : {&mesh.pointData, &mesh.cellData}) {
      for (const tetrascope::DataArray& array : *arrays) add(array.values);
    }
    for (const tetrascope::MeshData& block : mesh.blocks) add(block);
  }

 private:
  void add(const tetrascope::Values& values) {
    constexpr std::array kBytesByType{1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    constexpr std::uint64_t kPrime = 0x100000001B3;
    const auto* bytes = static_cast<const unsigned char*>(values.data);
    for (std::size_t i = 0; i < values.size() * kBytesByType[static_cast<int>(values.type)]; ++i)
      value_ = (value_ ^ bytes[i]) * kPrime;
  }

  std::uint64_t value_ = 0xCBF29CE484222325;
};

void print(const std::string& path) {
  const auto ignore = [](const std::string& /*text*/) {};
  const tetrascope::Monitor quiet{{}, ignore, ignore};
  const tetrascope::Reader reader(path);
  Digest originals;
  Digest finest;
  Digest coarsest;
  for (std::size_t step = 0; step < reader.times().size(); ++step) {
    originals.add(reader.original(step, {}, quiet));
    finest.add(reader.cut(step, {}, quiet));
    coarsest.add(reader.cut(step, {.maximumTetrahedra = 1}, quiet));
  }
  std::cout << path << std::hex << ' ' << originals.value() << ' ' << finest.value() << ' '
            << coarsest.value() << '\n';
}

}  // namespace

int main(int count, char** arguments) {
  try {
    for (int file = 1; file < count; ++file) print(arguments[file]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
