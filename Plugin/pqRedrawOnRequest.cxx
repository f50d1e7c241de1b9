#include "Plugin/pqRedrawOnRequest.h"

#include <pqApplicationCore.h>

#include "Bridge/Pipeline/Redraw.h"

void pqRedrawOnRequest::startup() {
  tetrascope::setRedrawHandler([this] {
    QMetaObject::invokeMethod(
        this, [] { pqApplicationCore::instance()->render(); }, Qt::QueuedConnection);
  });
}

void pqRedrawOnRequest::shutdown() { tetrascope::setRedrawHandler({}); }
