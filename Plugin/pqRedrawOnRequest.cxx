#include "Plugin/pqRedrawOnRequest.h"

#include <pqApplicationCore.h>

#include <QTimer>

#include "Bridge/Pipeline/Redraw.h"

// Each request starts the delay anew, so that a slow frame does not interrupt a dragged slider.
void pqRedrawOnRequest::startup() {
  constexpr int kDelayMilliseconds = 300;
  auto* delay = new QTimer(this);
  delay->setSingleShot(true);
  connect(delay, &QTimer::timeout, [] { pqApplicationCore::instance()->render(); });
  tetrascope::setRedrawHandler([delay] {
    QMetaObject::invokeMethod(
        delay, [delay] { delay->start(kDelayMilliseconds); }, Qt::QueuedConnection);
  });
}

void pqRedrawOnRequest::shutdown() { tetrascope::setRedrawHandler({}); }
