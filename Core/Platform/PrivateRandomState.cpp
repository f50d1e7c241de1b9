#include "Core/Platform/PrivateRandomState.h"

#include <cstdlib>

namespace tetrascope {
namespace {

std::mutex stateMutex;

}  // namespace

// In glibc, rand() draws from the state of random().
PrivateRandomState::PrivateRandomState()
    : lock_(stateMutex),
      hostState_(initstate(1, reinterpret_cast<char*>(state_.data()), sizeof(state_))) {}

PrivateRandomState::~PrivateRandomState() { setstate(hostState_); }

}  // namespace tetrascope
