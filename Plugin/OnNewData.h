#pragma once

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqPropertyWidget.h>
#include <pqServerManagerModel.h>

/// Calls `show(source)` whenever the widget's filter has run, and now if it has run before.
template <class Show>
void onNewData(pqPropertyWidget& widget, Show show) {
  auto* source =
      pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(
          widget.proxy());
  if (source == nullptr) return;
  // Queued, since a remote server takes no questions in the middle of an update.
  QObject::connect(
      source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), &widget,
      [show, alive = QPointer(source)] {
        if (alive) show(*alive);
      },
      Qt::QueuedConnection);
  if (source->modifiedState() != pqProxy::UNINITIALIZED) show(*source);
}
