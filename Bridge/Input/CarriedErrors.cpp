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

using Entry = InheritedBounds::Entry;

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
          metricOf(block, input, "Unbounded_" + name) > 0 ||
              (!bound && metricOf(block, input, "MaximumError_" + key) > 0)};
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
      Entry& merged = arrays.try_emplace({entry.name, entry.association}, entry).first->second;
      merged.bound = std::max(merged.bound, entry.bound);
      merged.isUnbounded |= entry.isUnbounded;
    }
  }
  for (const auto& array : arrays) bounds_.entries.push_back(array.second);
  distanceBound_ = metricOf(input, input, "DistanceBound").value_or(0);
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&input))
    distanceBound_ = std::max(distanceBound_, metricOf(*block, input, "DistanceBound").value_or(0));
  distanceBound_ = comm.allReduceMax(distanceBound_);
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&input))
    isMerged_ |= static_cast<double>(block->GetNumberOfCells()) >
                 metricOf(*block, input, "BoundedCells").value_or(kInfinity);
  isMerged_ = comm.allReduceOr(isMerged_);
}

void CarriedErrors::warnIfMerged(vtkObject& owner) const {
  if (isMerged_)
    warn(owner,
         "The input has more cells than its ErrorBound was proven for. If it was merged from "
         "several meshes, the new bound includes the bound of only one. Group them as blocks "
         "instead.");
}

void warnOfUnbounded(vtkObject& owner, const InheritedBounds& inherited,
                     std::span<const ArrayInfo> arrays) {
  std::string names;
  for (const Entry& entry : inherited.entries) {
    const auto isThis = [&](const ArrayInfo& info) {
      return info.name == entry.name && info.association == entry.association;
    };
    if (entry.isUnbounded && (arrays.empty() || std::ranges::any_of(arrays, isThis)))
      names += (names.empty() ? "'" : ", '") + entry.name + "'";
  }
  if (names.empty()) return;
  warn(owner, "The input was simplified with no bound on the error of " + names +
                  ". The new bound covers the input alone, not the mesh that it came from.");
}

// The first step can have lengthened the diagonal by twice its distance along each of three axes.
double chainedDistance(double first, double second) { return first + second * (1 + 4 * first); }

}  // namespace tetrascope
