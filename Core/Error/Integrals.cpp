#include "Core/Error/Integrals.h"

#include <locale>
#include <sstream>

#include "Core/Geometry/Tetrahedron.h"

namespace tetrascope {
namespace {

std::string nameOf(const Array& regions, std::size_t cell) {
  constexpr int kDigits = 15;
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(kDigits);
  for (int i = 0; i < regions.components; ++i) {
    if (i > 0) text << ' ';
    if (regions.dictionary.empty()) {
      text << regions.get(cell, i);
    } else {
      text << regions.dictionary.at(static_cast<std::size_t>(regions.get(cell, i)));
    }
  }
  return text.str();
}

}  // namespace

template <std::size_t N>
Integral integralOf(const Mesh<N>& mesh, const Array& array) {
  Integral integral{std::vector<double>(array.components)};
  std::vector<double> means(array.components);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    double squares = 0;
    for (int i = 0; i < array.components; ++i) {
      means[i] = 0;
      for (const Index point : mesh.cells[cell])
        means[i] += array.get(array.association == Association::Cells ? cell : point, i) / N;
      squares += means[i] * means[i];
    }
    if (!std::isfinite(squares)) continue;
    const double size = sizeOf(mesh.corners(mesh.cells[cell]));
    for (int i = 0; i < array.components; ++i) integral.components[i] += size * means[i];
    integral.ofMagnitude += size * std::sqrt(squares);
  }
  return integral;
}

template <std::size_t N>
std::map<std::string, double> regionSizesOf(const Mesh<N>& mesh, const Array* regions) {
  const std::size_t width = regions != nullptr ? regions->tupleBytes() : 0;
  const auto* bytes =
      regions != nullptr ? reinterpret_cast<const char*>(regions->bytes.data()) : "";
  std::map<std::string, double> sizes;
  std::map<std::string_view, double*> byBytes;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    double*& size = byBytes[{bytes + cell * width, width}];
    if (size == nullptr) size = &sizes[regions != nullptr ? nameOf(*regions, cell) : ""];
    *size += sizeOf(mesh.corners(mesh.cells[cell]));
  }
  return sizes;
}

template Integral integralOf(const TriMesh&, const Array&);
template Integral integralOf(const TetMesh&, const Array&);
template std::map<std::string, double> regionSizesOf(const TriMesh&, const Array*);
template std::map<std::string, double> regionSizesOf(const TetMesh&, const Array*);

}  // namespace tetrascope
