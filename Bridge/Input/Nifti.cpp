#include "Bridge/Input/Nifti.h"

#include <vtkCallbackCommand.h>
#include <vtkDataArray.h>
#include <vtkErrorCode.h>
#include <vtkExecutive.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkNIFTIImageHeader.h>
#include <vtkNIFTIImageReader.h>
#include <vtkPointData.h>
#include <vtk_zlib.h>

#include <algorithm>
#include <filesystem>
#include <memory>

#include "Bridge/Arrays.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

namespace tetrascope::tensors {
namespace {

/// VTK's reader runs off the end of its table of number types if the file's is not in it.
void checkNumberType(const std::string& path) {
  std::array<unsigned char, vtkNIFTIImageHeader::NIFTI1HeaderSize> bytes{};
  const std::unique_ptr<gzFile_s, decltype(&gzclose)> file(gzopen(path.c_str(), "rb"), gzclose);
  const bool isWhole = file && gzread(file.get(), bytes.data(), bytes.size()) == std::ssize(bytes);
  const bool isBigEndian = bytes[0] == 0;
  const auto shortAt = [&](int at) {
    return isBigEndian ? bytes[at] << 8 | bytes[at + 1] : bytes[at + 1] << 8 | bytes[at];
  };

  // VTK tells the two versions apart by this mark.
  const bool isVersion2 = bytes[4] == 'n' && bytes[6] >= '2' && bytes[6] <= '9';
  const int size =
      isVersion2 ? vtkNIFTIImageHeader::NIFTI2HeaderSize : vtkNIFTIImageHeader::NIFTI1HeaderSize;
  if (!isWhole || shortAt(isBigEndian ? 2 : 0) != size)
    throw Error("It starts with neither a NRRD nor a whole NIfTI header.");
  using Header = vtkNIFTIImageHeader;
  constexpr std::array kRealTypes{Header::TypeInt8,   Header::TypeUInt8,  Header::TypeInt16,
                                  Header::TypeUInt16, Header::TypeInt32,  Header::TypeUInt32,
                                  Header::TypeInt64,  Header::TypeUInt64, Header::TypeFloat32,
                                  Header::TypeFloat64};
  const int type = shortAt(isVersion2 ? 12 : 70);
  // It tells the byte order by the number of axes.
  const int axes = shortAt(isVersion2 ? (isBigEndian ? 22 : 16) : 40);
  if (axes < 1 || axes > 5)
    throw Error("It has " + std::to_string(axes) + " axes, and a tensor volume has 4 or 5.");
  if (std::ranges::count(kRealTypes, type) == 0)
    throw Error("Its NIfTI data type " + std::to_string(type) +
                " is no real number of up to 64 bits.");
}

/// VTK reverses the slices of a left-handed qform, and changes its matrices to match.
bool isReversed(vtkNIFTIImageReader& reader) { return reader.GetQFac() < 0; }

Voxels voxelsOf(vtkNIFTIImageReader& reader) {
  const vtkMatrix4x4* matrix = reader.GetSFormMatrix();
  if (matrix == nullptr) matrix = reader.GetQFormMatrix();
  const auto column = [&](int i) {
    return Vec3{matrix->GetElement(0, i), matrix->GetElement(1, i), matrix->GetElement(2, i)};
  };
  Voxels voxels;
  for (int axis = 0; axis < 3; ++axis) {
    voxels.size[axis] = std::max(reader.GetDataExtent()[2 * axis + 1] + 1, 0);
    voxels.steps[axis] =
        reader.GetDataSpacing()[axis] * (matrix != nullptr ? column(axis) : kWorldAxes[axis]);
  }
  if (matrix == nullptr) return voxels;
  voxels.origin = column(3);
  if (isReversed(reader)) {
    voxels.origin = voxels.position({0, 0, static_cast<double>(voxels.size[2]) - 1});
    voxels.steps[2] = -voxels.steps[2];
  }
  return voxels;
}

Array valuesOf(vtkNIFTIImageReader& reader, const Voxels& voxels) {
  const Array stored =
      std::move(readArrays(*reader.GetOutput()->GetPointData(), Association::Points).at(0));
  const ScalarType type = stored.type == ScalarType::Float64 ? stored.type : ScalarType::Float32;
  Array values({"", Association::Points, type, stored.components}, voxels.count());
  const bool isScaled = std::isnormal(reader.GetRescaleSlope());
  const double slope = isScaled ? reader.GetRescaleSlope() : 1;
  const double intercept =
      isScaled && std::isfinite(reader.GetRescaleIntercept()) ? reader.GetRescaleIntercept() : 0;
  const std::size_t slice = voxels.size[0] * voxels.size[1];
  const bool reversed = isReversed(reader);
  parallelEach(voxels.count(), [&](std::size_t voxel) {
    const std::size_t from =
        reversed ? (voxels.size[2] - 1 - voxel / slice) * slice + voxel % slice : voxel;
    for (int i = 0; i < values.components; ++i)
      values.set(voxel, i, slope * stored.get(from, i) + intercept);
  });
  return values;
}

}  // namespace

TensorFile readNifti(const std::string& path, Extent extent) {
  checkNumberType(path);
  vtkNew<vtkNIFTIImageReader> reader;
  // An observer keeps VTK's messages from the user, who gets one that names the cause instead.
  vtkNew<vtkCallbackCommand> silence;
  reader->AddObserver(vtkCommand::ErrorEvent, silence);
  reader->AddObserver(vtkCommand::WarningEvent, silence);
  reader->GetExecutive()->AddObserver(vtkCommand::ErrorEvent, silence);
  reader->SetFileName(path.c_str());
  reader->TimeAsVectorOn();

  if (reader->GetExecutive()->UpdateInformation() == 0 ||
      reader->GetErrorCode() != vtkErrorCode::NoError)
    throw Error("Its NIfTI header is damaged.");

  vtkNIFTIImageHeader& header = *reader->GetNIFTIHeader();
  TensorFile file;
  file.voxels = voxelsOf(*reader);
  file.isOriented = reader->GetSFormMatrix() != nullptr || reader->GetQFormMatrix() != nullptr;
  file.valuesPerVoxel = reader->GetNumberOfScalarComponents();
  if (header.GetIntentCode() == vtkNIFTIImageHeader::IntentSymMatrix) {
    file.content = Content::Tensors;
    file.order = ComponentOrder::Nifti;
  } else if (header.GetIntentCode() == vtkNIFTIImageHeader::IntentGenMatrix) {
    file.content = Content::Tensors;
  } else if (file.valuesPerVoxel == 7) {
    file.content = Content::WeightedImages;  // one plain and six weighted: NIfTI has no confidence
  }
  if (file.valuesPerVoxel == 9) file.order = ComponentOrder::Nifti;
  if (extent == Extent::Header) return file;

  checkHeader(file);
  if (path.ends_with(".nii") || path.ends_with(".nii.gz")) {
    checkFits(static_cast<double>(file.voxels.count()) * file.valuesPerVoxel *
                  vtkDataArray::GetDataTypeSize(reader->GetDataScalarType()),
              static_cast<double>(std::filesystem::file_size(path)), path.ends_with(".gz"));
  }
  if (reader->GetExecutive()->Update(0) == 0 || reader->GetErrorCode() != vtkErrorCode::NoError)
    throw Error("It is damaged, or ends before its last voxel.");
  file.values = valuesOf(*reader, file.voxels);
  return file;
}

}  // namespace tetrascope::tensors
