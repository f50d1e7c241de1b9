#include "Bridge/Output/ReadOriginal.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>

#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Pipeline/JoinPieces.h"
#include "Core/Frontend/PatchBounds.h"

namespace tetrascope {
namespace {

/// A piece's tree with none of its blocks, since every rank must have the same tree.
Dataset emptied(const Piece& piece) {
  Dataset dataset = piece.outline;
  dataset.blocks.resize(piece.blocks.size());
  for (DatasetNode& node : dataset.nodes)
    node.hostType = node.childCount == kNone ? -1 : node.hostType;
  return dataset;
}

}  // namespace

int typeOfOriginal(std::span<const Piece> pieces) {
  const Piece& first = pieces.front();
  return typeToWrite(first.outline.nodes[0],
                     first.blocks.empty() ? BlockKind{} : first.blocks[0].outline.kind);
}

std::optional<std::array<int, 6>> wholeExtentOf(std::span<const Piece> pieces) {
  std::optional<std::array<int, 6>> whole;
  for (const Piece& piece : pieces) {
    if (piece.outline.nodes[0].childCount != kNone || !piece.blocks[0].outline.isStructured())
      return {};
    const BlockMesh& mesh = piece.blocks[0].outline;
    if (mesh.pointCount() == 0) continue;
    if (!whole) whole = mesh.extent;
    for (std::size_t low = 0; low < 6; low += 2) {
      (*whole)[low] = std::min((*whole)[low], mesh.extent[low]);
      (*whole)[low + 1] = std::max((*whole)[low + 1], mesh.extent[low + 1]);
    }
  }
  return whole;
}

void readOriginal(TetlodFile& file, std::size_t step, const ArrayFilter& filter,
                  const Communicator& comm, OriginalWriter& writer, vtkDataObject& output) {
  const std::vector<Piece> pieces = file.pieces(step);
  const std::size_t ranks = wholeExtentOf(pieces) ? 1 : comm.size();
  const auto firstOf = [&](std::size_t rank) {
    return (pieces.size() * std::min(rank, ranks) + ranks - 1) / ranks;
  };
  const auto own = std::span(pieces).subspan(firstOf(comm.rank()),
                                             firstOf(comm.rank() + 1) - firstOf(comm.rank()));
  const std::vector<ArrayInfo> arrays = arraysOf(pieces, filter);
  const InheritedBounds bounds = file.inheritedBounds(step);
  std::vector<Dataset> datasets =
      own.empty() ? std::vector{emptied(pieces[0])} : file.original(step, own, filter);
  for (Dataset& dataset : datasets) addPatchBounds(dataset, arrays, bounds);
  const auto objects = writer.write(datasets);
  const vtkSmartPointer<vtkDataObject> whole =
      objects.size() == 1 ? objects[0]
                          : joinPieces({objects.begin(), objects.end()}, /*mergesPoints=*/false,
                                       /*keepsPartitions=*/true);
  if (whole == nullptr) return;
  if (whole->GetDataObjectType() != output.GetDataObjectType())
    throw Error(std::string("This step is a ") + whole->GetClassName() + ", where the first is a " +
                output.GetClassName() + ". A reader's output cannot change its type.");
  output.ShallowCopy(whole);
  if (objects[0] != nullptr && objects[0] != whole)
    output.GetFieldData()->PassData(objects[0]->GetFieldData());
  addMetrics(Metrics().addBounds(arrays, bounds), output);
}

}  // namespace tetrascope
