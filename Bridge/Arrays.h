#pragma once

#include <vtkSmartPointer.h>

#include <vector>

#include "Core/Mesh/TetMesh.h"

class vtkAbstractArray;
class vtkDataSetAttributes;
class vtkFieldData;

namespace tetrascope {

/// Copies every array, with its type, component names and attribute roles, and marks the labels
/// among them.
std::vector<Array> readArrays(vtkFieldData& attributes, Association association);

/// Copies an array that has no role, such as the points' coordinates.
Array readArray(vtkAbstractArray& source);

/// A new array of the VTK type that `array` came from.
vtkSmartPointer<vtkAbstractArray> writeArray(const Array& array);

/// Adds the arrays of one association, as the VTK types that they came from.
void writeArrays(std::span<const Array> arrays, Association association,
                 vtkDataSetAttributes& attributes);

/// A new array of zeros for ids or other labels, which is written as VTK's int.
Array labelArray(const std::string& name, Association association, std::size_t tuples);

/// The names of the arrays that are marked as normals, or are called "Normals".
std::vector<std::string> namesOfNormals(std::span<const Array> arrays);

}  // namespace tetrascope
