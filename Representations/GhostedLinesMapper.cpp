#include "Representations/GhostedLinesMapper.h"

#include <vtkActor.h>
#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLBufferObject.h>
#include <vtkOpenGLRenderPass.h>
#include <vtkOpenGLVertexArrayObject.h>
#include <vtkProperty.h>

#include <utility>

#include "Bridge/Input/ReadLines.h"
#include "Core/Base/Parallel.h"
#include "GhostFS.h"
#include "GhostVS.h"
#include "Representations/OpenGL.h"
#include "RibbonFS.h"
#include "RibbonVS.h"

namespace tetrascope {
namespace {

/// For each point, the arc length along its line. Each line starts at a pseudo-random value, or the
/// lines' marks would stand in rows.
std::vector<double> arcLengthsOf(const Polylines& lines) {
  std::vector<double> lengths(lines.points.size());
  parallelEach(lines.size(), [&](std::size_t line) {
    const Index first = lines.starts[line];
    const Index end = lines.starts[line + 1];
    for (Index i = first + 1; i < end; ++i) {
      const double step = length(lines.points[i] - lines.points[i - 1]);
      lengths[i] = lengths[i - 1] + (std::isfinite(step) ? step : 0);
    }
    if (first == end) return;
    const double shift = lengths[end - 1] * static_cast<double>(mixBits(line) >> 40) * 0x1p-24;
    for (Index i = first; i < end; ++i) lengths[i] -= shift;
  });
  return lengths;
}

void appendTangents(const Polylines& lines, std::vector<Vec3f>& tangents) {
  const std::size_t first = tangents.size();
  tangents.resize(first + lines.points.size());
  parallelEach(lines.size(), [&](std::size_t line) {
    const Index start = lines.starts[line];
    const Index end = lines.starts[line + 1];
    for (Index i = start; i < end; ++i) {
      const Vec3 chord =
          lines.points[i + 1 < end ? i + 1 : i] - lines.points[i > start ? i - 1 : i];
      const Vec3 unit = 1 / length(chord) * chord;
      if (isFinite(unit)) tangents[first + i] = unit.as<float>();
    }
  });
}

vtkDataArray* selectionOf(vtkDataSet& block) {
  vtkDataArray* flags = block.GetCellData()->GetArray("Selected");
  return flags != nullptr && flags->GetNumberOfTuples() >= block.GetNumberOfCells() ? flags
                                                                                    : nullptr;
}

std::vector<vtkOpenGLRenderPass*> passesOf(vtkProp& prop) {
  std::vector<vtkOpenGLRenderPass*> passes;
  vtkInformation* keys = prop.GetPropertyKeys();
  auto* key = vtkOpenGLRenderPass::RenderPasses();
  for (int i = 0; keys != nullptr && i < keys->Length(key); ++i)
    passes.push_back(vtkOpenGLRenderPass::SafeDownCast(keys->Get(key, i)));
  return passes;
}

}  // namespace

vtkStandardNewMacro(GhostedLinesMapper);

GhostedLinesMapper::GhostedLinesMapper() = default;
GhostedLinesMapper::~GhostedLinesMapper() = default;

void GhostedLinesMapper::uploadShape(vtkOpenGLRenderWindow& window) {
  std::vector<Vec3> points;
  std::vector<Vec3f> tangents;
  std::vector<double> lengths;
  lines_.clear();
  for (vtkDataSet* block : blocks()) {
    DataSetLines& read = lines_.emplace_back(readLines(*block));
    appendTangents(read.lines, tangents);
    std::ranges::copy(arcLengthsOf(read.lines), std::back_inserter(lengths));
    std::ranges::copy(std::exchange(read.lines.points, {}), std::back_inserter(points));
  }
  if (points.empty()) return;
  const std::vector<Vec3f> positions = framed(points);
  std::vector<std::array<float, 4>> joints(points.size());
  parallelEach(joints.size(), [&](std::size_t i) {
    joints[i] = {positions[i].x, positions[i].y, positions[i].z,
                 static_cast<float>(frame_.scale * lengths[i])};
  });
  positions_->Upload(positions, vtkOpenGLBufferObject::ArrayBuffer);
  joints_.assign(window, joints);
  tangents_.assign(window, tangents);
}

void GhostedLinesMapper::uploadSelection(vtkOpenGLRenderWindow& window) {
  std::vector<Index> selected;
  std::vector<Index> ghosts;
  std::size_t vertexCount = 0;
  for (const DataSetLines& read : lines_) vertexCount += read.pointIds.size() + read.cellIds.size();
  ghosts.reserve(vertexCount);
  Index first = 0;
  auto read = lines_.begin();
  for (vtkDataSet* block : blocks()) {
    vtkDataArray* flags = selectionOf(*block);
    const std::vector<Index>& starts = read->lines.starts;
    for (std::size_t line = 0; line < read->cellIds.size(); ++line) {
      const bool isSelected = flags == nullptr || flags->GetComponent(read->cellIds[line], 0) != 0;
      if (starts[line + 1] - starts[line] < 2) continue;
      std::vector<Index>& points = isSelected ? selected : ghosts;
      for (Index i = starts[line]; i < starts[line + 1] - Index{isSelected}; ++i)
        points.push_back(first + i);
      if (!isSelected) ghosts.push_back(kNone);
    }
    first += starts.back();
    ++read;
  }
  segments_.assign(window, selected);
  segmentCount_ = selected.size();
  if (!ghosts.empty()) ghosts_->Upload(ghosts, vtkOpenGLBufferObject::ElementArrayBuffer);
  ghostIndexCount_ = ghosts.size();
}

void GhostedLinesMapper::uploadColours(vtkOpenGLRenderWindow& window, vtkActor& actor) {
  std::vector<Colour> all;
  auto read = lines_.begin();
  for (vtkDataSet* block : blocks()) {
    const Colours colours = coloursOf(*block, actor);
    for (std::size_t line = 0; line < read->cellIds.size(); ++line) {
      for (Index i = read->lines.starts[line]; i < read->lines.starts[line + 1]; ++i)
        all.push_back(colours.at(read->pointIds[i], read->cellIds[line]));
    }
    ++read;
  }
  colours_.assign(window, all);
}

vtkShaderProgram& GhostedLinesMapper::readyInRankBox(vtkRenderer& renderer, vtkActor& actor,
                                                     Shaders shaders) {
  vtkShaderProgram& program = ready(renderer, actor, std::move(shaders));
  setRankBox(program, renderer, settings.rankBox, frame_.scale);
  return program;
}

void GhostedLinesMapper::draw(vtkRenderer& renderer, vtkActor& actor) {
  vtkOpenGLRenderWindow& window = openGLWindowOf(renderer);
  Stamp shape;
  Stamp selection{0};
  for (vtkDataSet* block : blocks()) {
    std::ranges::copy(shapeStamp(*block), std::back_inserter(shape));
    selection.push_back(selectionOf(*block) != nullptr ? selectionOf(*block)->GetMTime() : 0);
  }
  if (shape != shapeStamp_) {
    segmentCount_ = ghostIndexCount_ = 0;
    for (Stamp* stamp : {&shapeStamp_, &selectionStamp_, &colourStamp_}) stamp->clear();
    uploadShape(window);
    shapeStamp_ = shape;
  }
  if (selection != selectionStamp_) {
    uploadSelection(window);
    selectionStamp_ = selection;
  }
  if (segmentCount_ == 0) return;
  if (const Stamp colours = colourStamp(actor); colours != colourStamp_) {
    uploadColours(window, actor);
    colourStamp_ = colours;
  }

  vtkShaderProgram& program = readyInRankBox(renderer, actor, {RibbonVS, RibbonFS});
  const ScopedTexture segments(program, "segments", segments_.texture());
  const ScopedTexture joints(program, "joints", joints_.texture());
  const ScopedTexture tangents(program, "tangents", tangents_.texture());
  const ScopedTexture colours(program, "colours", colours_.texture());
  // A line thinner than this many pixels has no room for shading.
  constexpr float kMinWidth = 3.0F;
  const float radius = std::max(kMinWidth, actor.GetProperty()->GetLineWidth()) / 2;
  // An arrow must stand out from a thick line by a factor, and from a thin one by some pixels.
  constexpr float kArrowFactor = 1.5F;
  constexpr float kArrowPixels = 3;
  const float arrowRadius = kArrowFactor * radius + kArrowPixels;
  const auto haloWidth =
      static_cast<float>(settings.halo == Halo::None ? 0 : std::max(0.0, settings.haloWidth));
  const double phase = settings.time * settings.haloSpeed;
  program.SetUniformi("halo", static_cast<int>(settings.halo));
  program.SetUniform3f("haloColour", settings.haloColour.data());
  program.SetUniformf("haloWidth", haloWidth);
  program.SetUniformf("radius", radius);
  program.SetUniformf("arrowRadius", arrowRadius);
  program.SetUniformf("reach", haloWidth + (settings.halo == Halo::Arrows ? arrowRadius : radius));
  program.SetUniformf("phase", static_cast<float>(phase - std::floor(phase)));
  quads_.draw(program, 0, segmentCount_);
  vertexArray_->Release();
}

void GhostedLinesMapper::renderGhosts(vtkRenderer& renderer, vtkActor& actor, vtkProp& prop) {
  if (ghostIndexCount_ > 0) reportingOnce([&] { drawGhosts(renderer, actor, prop); });
}

// Layers of one colour blend to the same result in any order, so ghosts need no sorting.
void GhostedLinesMapper::drawGhosts(vtkRenderer& renderer, vtkActor& actor, vtkProp& prop) {
  const std::vector<vtkOpenGLRenderPass*> passes = passesOf(prop);
  Shaders shaders{GhostVS, GhostFS};
  std::string noGeometryShader;
  for (vtkOpenGLRenderPass* pass : passes)
    pass->PostReplaceShaderValues(shaders.vertex, noGeometryShader, shaders.fragment, this, &prop);
  vtkShaderProgram& program = readyInRankBox(renderer, actor, shaders);
  for (vtkOpenGLRenderPass* pass : passes)
    pass->SetShaderParameters(&program, this, &prop, vertexArray_);
  setAttribute(program, "position", *positions_, VTK_FLOAT, 3);
  const auto [red, green, blue] = settings.ghostColour;
  // Not every driver has wide lines, so in a magnified picture the ghosts are more opaque instead.
  const double opacity = std::min(1.0, magnification_ * settings.ghostOpacity);
  setUniform(program, "ghostColour", {red, green, blue, opacity});
  // VTK caches the width, and would not set it again for other lines.
  GLfloat width = 1;
  glGetFloatv(GL_LINE_WIDTH, &width);
  glLineWidth(1);
  ghosts_->Bind();
  glEnable(GL_PRIMITIVE_RESTART);
  glPrimitiveRestartIndex(kNone);
  glDrawElements(GL_LINE_STRIP, static_cast<GLsizei>(ghostIndexCount_), GL_UNSIGNED_INT, nullptr);
  glDisable(GL_PRIMITIVE_RESTART);
  glLineWidth(width);
  vertexArray_->Release();
}

void GhostedLinesMapper::ReleaseGraphicsResources(vtkWindow* window) {
  const ScopedContext context(window);
  for (DataTexture* texture : {&joints_, &tangents_, &colours_, &segments_})
    texture->releaseGraphicsResources(window);
  quads_.releaseGraphicsResources();
  positions_->ReleaseGraphicsResources();
  ghosts_->ReleaseGraphicsResources();
  shapeStamp_.clear();
  lines_.clear();
  segmentCount_ = ghostIndexCount_ = 0;
  Superclass::ReleaseGraphicsResources(window);
}

}  // namespace tetrascope
