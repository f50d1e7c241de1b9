#include "Bridge/ErrorReport.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkNew.h>

#include <algorithm>
#include <string_view>

namespace tetrascope {
namespace {

constexpr std::string_view kRms = "RMSError_";
constexpr std::string_view kMaximum = "MaximumError_";
constexpr std::string_view kBound = "ErrorBound_";

std::vector<vtkFieldData*> fieldDataOf(vtkDataObject& output) {
  std::vector<vtkFieldData*> all{output.GetFieldData()};
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&output)) {
    if (block != &output) all.push_back(block->GetFieldData());
  }
  return all;
}

void removeEarlierFigures(vtkFieldData& fields) {
  for (int i = fields.GetNumberOfArrays() - 1; i >= 0; --i) {
    const std::string name = fields.GetArrayName(i) != nullptr ? fields.GetArrayName(i) : "";
    if (name.starts_with(kRms) || name.starts_with(kMaximum) || name.starts_with(kBound))
      fields.RemoveArray(name.c_str());
  }
}

template <class FigureOf>
void addFigures(std::string_view prefix, std::span<const ArrayInfo> arrays, FigureOf figureOf,
                vtkDataObject& output) {
  const std::vector<vtkFieldData*> targets = fieldDataOf(output);
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    const ArrayInfo& array = arrays[i];
    if (array.isLabel) continue;
    const bool hasNamesake = array.association == Association::Cells &&
                             std::ranges::count(arrays, array.name, &ArrayInfo::name) > 1;
    vtkNew<vtkDoubleArray> figure;
    figure->SetName((std::string(prefix) + array.name + (hasNamesake ? " (cells)" : "")).c_str());
    figure->InsertNextValue(figureOf(i));
    for (vtkFieldData* fields : targets) fields->AddArray(figure);
  }
}

}  // namespace

void reportErrors(std::span<const ArrayInfo> arrays, std::span<const Deviation> errors,
                  vtkDataObject& output) {
  for (vtkFieldData* fields : fieldDataOf(output)) removeEarlierFigures(*fields);
  addFigures(
      kRms, arrays, [&](std::size_t i) { return errors[i].rms(); }, output);
  addFigures(
      kMaximum, arrays, [&](std::size_t i) { return errors[i].largest; }, output);
}

void reportErrors(std::span<const ArrayInfo> arrays, std::span<const ArrayError> errors,
                  vtkDataObject& output) {
  std::vector<Deviation> sampled(errors.size());
  std::ranges::transform(errors, sampled.begin(), &ArrayError::sampled);
  reportErrors(arrays, sampled, output);
  addFigures(
      kBound, arrays, [&](std::size_t i) { return errors[i].bound; }, output);
}

}  // namespace tetrascope
