#include "Bridge/Output/ComparisonReport.h"

#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include "Bridge/Output/ErrorReport.h"

namespace tetrascope {
namespace {

template <class Column>
void addColumns(vtkTable& table, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    vtkNew<Column> column;
    column->SetName(name);
    table.AddColumn(column);
  }
}

/// A row has NaN in the columns that do not apply to it.
constexpr double kNoNumber = std::numeric_limits<double>::quiet_NaN();

/// `numbers` fill the columns from the one that is named `first` on.
void addRow(vtkTable& table, const char* measure, const std::string& array, std::string_view first,
            std::initializer_list<double> numbers) {
  const vtkIdType row = table.InsertNextBlankRow();
  table.SetValue(row, 0, vtkVariant(measure));
  table.SetValue(row, 1, vtkVariant(array));
  const double* next = numbers.end();
  for (vtkIdType column = 2; column < table.GetNumberOfColumns(); ++column) {
    if (table.GetColumnName(column) == first) next = numbers.begin();
    table.SetValue(row, column, next != numbers.end() ? *next++ : kNoNumber);
  }
}

void addRow(vtkTable& table, const char* measure, const std::string& array, double isovalue,
            const ErrorStatistics& summary, double scale) {
  addRow(table, measure, array, "Isovalue",
         {isovalue, summary.largest, summary.rms, summary.mean, summary.largest / scale,
          summary.rms / scale, summary.mean / scale});
}

/// Returns the change as a fraction of `scale`.
double addChange(vtkTable& table, const char* measure, const std::string& array, double before,
                 double after, double scale) {
  const double relative = after == before ? 0 : (after - before) / scale;
  addRow(table, measure, array, "Original", {before, after, after - before, relative});
  return relative;
}

void reportIntegrals(const FieldError& field, const std::string& name, vtkDataObject& output,
                     vtkTable& table) {
  const auto& [before, after] = field.integrals;
  const std::size_t count = before.components.size();
  double length = 0;
  for (std::size_t i = 0; i < count; ++i) {
    addChange(table, "Integral", count == 1 ? name : name + '[' + std::to_string(i) + ']',
              before.components[i], after.components[i], before.ofMagnitude);
    length = std::hypot(length, after.components[i] - before.components[i]);
  }
  addMetric("IntegralChange_" + name,
            count == 1 ? after.components[0] - before.components[0] : length, output);
}

}  // namespace

void reportComparison(const Comparison& comparison, std::span<const ArrayInfo> arrays,
                      double diagonal, bool areVolumes, vtkDataObject& output, vtkTable& table) {
  addColumns<vtkStringArray>(table, {"Measure", "Array"});
  addColumns<vtkDoubleArray>(
      table, {"Isovalue", "Largest", "RMS", "Mean", "Relative Largest", "Relative RMS",
              "Relative Mean", "Original", "Approximation", "Change", "Relative Change"});
  removeMetrics(output);
  if (comparison.surface.atVertices.empty()) return;

  for (const FieldError& field : comparison.fields) {
    const std::string name = metricName(arrays, field.array);
    addRow(table, "Field error", name, kNoNumber, field, field.rangeWidth);
    addMetric("MaximumError_" + name, field.largest, output);
    addMetric("RMSError_" + name, field.rms, output);
    addMetric("MeanError_" + name, field.mean, output);
  }
  addRow(table, "Surface distance", "", kNoNumber, comparison.surface, diagonal);
  addMetric("MaximumDistance", comparison.surface.largest / diagonal, output);
  addMetric("RMSDistance", comparison.surface.rms / diagonal, output);
  for (const IsosurfaceDistance& distance : comparison.isosurfaces)
    addRow(table, "Isosurface distance", arrays[distance.array].name, distance.value, distance,
           diagonal);
  for (const FieldError& field : comparison.fields)
    reportIntegrals(field, metricName(arrays, field.array), output, table);
  const std::string size = areVolumes ? "Volume" : "Area";
  for (const auto& [array, value, before, after] : comparison.regions) {
    const double change = addChange(
        table, size.c_str(), array.empty() ? "" : std::string(array).append(" = ").append(value),
        before, after, before);
    addMetric(size + "Change" +
                  (array.empty() ? "" : std::string("_").append(array).append("_").append(value)),
              change, output);
  }
}

}  // namespace tetrascope
