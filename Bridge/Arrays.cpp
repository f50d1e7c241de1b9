#include "Bridge/Arrays.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkVariant.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>
#include <optional>

#include "Core/Frontend/ArrayNames.h"

namespace tetrascope {
namespace {

/// For each ScalarType, the VTK type that stands for it when an array has no other.
constexpr std::array<int, 10> kVtkTypes{
    VTK_SIGNED_CHAR, VTK_UNSIGNED_CHAR, VTK_SHORT,     VTK_UNSIGNED_SHORT,
    VTK_INT,         VTK_UNSIGNED_INT,  VTK_LONG_LONG, VTK_UNSIGNED_LONG_LONG,
    VTK_FLOAT,       VTK_DOUBLE};

template <class Integer>
constexpr ScalarType integerType() {
  return static_cast<ScalarType>(2 * std::countr_zero(sizeof(Integer)) +
                                 (std::is_signed_v<Integer> ? 0 : 1));
}

/// How a VTK type's values lie in memory; nothing for bits and text.
std::optional<ScalarType> layoutOf(int vtkType) {
  if (vtkType == VTK_CHAR) return integerType<char>();
  if (vtkType == VTK_LONG) return integerType<long>();
  if (vtkType == VTK_UNSIGNED_LONG) return integerType<unsigned long>();
  if (vtkType == VTK_ID_TYPE) return integerType<vtkIdType>();
  const auto* found = std::ranges::find(kVtkTypes, vtkType);
  if (found == kVtkTypes.end()) return {};
  return static_cast<ScalarType>(found - kVtkTypes.begin());
}

bool looksLikeLabel(const ArrayInfo& info) {
  constexpr std::uint32_t kIdRoles =
      1U << vtkDataSetAttributes::GLOBALIDS | 1U << vtkDataSetAttributes::PEDIGREEIDS;
  return (info.hostRoles & kIdRoles) != 0 || info.hostType == VTK_ID_TYPE ||
         !layoutOf(info.hostType) || isNamedLikeLabel(info);
}

/// `attributes` may be null.
ArrayInfo describe(vtkDataSetAttributes* attributes, vtkAbstractArray& source,
                   Association association) {
  ArrayInfo info;
  info.name = source.GetName() != nullptr ? source.GetName() : "";
  info.association = association;
  info.components = source.GetNumberOfComponents();
  info.hostType = source.GetDataType();
  info.type = layoutOf(info.hostType)
                  .value_or(info.hostType == VTK_BIT ? ScalarType::UInt8 : ScalarType::UInt32);
  for (int i = 0; source.HasAComponentName() && i < info.components; ++i) {
    info.componentNames.emplace_back(
        source.GetComponentName(i) != nullptr ? source.GetComponentName(i) : "");
  }
  for (int role = 0; attributes != nullptr && role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role) {
    if (attributes->GetAbstractAttribute(role) == &source) info.hostRoles |= 1U << role;
  }
  info.isLabel = looksLikeLabel(info);
  return info;
}

void readText(vtkAbstractArray& source, Array& array) {
  std::map<std::string, std::size_t> numbers;
  for (vtkIdType i = 0; i < source.GetNumberOfValues(); ++i) {
    const auto [entry, isNew] =
        numbers.try_emplace(source.GetVariantValue(i).ToString(), numbers.size());
    if (isNew) array.dictionary.push_back(entry->first);
    array.set(i / array.components, static_cast<int>(i % array.components),
              static_cast<double>(entry->second));
  }
}

Array readValues(vtkAbstractArray& source, const ArrayInfo& info) {
  Array array(info, source.GetNumberOfTuples());
  auto* numbers = vtkDataArray::SafeDownCast(&source);
  if (array.bytes.empty()) return array;
  if (numbers == nullptr) {
    readText(source, array);
  } else if (info.hostType == VTK_BIT) {
    for (std::size_t tuple = 0; tuple < array.size(); ++tuple) {
      for (int i = 0; i < array.components; ++i)
        array.set(tuple, i, numbers->GetComponent(static_cast<vtkIdType>(tuple), i));
    }
  } else {
    vtkSmartPointer<vtkDataArray> plain = numbers;
    if (!numbers->HasStandardMemoryLayout()) {
      plain = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(info.hostType));
      plain->DeepCopy(numbers);
    }
    std::memcpy(array.bytes.data(), plain->GetVoidPointer(0), array.bytes.size());
  }
  return array;
}

/// The host type may come from a file, so it is trusted only if it fits the values.
int vtkTypeOf(const Array& array) {
  if (!array.dictionary.empty() || (array.bytes.empty() && array.hostType == VTK_STRING))
    return array.hostType == VTK_VARIANT ? VTK_VARIANT : VTK_STRING;
  if (array.hostType == VTK_BIT || layoutOf(array.hostType) == array.type) return array.hostType;
  return kVtkTypes[static_cast<int>(array.type)];
}

}  // namespace

vtkSmartPointer<vtkAbstractArray> writeArray(const Array& array) {
  auto result = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(vtkTypeOf(array)));
  if (!array.name.empty()) result->SetName(array.name.c_str());
  result->SetNumberOfComponents(array.components);
  for (std::size_t i = 0; i < array.componentNames.size(); ++i)
    result->SetComponentName(static_cast<vtkIdType>(i), array.componentNames[i].c_str());
  result->SetNumberOfTuples(static_cast<vtkIdType>(array.size()));
  if (layoutOf(result->GetDataType())) {
    if (!array.bytes.empty())
      std::memcpy(result->GetVoidPointer(0), array.bytes.data(), array.bytes.size());
    return result;
  }
  for (vtkIdType i = 0; i < result->GetNumberOfValues(); ++i) {
    const double value = array.get(i / array.components, static_cast<int>(i % array.components));
    result->SetVariantValue(i,
                            array.dictionary.empty()
                                ? vtkVariant(value)
                                : vtkVariant(array.dictionary.at(static_cast<std::size_t>(value))));
  }
  return result;
}

Array readArray(vtkAbstractArray& source) {
  return readValues(source, describe(nullptr, source, Association::Points));
}

std::vector<Array> readArrays(vtkFieldData& attributes, Association association) {
  std::vector<Array> arrays;
  for (int i = 0; i < attributes.GetNumberOfArrays(); ++i) {
    vtkAbstractArray& source = *attributes.GetAbstractArray(i);
    arrays.push_back(readValues(
        source, describe(vtkDataSetAttributes::SafeDownCast(&attributes), source, association)));
  }
  return arrays;
}

void writeArrays(std::span<const Array> arrays, Association association,
                 vtkDataSetAttributes& attributes) {
  for (const Array& array : arrays) {
    if (array.association != association) continue;
    const int position = attributes.AddArray(writeArray(array));
    for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role) {
      if ((array.hostRoles >> role & 1) != 0) attributes.SetActiveAttribute(position, role);
    }
  }
}

std::vector<std::string> namesOfNormals(std::span<const Array> arrays) {
  std::vector<std::string> names;
  for (const Array& array : arrays) {
    const bool marked = (array.hostRoles >> vtkDataSetAttributes::NORMALS & 1) != 0;
    if (array.components == 3 && (marked || array.name == "Normals")) names.push_back(array.name);
  }
  return names;
}

Array labelArray(const std::string& name, Association association, std::size_t tuples) {
  return {ArrayInfo{name, association, ScalarType::Int32, 1, true}, tuples};
}

}  // namespace tetrascope
