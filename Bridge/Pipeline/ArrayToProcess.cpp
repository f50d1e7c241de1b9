#include "Bridge/Pipeline/ArrayToProcess.h"

#include "Bridge/Pipeline/Guard.h"
#include "Core/Base/Error.h"

namespace tetrascope {

const Array& arrayToProcess(vtkAlgorithm& algorithm, const TetMesh& mesh, int components,
                            const char* property) {
  if (const auto choice = chosenArray(algorithm, 0))
    return mesh.arrays[findArray(mesh.arrayInfos(), choice->name, choice->association)];
  const Array* best = nullptr;
  for (const Array& array : mesh.arrays) {
    if (array.components != components || array.isLabel) continue;
    if (best == nullptr || (best->hostRoles == 0 && array.hostRoles != 0)) best = &array;
  }
  if (best != nullptr) return *best;
  throw Error(std::string(property) + " is not set, and the input has no " +
              (components == 1 ? "scalar" : "vector") + " array.");
}

}  // namespace tetrascope
