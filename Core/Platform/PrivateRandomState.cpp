#include "Core/Platform/PrivateRandomState.h"

#include <cstdlib>

namespace tetrascope {
namespace {

std::mutex stateMutex;

}  // namespace

#ifdef __GLIBC__
// In glibc, rand() draws from the state of random().
PrivateRandomState::PrivateRandomState()
    : lock_(stateMutex),
      hostState_(initstate(1, reinterpret_cast<char*>(state_.data()), sizeof(state_))) {}

PrivateRandomState::~PrivateRandomState() { setstate(hostState_); }
#else
// Elsewhere that state cannot be saved. The host's sequence goes on from a seed that it has drawn.
PrivateRandomState::PrivateRandomState()
    : lock_(stateMutex), state_{std::rand()}, hostState_(nullptr) {}

PrivateRandomState::~PrivateRandomState() { std::srand(state_[0]); }
#endif

}  // namespace tetrascope
