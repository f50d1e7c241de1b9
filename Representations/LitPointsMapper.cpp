#include "Representations/LitPointsMapper.h"

#include <vtkActor.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkIdList.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLBufferObject.h>
#include <vtkOpenGLVertexArrayObject.h>
#include <vtkPointData.h>
#include <vtkProperty.h>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Weld.h"
#include "PointFS.h"
#include "PointVS.h"
#include "Representations/OpenGL.h"

namespace tetrascope {
namespace {

/// A unit vector, then 1 for a normal or -1 for a tangent, in normalized integers. All are 0 for
/// neither.
using Direction = std::array<std::int16_t, 4>;

vtkDataArray* vectorsOf(vtkDataSet& block, const char* name, int role) {
  for (vtkDataArray* array :
       {block.GetPointData()->GetArray(name), block.GetPointData()->GetAttribute(role)}) {
    if (array != nullptr && array->GetNumberOfComponents() == 3 &&
        array->GetNumberOfTuples() >= block.GetNumberOfPoints())
      return array;
  }
  return nullptr;
}

Direction directionAt(vtkDataArray* array, std::size_t point, double kind) {
  if (array == nullptr) return {};
  std::array<double, 3> tuple{};
  array->GetTuple(static_cast<vtkIdType>(point), tuple.data());
  const Vec3 vector{tuple[0], tuple[1], tuple[2]};
  const Vec3 unit = 1 / length(vector) * vector;
  if (!isFinite(unit) || unit == Vec3{}) return {};
  const auto packed = [](double x) { return static_cast<std::int16_t>(x * INT16_MAX); };
  return {packed(unit.x), packed(unit.y), packed(unit.z), packed(kind)};
}

/// A pseudo-random number from 0 to 1 that decides whether a point is thinned out. It depends on
/// the position alone, so it is the same in every frame and on any number of ranks.
float diceAt(const Vec3& position) {
  constexpr int kBits = std::numeric_limits<float>::digits;
  return std::ldexp(static_cast<float>(mixBits(hashOf(position)) >> (64 - kBits)), -kBits);
}

/// For each point, the last cell that uses it, or cell 0 if none does.
std::vector<vtkIdType> cellOfEachPoint(vtkDataSet& block) {
  std::vector<vtkIdType> cells(block.GetNumberOfPoints());
  vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0; cell < block.GetNumberOfCells(); ++cell) {
    block.GetCellPoints(cell, points);
    for (const vtkIdType point : *points) cells.at(point) = cell;
  }
  return cells;
}

}  // namespace

vtkStandardNewMacro(LitPointsMapper);

LitPointsMapper::LitPointsMapper() = default;
LitPointsMapper::~LitPointsMapper() = default;

void LitPointsMapper::uploadShape() {
  std::vector<Vec3> points;
  std::vector<Direction> directions;
  std::vector<float> dice;
  areaPerPoint_ = 0;
  for (vtkDataSet* block : blocks()) {
    vtkDataArray* area = block->GetFieldData()->GetArray("AreaPerPoint");
    if (area != nullptr && area->GetNumberOfValues() > 0) areaPerPoint_ = area->GetComponent(0, 0);
    vtkDataArray* normals = vectorsOf(*block, "Normals", vtkDataSetAttributes::NORMALS);
    vtkDataArray* tangents = vectorsOf(*block, "Tangents", vtkDataSetAttributes::TANGENTS);
    const std::size_t first = points.size();
    points.resize(first + block->GetNumberOfPoints());
    directions.resize(points.size());
    dice.resize(points.size());
    parallelEach(points.size() - first, [&](std::size_t i) {
      std::array<double, 3> p{};
      block->GetPoint(static_cast<vtkIdType>(i), p.data());
      points[first + i] = {p[0], p[1], p[2]};
      dice[first + i] = diceAt(points[first + i]);
      const Direction normal = directionAt(normals, i, 1);
      directions[first + i] = normal[3] != 0 ? normal : directionAt(tangents, i, -1);
    });
  }
  count_ = points.size();
  if (count_ == 0) return;
  positions_->Upload(framed(points), vtkOpenGLBufferObject::ArrayBuffer);
  directions_->Upload(directions, vtkOpenGLBufferObject::ArrayBuffer);
  dice_->Upload(dice, vtkOpenGLBufferObject::ArrayBuffer);
}

void LitPointsMapper::uploadColours(vtkActor& actor) {
  std::vector<Colour> all;
  all.reserve(count_);
  for (vtkDataSet* block : blocks()) {
    const Colours colours = coloursOf(*block, actor);
    const auto cells = colours.onCells ? cellOfEachPoint(*block) : std::vector<vtkIdType>();
    for (vtkIdType point = 0, count = block->GetNumberOfPoints(); point < count; ++point)
      all.push_back(colours.at(point, colours.onCells ? cells[point] : 0));
  }
  colours_->Upload(all, vtkOpenGLBufferObject::ArrayBuffer);
}

void LitPointsMapper::draw(vtkRenderer& renderer, vtkActor& actor) {
  Stamp shape;
  for (vtkDataSet* block : blocks()) shape.push_back(block->GetMTime());
  if (shape != shapeStamp_) {
    uploadShape();
    shapeStamp_ = shape;
    colourStamp_.clear();
  }
  if (count_ == 0) return;
  if (const Stamp colours = colourStamp(actor); colours != colourStamp_) {
    uploadColours(actor);
    colourStamp_ = colours;
  }

  vtkShaderProgram& program = ready(renderer, actor, {PointVS, PointFS});
  setAttribute(program, "position", *positions_, VTK_FLOAT, 3);
  setAttribute(program, "direction", *directions_, VTK_SHORT, 4);
  setAttribute(program, "dice", *dice_, VTK_FLOAT, 1);
  setAttribute(program, "colour", *colours_, VTK_UNSIGNED_CHAR, 4);
  const Range depths = depthsOfBox(renderer, actor);
  program.SetUniform2f("depths", std::array{static_cast<float>(std::max(0.0, depths.low)),
                                            static_cast<float>(depths.high)}
                                     .data());
  program.SetUniformf("thinning", static_cast<float>(std::clamp(depthThinning, 0.0, 1.0)));
  program.SetUniformf("pointSize", std::max(1.0F, actor.GetProperty()->GetPointSize()));
  program.SetUniformf("magnification", static_cast<float>(magnification_));
  const bool isLimited = coverage < 1 && areaPerPoint_ > 0;
  program.SetUniformf("allowedArea",
                      isLimited ? static_cast<float>(std::max(0.0, coverage) * areaPerPoint_ *
                                                     frame_.scale * frame_.scale)
                                : -1);
  glEnable(GL_PROGRAM_POINT_SIZE);
  glDrawArrays(GL_POINTS, 0, static_cast<GLsizei>(count_));
  glDisable(GL_PROGRAM_POINT_SIZE);
  vertexArray_->Release();
}

void LitPointsMapper::ReleaseGraphicsResources(vtkWindow* window) {
  for (vtkOpenGLBufferObject* buffer :
       {positions_.Get(), directions_.Get(), dice_.Get(), colours_.Get()})
    buffer->ReleaseGraphicsResources();
  shapeStamp_.clear();
  count_ = 0;
  Superclass::ReleaseGraphicsResources(window);
}

}  // namespace tetrascope
