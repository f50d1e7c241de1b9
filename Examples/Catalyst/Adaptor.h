#pragma once

#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "Plume.h"

class vtkCPProcessor;

/// Hands the simulation's grid to Catalyst scripts, as the channel "grid". Nothing here knows about
/// Tetrascope: the scripts use it, and ParaView finds it through PV_PLUGIN_PATH.
class Adaptor {
 public:
  /// Throws std::runtime_error if a script cannot be loaded.
  explicit Adaptor(const std::vector<std::string>& scripts);
  ~Adaptor();
  Adaptor(const Adaptor&) = delete;
  Adaptor& operator=(const Adaptor&) = delete;

  /// Returns false if a script fails.
  bool process(Plume& plume, int step);

 private:
  vtkSmartPointer<vtkCPProcessor> processor_;
};
