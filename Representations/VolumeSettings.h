#pragma once

#include <vtkPiecewiseFunction.h>
#include <vtkScalarsToColors.h>
#include <vtkSmartPointer.h>

#include "Bridge/Pipeline/Guard.h"
#include "Core/Rendering/ViewDependentCut.h"

namespace tetrascope {

/// What projects the cells. The numbers must match the proxy's XML.
enum class Rasterizer { Automatic, OpenGL, Processor };

/// The properties of "Multiresolution Volume", which every frame reads anew.
struct VolumeSettings {
  // These must match the defaults in the proxy's XML.
  static constexpr double kDefaultTolerance = 1.5;
  static constexpr int kDefaultStillBudget = 5'000'000;
  static constexpr int kDefaultInteractiveBudget = 100'000;

  std::optional<ArrayChoice> array;  ///< With none, the volume is uniform.
  vtkSmartPointer<vtkScalarsToColors> colours;
  vtkSmartPointer<vtkPiecewiseFunction> opacities;
  std::array<double, 3> solidColour{1, 1, 1};
  double unitDistance = 1;
  double errorTolerance = kDefaultTolerance;  ///< See `ViewGoal::tolerance`.
  int stillBudget = kDefaultStillBudget;      ///< In cells, as is `interactiveBudget`.
  int interactiveBudget = kDefaultInteractiveBudget;
  double interactiveFrameRate = 0;
  int cacheMegabytes = 0;
  bool silhouettes = false;
  std::array<double, 3> silhouetteColour{1, 1, 1};
  bool showPatches = false;
  bool freezeView = false;  ///< Keep selecting the cut for the last camera.
  Rasterizer rasterizer = Rasterizer::Automatic;
  /// A further time step has come since the tolerance was set.
  bool isPlaying = false;

  /// Whether interactive frames follow the frame rate rather than their budget.
  bool isPaced() const { return interactiveBudget == kDefaultInteractiveBudget; }

  /// Whether the user has asked for something that a plain mesh of so many cells cannot give. A
  /// raised tolerance asks for speed, which a build for each time step would not bring.
  bool needsHierarchy(std::size_t cells, bool isInteractive) const {
    const auto exceeds = [&](int budget) {
      return cells > static_cast<std::size_t>(std::max(0, budget));
    };
    return showPatches || freezeView || (errorTolerance > kDefaultTolerance && !isPlaying) ||
           (stillBudget != kDefaultStillBudget && exceeds(stillBudget)) ||
           (isInteractive && !isPaced() && exceeds(interactiveBudget));
  }

  /// The goal of a still frame.
  ViewGoal goal() const {
    return {errorTolerance, static_cast<std::size_t>(std::max(0, stillBudget)), silhouettes};
  }
};

}  // namespace tetrascope
