#include "Bridge/Input/CarriedErrors.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <map>
#include <optional>

#include "Bridge/Pipeline/Guard.h"

namespace tetrascope {
namespace {

/// What one block carries for one array.
struct Entry {
  std::string name;
  Association association = Association::Points;
  double bound = 0;
  bool isUnbounded = false;
};

template <class Stream, class AnyEntry>
void layOutEntry(Stream& stream, AnyEntry& entry) {
  stream(entry.name);
  stream(entry.association, entry.bound, entry.isUnbounded);
}

/// The largest value of a block's metric, or else of the whole input's.
std::optional<double> metricOf(vtkDataObject& block, vtkDataObject& input,
                               const std::string& name) {
  for (vtkDataObject* holder : {&block, &input}) {
    vtkFieldData* fields = holder->GetFieldData();
    vtkDataArray* metric = fields != nullptr ? fields->GetArray(name.c_str()) : nullptr;
    if (metric != nullptr && metric->GetNumberOfTuples() > 0) return metric->GetRange(0)[1];
  }
  return {};
}

Entry entryOf(vtkDataSet& block, vtkDataObject& input, const std::string& name,
              Association association) {
  // A cell array's metrics have this suffix only if a point array had the same name.
  const bool hasSuffix = association == Association::Cells &&
                         metricOf(block, input, "MaximumError_" + name + " (cells)");
  const std::string key = name + (hasSuffix ? " (cells)" : "");
  const auto bound = metricOf(block, input, "ErrorBound_" + key);
  return {name, association, bound.value_or(0),
          !bound && metricOf(block, input, "MaximumError_" + key) > 0};
}

std::vector<Entry> entriesOf(vtkDataObject& input) {
  std::vector<Entry> entries;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&input)) {
    for (const auto& [arrays, association] :
         {std::pair<vtkFieldData*, Association>{block->GetPointData(), Association::Points},
          {block->GetCellData(), Association::Cells}}) {
      for (int i = 0; i < arrays->GetNumberOfArrays(); ++i) {
        if (arrays->GetArrayName(i) == nullptr) continue;
        Entry entry = entryOf(*block, input, arrays->GetArrayName(i), association);
        if (entry.bound > 0 || entry.isUnbounded) entries.push_back(std::move(entry));
      }
    }
  }
  return entries;
}

}  // namespace

CarriedErrors::CarriedErrors(vtkDataObject& input, const Communicator& comm) {
  ByteWriter writer;
  writer.list(entriesOf(input), [&](const Entry& entry) { layOutEntry(writer, entry); });
  std::map<std::pair<std::string, Association>, Entry> arrays;
  for (const Bytes& bytes : comm.allGatherBytes(std::move(writer).release())) {
    ByteReader reader(bytes);
    std::vector<Entry> entries;
    reader.list(entries, [&](Entry& entry) { layOutEntry(reader, entry); });
    for (const Entry& entry : entries) {
      Entry& merged = arrays[{entry.name, entry.association}];
      merged.bound = std::max(merged.bound, entry.bound);
      merged.isUnbounded |= entry.isUnbounded;
    }
  }
  for (const auto& [array, entry] : arrays) {
    if (entry.bound > 0) bounds_.entries.push_back({array.first, array.second, entry.bound});
    if (entry.isUnbounded) unbounded_.insert(array);
  }
  distanceBound_ = metricOf(input, input, "DistanceBound").value_or(0);
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&input))
    distanceBound_ = std::max(distanceBound_, metricOf(*block, input, "DistanceBound").value_or(0));
  distanceBound_ = comm.allReduceMax(distanceBound_);
}

void CarriedErrors::warnOfUnbounded(vtkObject& owner, std::span<const ArrayInfo> arrays) const {
  std::string names;
  for (const auto& array : unbounded_) {
    const auto isThis = [&](const ArrayInfo& info) {
      return std::pair(info.name, info.association) == array;
    };
    if (arrays.empty() || std::ranges::any_of(arrays, isThis))
      names += (names.empty() ? "'" : ", '") + array.first + "'";
  }
  if (names.empty()) return;
  warn(owner, "The input was simplified with no bound on the error of " + names +
                  ". The new bound covers the input alone, not the mesh that it came from.");
}

// The first step can have lengthened the diagonal by twice its distance along each of three axes.
double chainedDistance(double first, double second) { return first + second * (1 + 4 * first); }

}  // namespace tetrascope
