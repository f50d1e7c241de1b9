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

void addRow(vtkTable& table, const char* measure, const std::string& array, double isovalue,
            const ErrorStatistics& summary, double scale) {
  const vtkIdType row = table.InsertNextBlankRow();
  table.SetValue(row, 0, vtkVariant(measure));
  table.SetValue(row, 1, vtkVariant(array));
  vtkIdType column = 2;
  for (const double number : {isovalue, summary.largest, summary.rms, summary.mean,
                              summary.largest / scale, summary.rms / scale, summary.mean / scale})
    table.SetValue(row, column++, number);
}

}  // namespace

void reportComparison(const Comparison& comparison, std::span<const ArrayInfo> arrays,
                      double diagonal, vtkDataObject& output, vtkTable& table) {
  constexpr double kNoIsovalue = std::numeric_limits<double>::quiet_NaN();
  addColumns<vtkStringArray>(table, {"Measure", "Array"});
  addColumns<vtkDoubleArray>(table, {"Isovalue", "Largest", "RMS", "Mean", "Relative Largest",
                                     "Relative RMS", "Relative Mean"});
  removeMetrics(output);
  if (comparison.surface.atVertices.empty()) return;

  for (const FieldError& field : comparison.fields) {
    const std::string name = metricName(arrays, field.array);
    addRow(table, "Field error", name, kNoIsovalue, field, field.rangeWidth);
    addMetric("MaximumError_" + name, field.largest, output);
    addMetric("RMSError_" + name, field.rms, output);
    addMetric("MeanError_" + name, field.mean, output);
  }
  addRow(table, "Surface distance", "", kNoIsovalue, comparison.surface, diagonal);
  addMetric("MaximumDistance", comparison.surface.largest / diagonal, output);
  addMetric("RMSDistance", comparison.surface.rms / diagonal, output);
  for (const IsosurfaceDistance& distance : comparison.isosurfaces)
    addRow(table, "Isosurface distance", arrays[distance.array].name, distance.value, distance,
           diagonal);
}

}  // namespace tetrascope
