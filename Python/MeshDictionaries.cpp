#include "Python/MeshDictionaries.h"

#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>

#include <algorithm>
#include <climits>

namespace tetrascope::python {
namespace {

/// In the order of NumberType.
const std::array kTypes{nb::dtype<std::int8_t>(),  nb::dtype<std::uint8_t>(),
                        nb::dtype<std::int16_t>(), nb::dtype<std::uint16_t>(),
                        nb::dtype<std::int32_t>(), nb::dtype<std::uint32_t>(),
                        nb::dtype<std::int64_t>(), nb::dtype<std::uint64_t>(),
                        nb::dtype<float>(),        nb::dtype<double>()};

constexpr std::array<std::pair<const char*, Values MeshData::*>, 7> kTables{
    {{"points", &MeshData::points},
     {"cell_types", &MeshData::cellTypes},
     {"connectivity", &MeshData::connectivity},
     {"offsets", &MeshData::offsets},
     {"face_counts", &MeshData::faceCounts},
     {"face_connectivity", &MeshData::faceConnectivity},
     {"face_offsets", &MeshData::faceOffsets}}};

constexpr std::array<std::pair<const char*, std::vector<DataArray> MeshData::*>, 3> kArrayLists{
    {{"point_data", &MeshData::pointData},
     {"cell_data", &MeshData::cellData},
     {"field_data", &MeshData::fieldData}}};

Values valuesOf(nb::handle object) {
  if (object.is_none()) return {};
  const auto table = nb::cast<nb::ndarray<nb::ro, nb::ndim<2>, nb::c_contig, nb::device::cpu>>(
      object, /*convert=*/false);
  const auto type = std::ranges::find(kTypes, table.dtype());
  if (type == kTypes.end())
    throw nb::type_error("An array has a number type that cannot be stored.");
  if (table.shape(1) > INT_MAX) throw nb::value_error("An array has too many components.");
  Values values(static_cast<const std::uint8_t*>(table.data()), table.shape(0),
                static_cast<int>(table.shape(1)));
  values.type = static_cast<NumberType>(type - kTypes.begin());
  return values;
}

/// The library's results own their memory, and nothing else refers to it, so it may be written to.
nb::object tableOf(const Values& values) {
  if (!values.owner) return nb::none();
  using Owner = std::shared_ptr<void>;
  const nb::capsule owner(new Owner(values.owner),
                          [](void* kept) noexcept { delete static_cast<Owner*>(kept); });
  return nb::cast(nb::ndarray<nb::numpy>(
      const_cast<void*>(values.data), {values.tuples, static_cast<std::size_t>(values.components)},
      owner, {}, kTypes[static_cast<int>(values.type)]));
}

DataArray arrayOf(nb::handle tuple) {
  return {textOf(tuple[0]),  valuesOf(tuple[1]), nb::cast<bool>(tuple[2]),
          textsOf(tuple[3]), textsOf(tuple[4]),  nb::cast<std::uint32_t>(tuple[5])};
}

nb::tuple tupleOf(const DataArray& array) {
  return nb::make_tuple(strOf(array.name), tableOf(array.values), array.isLabel,
                        listOf(array.componentNames), listOf(array.dictionary), array.roles);
}

template <class Object>
Object checked(PyObject* made) {
  if (made == nullptr) throw nb::python_error();
  return nb::steal<Object>(made);
}

}  // namespace

MeshData meshOf(nb::handle dictionary) {
  MeshData mesh;
  mesh.kind = static_cast<MeshKind>(nb::cast<std::uint8_t>(dictionary["kind"]));
  mesh.name = textOf(dictionary["name"]);
  for (const auto& [key, member] : kTables) mesh.*member = valuesOf(dictionary[key]);
  mesh.extent = nb::cast<decltype(mesh.extent)>(dictionary["extent"]);
  mesh.origin = nb::cast<decltype(mesh.origin)>(dictionary["origin"]);
  mesh.spacing = nb::cast<decltype(mesh.spacing)>(dictionary["spacing"]);
  mesh.direction = nb::cast<decltype(mesh.direction)>(dictionary["direction"]);
  for (int axis = 0; axis < 3; ++axis) mesh.axes[axis] = valuesOf(dictionary["axes"][axis]);
  for (const auto& [key, member] : kArrayLists) {
    for (const nb::handle array : dictionary[key]) (mesh.*member).push_back(arrayOf(array));
  }
  for (const nb::handle block : dictionary["blocks"]) mesh.blocks.push_back(meshOf(block));
  return mesh;
}

nb::dict dictionaryOf(const MeshData& mesh) {
  nb::dict dictionary;
  dictionary["kind"] = static_cast<int>(mesh.kind);
  dictionary["name"] = strOf(mesh.name);
  for (const auto& [key, member] : kTables) dictionary[key] = tableOf(mesh.*member);
  dictionary["extent"] = mesh.extent;
  dictionary["origin"] = mesh.origin;
  dictionary["spacing"] = mesh.spacing;
  dictionary["direction"] = mesh.direction;
  dictionary["axes"] =
      nb::make_tuple(tableOf(mesh.axes[0]), tableOf(mesh.axes[1]), tableOf(mesh.axes[2]));
  for (const auto& [key, member] : kArrayLists) {
    nb::list arrays;
    for (const DataArray& array : mesh.*member) arrays.append(tupleOf(array));
    dictionary[key] = arrays;
  }
  nb::list blocks;
  for (const MeshData& block : mesh.blocks) blocks.append(dictionaryOf(block));
  dictionary["blocks"] = blocks;
  return dictionary;
}

std::string textOf(nb::handle text) {
  if (!nb::isinstance<nb::str>(text)) throw nb::type_error("A name must be a string.");
  const auto bytes =
      checked<nb::bytes>(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape"));
  return {bytes.c_str(), bytes.size()};
}

std::vector<std::string> textsOf(nb::handle texts) {
  std::vector<std::string> all;
  for (const nb::handle text : texts) all.push_back(textOf(text));
  return all;
}

nb::str strOf(const std::string& text) {
  return checked<nb::str>(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape"));
}

nb::list listOf(const std::vector<std::string>& texts) {
  nb::list all;
  for (const std::string& text : texts) all.append(strOf(text));
  return all;
}

}  // namespace tetrascope::python
