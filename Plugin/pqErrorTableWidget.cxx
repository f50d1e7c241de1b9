#include "Plugin/pqErrorTableWidget.h"

#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>

#include <QHeaderView>
#include <QLabel>
#include <QLocale>
#include <QTableWidget>
#include <QVBoxLayout>
#include <array>

#include "Plugin/OnNewData.h"

namespace {

struct Column {
  const char* heading;
  const char* arrayPrefix;
  const char* distanceName;
};

constexpr std::array kColumns{Column{"RMS", "RMSError_", "RMSDistance"},
                              Column{"Largest", "MaximumError_", "MaximumDistance"},
                              Column{"Bound", "ErrorBound_", "DistanceBound"}};
constexpr int kColumnOfLargest = 1;
constexpr int kMaxRowsShown = 8;

/// `input` may be null.
QString describeSize(vtkPVDataInformation& output, vtkPVDataInformation* input) {
  const auto count = [](auto number) {
    return QLocale(QLocale::English).toString(qlonglong{number});
  };
  vtkPVDataSetAttributesInformation& figures = *output.GetFieldDataInformation();
  if (vtkPVArrayInformation* original = figures.GetArrayInformation("OriginalTetrahedra"))
    return QObject::tr("%1 of %2 tetrahedra")
        .arg(count(output.GetNumberOfCells()), count(qRound64(original->GetComponentRange(0)[1])));
  if (input != nullptr && figures.GetArrayInformation("VolumeChange") != nullptr)
    return QObject::tr("The input has %1 cells, and the output %2.")
        .arg(count(input->GetNumberOfCells()), count(output.GetNumberOfCells()));
  return QObject::tr("The output has %L1 cells.").arg(output.GetNumberOfCells());
}

}  // namespace

pqErrorTableWidget::pqErrorTableWidget(vtkSMProxy* proxy, vtkSMProperty* /*property*/,
                                       QWidget* parent)
    : pqPropertyWidget(proxy, parent),
      size_(new QLabel(tr("Apply to see the errors."), this)),
      table_(new QTableWidget(0, kColumns.size() + 1, this)) {
  setShowLabel(false);
  size_->setObjectName("Size");
  table_->setObjectName("Table");
  QStringList headings{tr("Error of")};
  for (const Column& column : kColumns) headings << tr(column.heading);
  table_->setHorizontalHeaderLabels(headings);
  table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  table_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
  table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
  table_->verticalHeader()->hide();
  table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
  table_->setWordWrap(false);
  table_->hide();
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 4, 0, 0);
  layout->addWidget(size_);
  layout->addWidget(table_);
  onNewData(*this, [this](pqPipelineSource& source) {
    vtkPVDataInformation& output = *source.getOutputPort(0)->getDataInformation();
    auto* filter = qobject_cast<pqPipelineFilter*>(&source);
    pqOutputPort* input = filter != nullptr ? filter->getAnyInput() : nullptr;
    size_->setText(describeSize(output, input != nullptr ? input->getDataInformation() : nullptr));
    showFigures(output);
  });
}

void pqErrorTableWidget::setCell(const QString& rowName, int column, double value) {
  int row = 0;
  while (row < table_->rowCount() && table_->item(row, 0)->text() != rowName) ++row;
  if (row == table_->rowCount()) {
    table_->insertRow(row);
    table_->setItem(row, 0, new QTableWidgetItem(rowName));
  }
  table_->setItem(row, column + 1, new QTableWidgetItem(QString::number(value, 'g', 3)));
  table_->showColumn(column + 1);
}

void pqErrorTableWidget::showFigures(vtkPVDataInformation& output) {
  table_->setRowCount(0);
  vtkPVDataSetAttributesInformation& figures = *output.GetFieldDataInformation();
  for (int column = 0; column < static_cast<int>(kColumns.size()); ++column) {
    table_->hideColumn(column + 1);
    const QString prefix = kColumns[column].arrayPrefix;
    for (int i = 0; i < figures.GetNumberOfArrays(); ++i) {
      vtkPVArrayInformation& figure = *figures.GetArrayInformation(i);
      const QString name = QString::fromUtf8(figure.GetName());
      const bool isDistance = name == kColumns[column].distanceName;
      if (isDistance || name.startsWith(prefix))
        setCell(isDistance ? tr("(distance)") : name.mid(prefix.size()), column,
                figure.GetComponentRange(0)[1]);
    }
  }
  for (const auto& [name, row] :
       {std::pair{"BoundaryError", tr("(boundary)")}, {"VolumeChange", tr("(volume)")}}) {
    if (vtkPVArrayInformation* figure = figures.GetArrayInformation(name))
      setCell(row, kColumnOfLargest, figure->GetComponentRange(0)[1]);
  }
  table_->setFixedHeight(table_->horizontalHeader()->sizeHint().height() +
                         2 * table_->frameWidth() +
                         std::min(table_->rowCount(), kMaxRowsShown) * table_->rowHeight(0));
  table_->setVisible(table_->rowCount() > 0);
}
