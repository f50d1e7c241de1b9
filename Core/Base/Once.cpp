#include "Core/Base/Once.h"

#include <oneapi/tbb/collaborative_call_once.h>

#include <mutex>

namespace tetrascope {

#ifdef __SANITIZE_THREAD__
// The thread sanitizer cannot see the synchronization inside oneTBB, so it gets std::call_once.
struct Once::Flag : std::once_flag {
  void call(const std::function<void()>& job) { std::call_once(*this, job); }
};
#else
struct Once::Flag : tbb::collaborative_once_flag {
  void call(const std::function<void()>& job) { tbb::collaborative_call_once(*this, job); }
};
#endif

Once::Once() : flag_(std::make_unique<Flag>()) {}

Once::~Once() = default;

void Once::runOrHelp(const std::function<void()>& job) {
  flag_->call(job);
  isDone_ = true;
}

}  // namespace tetrascope
