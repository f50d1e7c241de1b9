#include "Bridge/Pipeline/Redraw.h"

#include <mutex>

namespace tetrascope {
namespace {

std::mutex handlerMutex;
std::function<void()> redrawHandler;

}  // namespace

void setRedrawHandler(std::function<void()> handler) {
  const std::lock_guard lock(handlerMutex);
  redrawHandler = std::move(handler);
}

bool canRedraw() {
  const std::lock_guard lock(handlerMutex);
  return redrawHandler != nullptr;
}

void requestRedraw() {
  const std::lock_guard lock(handlerMutex);
  if (redrawHandler) redrawHandler();
}

}  // namespace tetrascope
