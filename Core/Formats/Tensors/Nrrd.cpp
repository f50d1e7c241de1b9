#include "Core/Formats/Tensors/Nrrd.h"

#include <teem/nrrd.h>

#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <memory>
#include <mutex>
#include <sstream>
#include <tuple>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Formats/Scanner.h"

namespace tetrascope::tensors {
namespace {

using OwnedNrrd = std::unique_ptr<Nrrd, decltype(&nrrdNuke)>;
using IoState = std::unique_ptr<NrrdIoState, decltype(&nrrdIoStateNix)>;
using OwnedText = std::unique_ptr<char, decltype(&std::free)>;

/// Teem gives a line for each function that failed, such as "[nrrd] nrrdRead: trouble". The last
/// two have the cause and what was being read.
[[noreturn]] void throwTeemError() {
  const OwnedText report(biffGetDone(NRRD), std::free);
  std::string previous;
  std::string last;
  std::istringstream lines(report.get());
  for (std::string line; std::getline(lines, line);) {
    const std::size_t colon = line.find(": ");
    if (colon == std::string::npos || line.ends_with(": trouble")) continue;
    previous = std::exchange(last, line.substr(colon + 2));
  }
  throw Error("It is damaged or incomplete: " + (previous.empty() ? "" : previous + ": ") + last +
              ".");
}

/// Teem takes the start of a word such as 1,5 for the number, and ignores the rest.
void checkWords(const std::filesystem::path& data, bool isAttached, unsigned skippedLines,
                std::size_t count) {
  std::ifstream text(data);
  std::string word;
  for (bool inHeader = isAttached; inHeader && std::getline(text, word);)
    inHeader = !word.empty() && word != "\r";
  while (skippedLines-- > 0 && std::getline(text, word)) continue;
  while (count-- > 0 && text >> word) {
    if (word.ends_with(',')) word.pop_back();
    if (word.empty() || (numberIn(word) && word.find_first_of("dD") == std::string::npos)) continue;
    throw Error(
        "'" + word.substr(0, 40) +
        "' is not a number. Use decimal points, e for exponents, and spaces between values.");
  }
}

/// Data in a series of files or in bzip2 are taken on trust, and a missing file is left to Teem.
void checkData(const std::string& path, const Nrrd& header, const NrrdIoState& state) {
  if (state.dataFNFormat != nullptr || state.dataFNArr->len > 1 ||
      state.encoding == nrrdEncodingBzip2)
    return;
  const bool isAttached = state.dataFNArr->len == 0;
  std::filesystem::path data = path;
  if (!isAttached) data = data.parent_path() / state.dataFN[0];
  if (!std::filesystem::is_regular_file(data)) return;
  const std::size_t count = nrrdElementNumber(&header);
  checkFits(static_cast<double>(count) * static_cast<double>(nrrdElementSize(&header)),
            static_cast<double>(std::filesystem::file_size(data)),
            state.encoding == nrrdEncodingGzip);
  if (state.encoding == nrrdEncodingAscii && state.byteSkip == 0)
    checkWords(data, isAttached, state.lineSkip, count);
}

/// People edit detached headers, and Teem takes no stray space or missing line end. Empty if the
/// file is not one.
std::string tidiedHeader(const std::string& path) {
  std::ifstream file(path);
  std::string text;
  bool isDetached = false;
  for (std::string line; path.ends_with(".nhdr") && std::getline(file, line);) {
    if (line.find('\0') != std::string::npos) return {};
    isDetached |= line.starts_with("data file:") || line.starts_with("datafile:");
    // The space after a field's colon is part of the format, even before an empty value.
    line.erase(line.find_last_not_of(" \t\r") + 1);
    if (!line.empty()) text += line + (line.ends_with(':') ? " \n" : "\n");
  }
  return isDetached ? text : std::string();
}

void loadInto(Nrrd& nrrd, const std::string& path, NrrdIoState& state) {
  std::string header = tidiedHeader(path);
  if (header.empty()) {
    if (nrrdLoad(&nrrd, path.c_str(), &state) != 0) throwTeemError();
    return;
  }
  const auto close = [](FILE* file) { std::fclose(file); };
  const std::unique_ptr<FILE, decltype(close)> text(fmemopen(header.data(), header.size(), "r"));
  if (!text) throw std::bad_alloc();
  state.path = airStrdup(std::filesystem::absolute(path).parent_path().c_str());
  if (nrrdRead(&nrrd, text.get(), &state) != 0) throwTeemError();
}

OwnedNrrd load(const std::string& path, Extent extent) {
  OwnedNrrd nrrd(nrrdNew(), nrrdNuke);
  const IoState state(nrrdIoStateNew(), nrrdIoStateNix);
  state->skipData = 1;
  loadInto(*nrrd, path, *state);
  if (extent == Extent::Header) return nrrd;
  checkData(path, *nrrd, *state);
  loadInto(*nrrd, path, *IoState(nrrdIoStateNew(), nrrdIoStateNix));
  return nrrd;
}

bool isTensorKind(int kind) {
  return kind == nrrdKind3DSymMatrix || kind == nrrdKind3DMaskedSymMatrix ||
         kind == nrrdKind3DMatrix;
}

/// The axis that runs through one voxel's values, by the best evidence that the header has.
unsigned valueAxisOf(const Nrrd& nrrd) {
  const auto evidence = [&](const NrrdAxisInfo& axis) {
    return std::tuple(isTensorKind(axis.kind),
                      nrrd.spaceDim > 0 && std::isnan(axis.spaceDirection[0]),
                      axis.kind != nrrdKindUnknown && nrrdKindIsDomain(axis.kind) == 0,
                      nrrdKindIsDomain(axis.kind) == 0, std::isnan(axis.spacing),
                      axis.size == 6 || axis.size == 7 || axis.size == 9);
  };
  return std::ranges::max_element(nrrd.axis, nrrd.axis + nrrd.dim, {}, evidence) - nrrd.axis;
}

Vec3 vectorOf(const double* components) { return {components[0], components[1], components[2]}; }

Voxels voxelsOf(const Nrrd& nrrd, unsigned valueAxis) {
  Voxels voxels;
  for (int i = 0; i < 3; ++i) {
    const NrrdAxisInfo& axis = nrrd.axis[i + int{i >= static_cast<int>(valueAxis)}];
    voxels.size[i] = axis.size;
    if (nrrd.spaceDim > 0 && !std::isnan(axis.spaceDirection[0])) {
      voxels.steps[i] = vectorOf(axis.spaceDirection);
      continue;
    }
    // Older files give a spacing or two ends, which for cells lie half a step beyond the samples.
    // Teem takes samples to be cells unless the header says that they are nodes.
    const double margin = axis.center == nrrdCenterNode ? 0 : 0.5;
    double spacing = axis.spacing;
    if (std::isnan(spacing))
      spacing = (axis.max - axis.min) / (static_cast<double>(axis.size) - 1 + 2 * margin);
    if (std::isfinite(spacing)) voxels.steps[i][i] = spacing;
    if (std::isfinite(axis.min)) voxels.origin[i] = axis.min + margin * voxels.steps[i][i];
  }
  if (nrrd.spaceDim > 0 && !std::isnan(nrrd.spaceOrigin[0]))
    voxels.origin = vectorOf(nrrd.spaceOrigin);
  return voxels;
}

/// Tensor files often keep the keys of the images that they were fitted to, so the kind comes
/// first.
Content contentOf(const Nrrd& nrrd, unsigned valueAxis) {
  if (isTensorKind(nrrd.axis[valueAxis].kind)) return Content::Tensors;
  for (unsigned i = 0; i < nrrdKeyValueSize(&nrrd); ++i) {
    if (std::string_view(nrrd.kvp[2 * i]).starts_with("DWMRI_")) return Content::WeightedImages;
    if (std::string_view(nrrd.kvp[2 * i + 1]) == "DWMRI") return Content::WeightedImages;
  }
  return Content::Unstated;
}

Array valuesOf(const Nrrd& nrrd, unsigned valueAxis) {
  if (nrrd.type == nrrdTypeBlock) throw Error("Its values are blocks of bytes, not numbers.");
  OwnedNrrd permuted(nrrdNew(), nrrdNuke);
  if (valueAxis > 0) {
    std::array<unsigned, 4> order{0, 1, 2, 3};
    std::rotate(order.begin(), order.begin() + valueAxis, order.begin() + valueAxis + 1);
    if (nrrdAxesPermute(permuted.get(), &nrrd, order.data()) != 0) throwTeemError();
  }
  // Teem lists its number types in the same order.
  const auto type = static_cast<ScalarType>(nrrd.type - nrrdTypeChar);
  const std::size_t components = nrrd.axis[valueAxis].size;
  Array values({"", Association::Points, type, static_cast<int>(components)},
               nrrdElementNumber(&nrrd) / components);
  std::memcpy(values.bytes.data(), valueAxis > 0 ? permuted->data : nrrd.data, values.bytes.size());
  return values;
}

}  // namespace

TensorFile readNrrd(const std::string& path, Extent extent) {
  static std::mutex teemErrors;  // Teem's error messages are global.
  const std::scoped_lock lock(teemErrors);
  const OwnedNrrd nrrd = load(path, extent);
  if (nrrd->dim != 4 || (nrrd->spaceDim != 0 && nrrd->spaceDim != 3)) {
    throw Error("A tensor volume has three axes in space and one for the components, and it has " +
                std::to_string(nrrd->dim) + " axes" +
                (nrrd->dim == 4 ? " in a space that is not 3D." : " in all."));
  }
  const unsigned valueAxis = valueAxisOf(*nrrd);
  TensorFile file;
  file.voxels = voxelsOf(*nrrd, valueAxis);
  file.content = contentOf(*nrrd, valueAxis);
  file.valuesPerVoxel =
      static_cast<int>(std::min<std::size_t>(nrrd->axis[valueAxis].size, INT_MAX));
  if (file.content == Content::Tensors) file.order = ComponentOrder::Fsl;
  file.frame = kWorldAxes;
  if (nrrd->spaceDim > 0 && !std::isnan(nrrd->measurementFrame[0][0])) {
    for (int i = 0; i < 3; ++i) (*file.frame)[i] = vectorOf(nrrd->measurementFrame[i]);
  }
  if (extent == Extent::WholeFile) file.values = valuesOf(*nrrd, valueAxis);
  return file;
}

}  // namespace tetrascope::tensors
