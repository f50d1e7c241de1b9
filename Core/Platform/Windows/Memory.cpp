#include "Core/Platform/Memory.h"

#include "Core/Platform/Windows/System.h"

namespace tetrascope {

// Large pages need a privilege that users do not have.
void prepareMemory(void* /*start*/, std::size_t /*bytes*/) {}

void releaseFreedMemory() { HeapCompact(GetProcessHeap(), 0); }

}  // namespace tetrascope
