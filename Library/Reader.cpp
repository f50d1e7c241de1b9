#include "tetrascope/Reader.h"

#include <mutex>

#include "Core/Base/Error.h"
#include "Core/Formats/Tetlod/TetlodFile.h"
#include "Core/Frontend/CutReport.h"
#include "Core/Frontend/KeptCut.h"
#include "Core/Frontend/PatchBounds.h"
#include "Library/Export.h"
#include "Library/Import.h"

namespace tetrascope {
namespace {

std::vector<std::string> namesOn(Association association, const TetlodFile& file) {
  std::vector<std::string> names;
  for (const ArrayInfo& array : file.arrays()) {
    if (array.association == association) names.push_back(array.name);
  }
  return names;
}

}  // namespace

struct Reader::State {
  std::shared_ptr<TetlodFile> file;

  std::mutex mutex;  ///< Guards the two members below.
  KeptCut cut;
  std::pair<std::size_t, ArraySelection> cutFrom;

  std::vector<Piece> piecesOf(std::size_t step) const {
    if (step >= file->times().size())
      throw Error("There is no step " + std::to_string(step) + ": the file has " +
                  std::to_string(file->times().size()) + ", counted from 0.");
    return file->pieces(step);
  }

  std::vector<ArrayInfo> storedArrays(std::span<const Piece> pieces) const {
    return pieces.empty() ? file->arrays() : arraysOf(pieces);
  }

  /// Throws an Error if a name is not among the `stored` arrays.
  static ArrayFilter filterOf(const ArraySelection& names, std::span<const ArrayInfo> stored) {
    if (!names) return {};
    findArrays(stored, *names);
    return [names = *names](const ArrayInfo& array) {
      return std::ranges::count(names, array.name) > 0;
    };
  }

  std::pair<TetMesh, Metrics> adapt(std::size_t step, const CutOptions& wanted,
                                    const ArrayFilter& filter, const Monitor& monitor) {
    AdaptOptions options{.maximumError = wanted.maximumError,
                         .errorIsFractionOfRange = !wanted.isAbsolute,
                         .maximumTetrahedra = wanted.maximumTetrahedra > 0
                                                  ? wanted.maximumTetrahedra
                                                  : kMaxTetrahedra};
    if (auto finest = wanted.maximumError == 0
                          ? file->finestMesh(step, filter, options.maximumTetrahedra)
                          : std::nullopt) {
      Metrics metrics = metricsOfFinest(*finest, file->inheritedBounds(step));
      return {std::move(*finest), std::move(metrics)};
    }
    constexpr double kMeasuringFraction = 0.5;
    const Progress whole = progressOf(monitor);
    const std::lock_guard lock(mutex);
    if (!cut.hierarchy() || cutFrom != std::pair(step, wanted.arrays)) {
      cut.use(nullptr);  // This frees the old hierarchy before the new one is made.
      cut.use(file->hierarchy(step, filter, whole.part(0, kMeasuringFraction)));
      cutFrom = {step, wanted.arrays};
    }
    const Hierarchy& hierarchy = *cut.hierarchy();
    if (!wanted.boundedArrays.empty())
      options.arrays = findArrays(hierarchy.arrays, wanted.boundedArrays);
    AdaptedMesh adapted = cut.adapt(options, wanted.tighten, kSingleRank,
                                    whole.part(kMeasuringFraction, 1), messagesOf(monitor));
    Metrics metrics = metricsOf(hierarchy, adapted);
    if (adapted.globalCellCount != hierarchy.originalCellCount())
      std::erase_if(adapted.mesh.arrays, isCellBounds);
    return {std::move(adapted.mesh), std::move(metrics)};
  }
};

Reader::Reader(const std::string& path, const Monitor& monitor)
    : state_(std::make_unique<State>()) {
  state_->file = TetlodFile::open(path);
  if (!state_->file->damage().empty()) messagesOf(monitor).warn(state_->file->damage());
}

Reader::Reader(Reader&& other) noexcept = default;
Reader& Reader::operator=(Reader&& other) noexcept = default;
Reader::~Reader() = default;

const std::vector<double>& Reader::times() const { return state_->file->times(); }

std::vector<std::string> Reader::pointArrays() const {
  return namesOn(Association::Points, *state_->file);
}

std::vector<std::string> Reader::cellArrays() const {
  return namesOn(Association::Cells, *state_->file);
}

std::optional<MeshKind> Reader::originalKind(std::size_t step) const {
  const std::vector<Piece> pieces = state_->piecesOf(step);
  if (pieces.empty()) return {};
  if (pieces.size() > 1 || pieces[0].blocks.empty()) return MeshKind::Group;
  return kindOf(pieces[0].outline.nodes[0], pieces[0].blocks[0].outline.kind);
}

MeshData Reader::original(std::size_t step, const ArraySelection& arrays,
                          const Monitor& monitor) const {
  const std::vector<Piece> pieces = state_->piecesOf(step);
  if (pieces.empty()) {
    messagesOf(monitor).note(
        "The file holds a hierarchy but no original cells, so this is its finest mesh of "
        "tetrahedra.");
    return cut(step, {.arrays = arrays}, monitor);
  }
  const ArrayFilter filter = State::filterOf(arrays, arraysOf(pieces));
  const std::vector<ArrayInfo> read = arraysOf(pieces, filter);
  const InheritedBounds bounds = state_->file->inheritedBounds(step);
  MeshData whole;
  whole.kind = MeshKind::Group;
  for (Dataset& piece : state_->file->original(step, pieces, filter)) {
    addPatchBounds(piece, read, bounds);
    whole.blocks.push_back(exportDataset(std::move(piece)));
    if (pieces.size() > 1)
      whole.blocks.back().name = "Piece " + std::to_string(whole.blocks.size() - 1);
  }
  MeshData& mesh = pieces.size() > 1 ? whole : whole.blocks[0];
  addMetrics(Metrics().addBounds(read, bounds), mesh);
  return std::move(mesh);
}

MeshData Reader::cut(std::size_t step, const CutOptions& options, const Monitor& monitor) const {
  checkNonNegative("MaximumError", options.maximumError);
  const std::vector<ArrayInfo> stored = state_->storedArrays(state_->piecesOf(step));
  const ArrayFilter filter = State::filterOf(options.arrays, stored);
  std::pair<TetMesh, Metrics> result = state_->adapt(step, options, filter, monitor);
  // A hierarchy that is stored whole has all its arrays.
  std::erase_if(result.first.arrays, [&](const Array& array) {
    return filter && !filter(array) && std::ranges::count(stored, array.name, &ArrayInfo::name) > 0;
  });
  for (const std::string& name : options.arrays.value_or(std::vector<std::string>())) {
    if (std::ranges::count(result.first.arrays, name, &ArrayInfo::name) == 0)
      messagesOf(monitor).note("'" + name +
                               "' is only on boundary patches or other blocks without volume "
                               "cells. A cut leaves those out, and the original has them.");
  }
  MeshData mesh = exportMesh(std::move(result.first));
  addMetrics(result.second, mesh);
  return mesh;
}

}  // namespace tetrascope
