#include "Readers/vtkDiffusionTensorReader.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Bridge/Input/Nifti.h"
#include "Bridge/Output/TensorImage.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Base/Error.h"
#include "Core/Formats/Tensors/Nrrd.h"
#include "Core/Platform/File.h"

vtkStandardNewMacro(vtkDiffusionTensorReader);

namespace {

using namespace tetrascope;
using namespace tetrascope::tensors;

TensorFile read(const std::string& path, Extent extent) {
  if (InputFile(path).size() == 0) throw Error("It is empty.");
  return isNrrd(path) ? readNrrd(path, extent) : readNifti(path, extent);
}

/// Nothing for a faulty file, whose fault is reported when it is read in full.
std::optional<TensorFile> headerOf(const std::string& path) {
  try {
    return read(path, Extent::Header);
  } catch (const std::exception&) {
    return {};
  }
}

}  // namespace

int vtkDiffusionTensorReader::CanReadFile(const char* path) {
  const auto header = headerOf(path != nullptr ? path : "");
  if (!header) return 0;
  return int{header->content != Content::Unstated ||
             (!isNrrd(path) && header->valuesPerVoxel >= 6)};
}

vtkSmartPointer<vtkDataObject> vtkDiffusionTensorReader::NewOutput(vtkDataObject* /*input*/) {
  return vtkSmartPointer<vtkImageData>::New();
}

int vtkDiffusionTensorReader::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkImageData");
  return 1;
}

int vtkDiffusionTensorReader::RequestInformation(vtkInformation* /*request*/,
                                                 vtkInformationVector** /*inputs*/,
                                                 vtkInformationVector* outputs) {
  describeImage(headerOf(FileName).value_or(TensorFile{}).voxels,
                *outputs->GetInformationObject(0));
  return 1;
}

void vtkDiffusionTensorReader::Execute(vtkDataObject* /*input*/, vtkDataObject* output) {
  try {
    checkHeader(read(FileName, Extent::Header));
    const TensorFile file = read(FileName, Extent::WholeFile);
    const TensorImage image =
        decodeTensors(file, static_cast<tensors::ComponentOrder>(ComponentOrder));
    writeTensorImage(file.voxels, image.arrays, *vtkImageData::SafeDownCast(output));
    if (!image.remark.empty()) note(FileName + ": " + image.remark);
    if (!image.warning.empty()) warn(*this, FileName + ": " + image.warning);
  } catch (const Error& error) {
    throw Error("Cannot read tensors from '" + FileName + "'. " + error.what());
  }
}
