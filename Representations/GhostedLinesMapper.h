#pragma once

#include "Bridge/Input/ReadLines.h"
#include "Representations/DataTexture.h"
#include "Representations/QuadBatches.h"
#include "Representations/RankBoxes.h"
#include "Representations/ShaderMapper.h"

namespace tetrascope {

/// Draws the lines whose cell array Selected is not 0 as shaded tubes with halos, and on request
/// the others as faint, translucent ghosts (Sondershaus 2007, 7.3.2 and 7.3.3). Without that array,
/// all lines are selected.
class GhostedLinesMapper : public ShaderMapper {
 public:
  static GhostedLinesMapper* New();
  vtkTypeMacro(GhostedLinesMapper, ShaderMapper);

  /// The numbers must match those in RibbonFS.glsl and in the proxy's XML.
  enum class Halo { None, Solid, Stippled, Arrows };

  struct Settings {
    std::array<double, 3> ghostColour{1, 1, 1};
    double ghostOpacity = 0;
    Halo halo = Halo::Solid;
    std::array<double, 3> haloColour{};
    double haloWidth = 0;  ///< On each side, in pixels.
    double haloSpeed = 0;  ///< How many marks pass a point per unit of time.
    double time = 0;
    Box rankBox = kAllSpace;  ///< Fragments outside it are left to other ranks.
  } settings;

  /// Call this after the opaque geometry. `prop` carries the render passes that are under way, if
  /// any.
  void renderGhosts(vtkRenderer& renderer, vtkActor& actor, vtkProp& prop);

  void ReleaseGraphicsResources(vtkWindow* window) override;

 private:
  GhostedLinesMapper();
  ~GhostedLinesMapper() override;

  vtkShaderProgram& readyInRankBox(vtkRenderer& renderer, vtkActor& actor, Shaders shaders);
  void draw(vtkRenderer& renderer, vtkActor& actor) override;
  void drawGhosts(vtkRenderer& renderer, vtkActor& actor, vtkProp& prop);
  void uploadShape(vtkOpenGLRenderWindow& window);
  void uploadSelection(vtkOpenGLRenderWindow& window);
  void uploadColours(vtkOpenGLRenderWindow& window, vtkActor& actor);

  std::vector<DataSetLines> lines_;   ///< By block, without the positions.
  DataTexture joints_{VTK_FLOAT, 4};  ///< Each point's position and arc length.
  DataTexture tangents_{VTK_FLOAT, 3};
  DataTexture colours_{VTK_UNSIGNED_CHAR, 4};
  DataTexture segments_{VTK_UNSIGNED_INT, 1};  ///< The first point of each selected segment.
  std::size_t segmentCount_ = 0;
  QuadBatches quads_;
  vtkNew<vtkOpenGLBufferObject> positions_;
  vtkNew<vtkOpenGLBufferObject> ghosts_;  ///< Line strips, with a primitive restart between them.
  std::size_t ghostIndexCount_ = 0;
  Stamp shapeStamp_;
  Stamp selectionStamp_;
  Stamp colourStamp_;
};

}  // namespace tetrascope
