#include "Representations/ShaderMapper.h"

#include <vtkActor.h>
#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkCompositeDataPipeline.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkMath.h>
#include <vtkMatrix3x3.h>
#include <vtkMatrix4x4.h>
#include <vtkOpenGLBufferObject.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLVertexArrayObject.h>
#include <vtkPointData.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkScalarsToColors.h>
#include <vtkUnsignedCharArray.h>

#include <bit>
#include <cstring>
#include <utility>

#include "Bridge/Pipeline/Guard.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Lighting.h"
#include "RankBox.h"
#include "Representations/OpenGL.h"
#include "VertexPulling.h"

namespace tetrascope {
namespace {

using Matrix = std::array<double, 16>;  // In row-major order.

void setMatrix(vtkShaderProgram& program, const char* name, const Matrix& matrix) {
  std::array<float, 16> columns{};
  for (int i = 0; i < 16; ++i) columns[i] = static_cast<float>(matrix[i % 4 * 4 + i / 4]);
  program.SetUniformMatrix4x4(name, columns.data());
}

/// Normals need the inverse's transpose, which is what OpenGL gets by reading the inverse by
/// columns.
void setNormalMatrix(vtkShaderProgram& program, const char* name, const Matrix& matrix) {
  std::array<double, 9> linear{};
  std::array<double, 9> inverse{};
  for (int i = 0; i < 9; ++i) linear[i] = matrix[i / 3 * 4 + i % 3];
  vtkMatrix3x3::Invert(linear.data(), inverse.data());
  std::array<float, 9> columns{};
  std::ranges::copy(inverse, columns.begin());
  program.SetUniformMatrix3x3(name, columns.data());
}

/// The projection matrix for eye coordinates that have been multiplied by `scale`.
Matrix projectionOf(vtkRenderer& renderer, double scale) {
  Matrix matrix{};
  vtkMatrix4x4::DeepCopy(matrix.data(), renderer.GetActiveCamera()->GetProjectionTransformMatrix(
                                            renderer.GetTiledAspectRatio(), -1, 1));
  // This keeps w in the same units as depth.
  const double overall = matrix[14] != 0 ? scale : 1;
  for (int i = 0; i < 16; ++i) matrix[i] *= i % 4 < 3 ? overall / scale : overall;
  return matrix;
}

}  // namespace

void boundsOfPoints(vtkDataObject* data, std::span<double, 6> bounds) {
  vtkBoundingBox box;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data)) {
    if (block->GetNumberOfPoints() > 0) box.AddBounds(block->GetBounds());
  }
  vtkMath::UninitializeBounds(bounds.data());
  if (box.IsValid() != 0) box.GetBounds(bounds.data());
}

ShaderMapper::ShaderMapper() = default;
ShaderMapper::~ShaderMapper() = default;

int ShaderMapper::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

vtkExecutive* ShaderMapper::CreateDefaultExecutive() { return vtkCompositeDataPipeline::New(); }

std::vector<vtkDataSet*> ShaderMapper::blocks() {
  if (GetNumberOfInputConnections(0) == 0) return {};
  return vtkCompositeDataSet::GetDataSets(GetInputDataObject(0, 0));
}

double* ShaderMapper::GetBounds() {
  boundsOfPoints(GetNumberOfInputConnections(0) > 0 ? GetInputDataObject(0, 0) : nullptr, Bounds);
  return Bounds;
}

void ShaderMapper::Render(vtkRenderer* renderer, vtkActor* actor) {
  if (renderer->GetSelector() != nullptr) return;
  magnification_ = gauge_.measure(*renderer);
  reportingOnce([&] { draw(*renderer, *actor); });
}

void ShaderMapper::reportingOnce(const std::function<void()>& work) {
  guarded(*this, [&] {
    try {
      work();
    } catch (const std::exception& error) {
      if (std::exchange(lastError_, error.what()) != error.what()) throw;
    }
  });
}

void ShaderMapper::ReleaseGraphicsResources(vtkWindow* /*window*/) {
  vertexArray_->ReleaseGraphicsResources();
}

std::vector<Vec3f> ShaderMapper::framed(std::span<const Vec3> points) {
  box_ = {};
  for (const Vec3& point : points) {
    if (isFinite(point)) box_.add(point);
  }
  frame_ = UnitFrame(box_);
  std::vector<Vec3f> positions(points.size());
  parallelEach(points.size(),
               [&](std::size_t i) { positions[i] = frame_.position(points[i]).as<float>(); });
  return positions;
}

vtkAbstractArray* ShaderMapper::colourArrayOf(vtkDataSet& block, int& cellFlag) {
  if (GetScalarVisibility() == 0 || LookupTable == nullptr) return nullptr;
  return GetAbstractScalars(&block, ScalarMode, ArrayAccessMode, ArrayId, ArrayName, cellFlag);
}

/// The tangents, if they are to give the colours. A solid colour other than white goes first, and
/// points with normals are no fibres.
vtkDataArray* ShaderMapper::directionsOf(vtkDataSet& block, vtkActor& actor) const {
  vtkDataArray* tangents = block.GetPointData()->GetArray("Tangents");
  const std::span<const double, 3> solid(actor.GetProperty()->GetDiffuseColor(), 3);
  const bool applies = coloursByDirection && std::ranges::min(solid) == 1 &&
                       block.GetPointData()->GetNormals() == nullptr &&
                       block.GetPointData()->HasArray("Normals") == 0 && tangents != nullptr &&
                       tangents->GetNumberOfComponents() == 3 && block.GetNumberOfPoints() > 0 &&
                       tangents->GetNumberOfTuples() >= block.GetNumberOfPoints();
  return applies ? tangents : nullptr;
}

ShaderMapper::Colours ShaderMapper::coloursOf(vtkDataSet& block, vtkActor& actor) {
  int cellFlag = 0;  // 0 for a point array, 1 for a cell array, 2 for field data.
  vtkAbstractArray* array = colourArrayOf(block, cellFlag);
  const vtkIdType needed =
      std::array<vtkIdType, 3>{block.GetNumberOfPoints(), block.GetNumberOfCells(), 1}[cellFlag];
  if (array != nullptr && needed > 0 && array->GetNumberOfTuples() >= needed) {
    LookupTable->Build();
    if (const auto mapped = vtk::TakeSmartPointer(LookupTable->MapScalars(array, ColorMode, -1))) {
      Colours colours{std::vector<Colour>(needed), cellFlag == 1};
      std::memcpy(colours.tuples.data(), mapped->GetPointer(0), needed * sizeof(Colour));
      return colours;
    }
  }
  if (vtkDataArray* tangents = directionsOf(block, actor)) {
    Colours colours{std::vector<Colour>(block.GetNumberOfPoints())};
    for (std::size_t point = 0; point < colours.tuples.size(); ++point) {
      std::array<double, 3> tangent{};
      tangents->GetTuple(static_cast<vtkIdType>(point), tangent.data());
      const double size = vtkMath::Norm(tangent.data());
      for (int i = 0; i < 3; ++i)
        colours.tuples[point][i] =
            vtkScalarsToColors::ColorToUChar(std::isnormal(size) ? std::abs(tangent[i]) / size : 1);
    }
    return colours;
  }
  Colour solid{};
  for (int i = 0; i < 3; ++i)
    solid[i] = vtkScalarsToColors::ColorToUChar(actor.GetProperty()->GetDiffuseColor()[i]);
  return {{solid}};
}

Stamp ShaderMapper::colourStamp(vtkActor& actor) {
  if (LookupTable != nullptr) LookupTable->Build();
  Stamp stamp{LookupTable != nullptr ? LookupTable->GetMTime() : 0,
              static_cast<std::uint64_t>(ColorMode)};
  for (int i = 0; i < 3; ++i)
    stamp.push_back(std::bit_cast<std::uint64_t>(actor.GetProperty()->GetDiffuseColor()[i]));
  for (vtkDataSet* block : blocks()) {
    int cellFlag = 0;
    vtkAbstractArray* array = colourArrayOf(*block, cellFlag);
    if (array == nullptr) array = directionsOf(*block, actor);
    stamp.push_back(array != nullptr ? array->GetMTime() : 0);
  }
  return stamp;
}

Matrix ShaderMapper::toEye(vtkRenderer& renderer, vtkActor& actor) const {
  Matrix matrix{};
  vtkMatrix4x4::Multiply4x4(renderer.GetActiveCamera()->GetModelViewTransformMatrix()->GetData(),
                            actor.GetMatrix()->GetData(), matrix.data());
  std::array<double, 4> centre{frame_.centre.x, frame_.centre.y, frame_.centre.z, 1};
  vtkMatrix4x4::MultiplyPoint(matrix.data(), centre.data(), centre.data());
  for (int row = 0; row < 3; ++row) matrix[4 * row + 3] = frame_.scale * centre[row];
  return matrix;
}

Range ShaderMapper::depthsOfBox(vtkRenderer& renderer, vtkActor& actor) const {
  const Matrix m = toEye(renderer, actor);
  Range depths;
  for (int corner = 0; corner < 8; ++corner)
    depths.add(-dot(Vec3{m[8], m[9], m[10]}, frame_.position(box_.corner(corner))) - m[11]);
  return depths;
}

vtkShaderProgram& ShaderMapper::ready(vtkRenderer& renderer, vtkActor& actor, Shaders shaders) {
  for (std::string* source : {&shaders.vertex, &shaders.fragment}) {
    vtkShaderProgram::Substitute(*source, "//Tetrascope::Lighting", Lighting);
    vtkShaderProgram::Substitute(*source, "//Tetrascope::RankBox", RankBox);
    vtkShaderProgram::Substitute(*source, "//Tetrascope::VertexPulling", VertexPulling);
  }
  vtkShaderProgram* program = openGLWindowOf(renderer).GetShaderCache()->ReadyShaderProgram(
      shaders.vertex.c_str(), shaders.fragment.c_str(), "");
  if (program == nullptr) throw Error("OpenGL could not compile Tetrascope's shaders.");

  const Matrix eye = toEye(renderer, actor);
  const Matrix projection = projectionOf(renderer, frame_.scale);
  setMatrix(*program, "toEye", eye);
  setNormalMatrix(*program, "normalsToEye", eye);
  setMatrix(*program, "toClip", projection);
  std::array<int, 4> viewport{};
  renderer.GetTiledSizeAndOrigin(&viewport[0], &viewport[1], &viewport[2], &viewport[3]);
  program->SetUniformf("pixelSize",
                       static_cast<float>(2 * magnification_ / (viewport[1] * projection[5])));
  vtkProperty& look = *actor.GetProperty();
  setUniform(*program, "material",
             {look.GetAmbient(), look.GetDiffuse(), look.GetSpecular(), look.GetSpecularPower()});
  vertexArray_->ShaderProgramChanged();
  vertexArray_->Bind();
  return *program;
}

void ShaderMapper::setAttribute(vtkShaderProgram& program, const char* name,
                                vtkOpenGLBufferObject& buffer, int vtkType, int components) {
  const std::size_t stride = components * vtkAbstractArray::GetDataTypeSize(vtkType);
  vertexArray_->AddAttributeArray(&program, &buffer, name, 0, stride, vtkType, components,
                                  vtkType != VTK_FLOAT);
}

}  // namespace tetrascope
