#pragma once

#include <functional>
#include <random>

#include "Core/Mesh/TetMesh.h"

// Test meshes, and measurements that use none of the algorithms under test.
namespace tetrascope::testing {

using Random = std::mt19937;

double uniform(Random& random, double low = 0, double high = 1);

/// The unit cube as `side` cubed blocks of six cells, less those whose centres `keep` refuses.
TetMesh cube(int side, const std::function<bool(const Vec3&)>& keep = {});

/// A jittered, bent and graded cube with a tunnel, a cavity or a notch, and the point array "f",
/// which mixes waves, a step and noise.
TetMesh randomMesh(unsigned seed, int side);

void addPointArray(TetMesh& mesh, const std::string& name,
                   const std::function<double(const Vec3&)>& valueAt);
void addCellArray(TetMesh& mesh, const std::string& name,
                  const std::function<double(const Vec3&)>& valueAt);

/// A crack, an overlap or a change of topology shows in one of these.
struct Soundness {
  int notPositive = 0;
  int badFaces = 0;  ///< With more than two cells, or two on one side.
  int boundaryEuler = 0;
  int euler = 0;
  double volume = 0;
  double area = 0;
};

Soundness soundness(const TetMesh& mesh);

/// Also expects no new faults.
void expectSameTopology(const TetMesh& before, const TetMesh& after);

/// The cells as sorted lists of positions and values, which no renumbering changes.
std::vector<std::vector<double>> canonical(const TetMesh& mesh);

/// The largest difference in one array, found by clipping every pair of cells whose boxes meet.
double exactLargestError(const TetMesh& original, const TetMesh& other, std::size_t array);

}  // namespace tetrascope::testing
