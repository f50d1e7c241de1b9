#pragma once

#include <vtkPointSet.h>
#include <vtkSmartPointer.h>

#include <map>

#include "Bridge/Pipeline/Guard.h"
#include "Core/Frontend/JoinedMesh.h"

namespace tetrascope {

class SplitCache;

/// What a volume may need beyond its mesh.
struct Reading {
  bool addsCentres = false;     ///< Appends the array kCentresArray, as `fitToCentres` needs it.
  SplitCache* cache = nullptr;  ///< It may know the split. It is used on a single rank only.
};

/// Reads one rank's partition of any dataset or composite dataset, as a collective call. All ranks
/// get the same arrays, and split their cells so that they conform. `role` names the input in
/// messages.
template <std::size_t N>
JoinedMesh<N> readJoinedMesh(vtkDataObject& input, const Communicator& comm,
                             const std::string& role, const Reading& reading);

/// The output blocks that stand for some of the input's, by block id, instead of their part of a
/// result.
using Replacements = std::map<Index, vtkSmartPointer<vtkPointSet>>;

/// Writes a result in the structure of the input that `joined` was read from. `output` must come
/// from `newOutputFor` that input, with the same `dataSetType`.
template <std::size_t N>
void writeLike(vtkDataObject& input, const JoinedMesh<N>& joined, const Mesh<N>& result,
               vtkDataObject& output, int dataSetType, const Replacements& replacements = {});

/// What becomes of the cells that have no place in the mesh, such as a volume's boundary patches.
enum class OtherCells {
  LeftOut,       ///< A note says how many there are.
  KeptByCaller,  ///< The caller keeps them in another way, so nothing is said.
};

/// A filter's input as one mesh. The input must outlive this object.
template <std::size_t N>
class InputMesh : public JoinedMesh<N> {
 public:
  explicit InputMesh(vtkDataObject& input, const std::string& role = "input")
      : InputMesh(input, kSingleRank, role) {}

  InputMesh(vtkDataObject& input, const Communicator& comm, const std::string& role = "input")
      : InputMesh(input, comm, OtherCells::LeftOut, role) {}

  InputMesh(vtkDataObject& input, const Communicator& comm, OtherCells others,
            const std::string& role = "input")
      : JoinedMesh<N>(readJoinedMesh<N>(input, comm, role, {})), input_(input) {
    if (others == OtherCells::LeftOut) this->noteLeftOut(messagesOf(input), this->leftOut());
  }

  /// This is for each time step of a volume, and so says nothing of what is left out.
  InputMesh(vtkDataObject& input, const Communicator& comm, SplitCache& cache)
      : JoinedMesh<N>(readJoinedMesh<N>(input, comm, "input", {.cache = &cache})), input_(input) {}

  void writeLikeInput(const Mesh<N>& result, vtkDataObject& output,
                      int dataSetType = VTK_UNSTRUCTURED_GRID) const {
    writeLike(input_, *this, result, output, dataSetType);
  }

 private:
  vtkDataObject& input_;
};

/// Each leaf of a composite dataset in turn, with null for one that is no dataset. Any other input
/// is its own only leaf.
std::vector<vtkDataSet*> leavesOf(vtkDataObject& input);

using InputVolume = InputMesh<4>;
using InputSurface = InputMesh<3>;

/// Whether any block has a three-dimensional cell.
bool hasVolumeCells(vtkDataObject& input);

/// A new, empty output: a composite dataset if the input is one, and otherwise a dataset of the
/// given VTK type.
vtkSmartPointer<vtkDataObject> newOutputFor(vtkDataObject* input, int dataSetType);

}  // namespace tetrascope
