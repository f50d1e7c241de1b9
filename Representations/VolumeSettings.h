#pragma once

#include <vtkPiecewiseFunction.h>
#include <vtkScalarsToColors.h>
#include <vtkSmartPointer.h>

#include "Bridge/Input/SelectBlocks.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Rendering/Lighting.h"
#include "Core/Rendering/ViewDependentCut.h"

namespace tetrascope {

/// What projects the cells. The numbers must match the proxy's XML.
enum class Rasterizer { Automatic, OpenGL, Processor };

/// How an opacity `a` becomes an extinction per unit distance: as `a`, or as -ln(1 - a). ParaView's
/// "Volume" takes the first for unstructured grids, and the second for images.
enum class OpacityConvention { Linear, Logarithmic };

/// The properties of "Multiresolution Volume" and "Multiresolution Surface", which every frame
/// reads anew.
struct VolumeSettings {
  // These must match the defaults in the proxy's XML.
  static constexpr double kDefaultTolerance = 1.5;
  static constexpr int kDefaultStillBudget = 5'000'000;
  static constexpr int kDefaultInteractiveBudget = 100'000;
  static constexpr double kDefaultPixelTolerance = 1;

  std::optional<ArrayChoice> array;  ///< With none, the colour is solid.
  vtkSmartPointer<vtkScalarsToColors> colours;
  std::array<double, 3> solidColour{1, 1, 1};
  bool mapsScalars = true;
  BlockSelection blocks;
  ConvexRegion clip;
  double errorTolerance = kDefaultTolerance;  ///< See `ViewGoal::tolerance`.
  int stillBudget = kDefaultStillBudget;      ///< In cells, as is `interactiveBudget`.
  int interactiveBudget = kDefaultInteractiveBudget;
  double interactiveFrameRate = 0;
  int cacheMegabytes = 0;
  bool freezeView = false;  ///< Keep selecting the cut for the last camera.
  /// A further time step has come since the tolerance was set.
  bool isPlaying = false;

  // These are for the volume alone.
  vtkSmartPointer<vtkPiecewiseFunction> opacities;
  double unitDistance = 1;
  OpacityConvention opacityConvention = OpacityConvention::Linear;
  bool mapsComponentsTogether = false;
  std::optional<ArrayChoice> opacityArray;  ///< With none, the colours' array gives the opacity.
  int opacityComponent = 0;                 ///< One past the last stands for the magnitude.
  BlendMode blendMode = BlendMode::Composite;
  bool shade = false;
  Lighting lighting;  ///< Only its material is set.
  bool silhouettes = false;
  std::array<double, 3> silhouetteColour{1, 1, 1};
  bool showPatches = false;
  Rasterizer rasterizer = Rasterizer::Automatic;

  // These are for the surface alone.
  bool showBoundary = true;
  std::optional<ArrayChoice> isoArray;
  std::vector<double> isoLevels;
  double pixelTolerance = kDefaultPixelTolerance;

  /// Whether interactive frames follow the frame rate rather than their budget.
  bool isPaced() const { return interactiveBudget == kDefaultInteractiveBudget; }

  /// Whether the user has asked for something that a plain mesh of so many cells cannot give. A
  /// raised tolerance asks for speed, which a build for each time step would not bring.
  bool needsHierarchy(std::size_t cells, bool isInteractive) const {
    const auto exceeds = [&](int budget) {
      return cells > static_cast<std::size_t>(std::max(0, budget));
    };
    const bool isRaised =
        errorTolerance > kDefaultTolerance || pixelTolerance > kDefaultPixelTolerance;
    return showPatches || freezeView || (isRaised && !isPlaying) ||
           (stillBudget != kDefaultStillBudget && exceeds(stillBudget)) ||
           (isInteractive && !isPaced() && exceeds(interactiveBudget));
  }

  /// Whether a rank needs more than the cells of its own region. The boundary of those is not the
  /// domain's, their extreme is not the ray's, and their means at a vertex are not the mesh's.
  bool needsAllRanks() const {
    return silhouettes || blendMode != BlendMode::Composite ||
           (!isoLevels.empty() && isoArray && isoArray->association == Association::Cells);
  }

  /// The goal of a still frame.
  ViewGoal goal() const {
    return {errorTolerance, static_cast<std::size_t>(std::max(0, stillBudget)), silhouettes, clip};
  }
};

}  // namespace tetrascope
