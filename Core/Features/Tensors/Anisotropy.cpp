#include "Core/Features/Tensors/Anisotropy.h"

#include "Core/Base/Parallel.h"

namespace tetrascope::tensors {
namespace {

TensorClass classify(const Eigensystem& shape, const Thresholds& thresholds) {
  if (!shape.isDefined()) return TensorClass::Undefined;
  const bool linear = shape.linear() >= thresholds.linear;
  const bool planar = shape.planar() >= thresholds.planar;
  if (linear && (!planar || shape.linear() >= shape.planar())) return TensorClass::Linear;
  return planar ? TensorClass::Planar : TensorClass::Spherical;
}

}  // namespace

Anisotropy measureAnisotropy(const Array& tensors, const Thresholds& thresholds,
                             const Progress& progress, TensorKind kind) {
  checkIsTensor(tensors);
  const ScalarType type = tensors.type == ScalarType::Float64 ? tensors.type : ScalarType::Float32;
  std::vector<Array> arrays;
  for (const char* name : {"Linear", "Planar", "Spherical", "FA"})
    arrays.emplace_back(ArrayInfo{name, tensors.association, type}, tensors.size());
  for (const char* name : {"Eigenvalues", "MajorEigenvector", "MinorEigenvector"})
    arrays.emplace_back(ArrayInfo{name, tensors.association, type, 3}, tensors.size());
  constexpr int kEigenvalues = 4;
  arrays[kEigenvalues].componentNames = {"Major", "Medium", "Minor"};
  arrays.emplace_back(ArrayInfo{"TensorClass", tensors.association, ScalarType::Int32, 1, true},
                      tensors.size());

  const auto measure = [&](std::size_t tuple) {
    Eigensystem shape = eigensystemOf(tensorAt(tensors, tuple));
    shape.kind = kind;
    auto array = arrays.begin();
    for (const double scalar :
         {shape.linear(), shape.planar(), shape.spherical(), shape.fractionalAnisotropy()})
      (array++)->set(tuple, 0, scalar);
    for (const Vec3& vector : {shape.values, shape.major, shape.minor}) {
      for (int axis = 0; axis < 3; ++axis) array->set(tuple, axis, vector[axis]);
      ++array;
    }
    array->set(tuple, 0, static_cast<int>(classify(shape, thresholds)));
  };
  parallelEach(tensors.size(), measure, progress);

  Anisotropy result{std::move(arrays), {}, {}};
  for (Index tuple = 0; tuple < tensors.size(); ++tuple) {
    if (result.arrays.back().get(tuple, 0) != static_cast<int>(TensorClass::Undefined)) continue;
    (result.arrays[kEigenvalues].get(tuple, 2) < 0 ? result.negative : result.unmeasured)
        .push_back(tuple);
  }
  return result;
}

}  // namespace tetrascope::tensors
