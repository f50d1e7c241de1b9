#pragma once

#include <functional>

namespace tetrascope {

/// The GUI sets what `requestRedraw` does. Without one, nothing would show the result of work in
/// the background, so frames wait for it.
void setRedrawHandler(std::function<void()> handler);
bool canRedraw();

/// Asks for all views to be drawn again soon. It may be called on any thread.
void requestRedraw();

}  // namespace tetrascope
