#include "Bridge/Pipeline/UpstreamErrors.h"

#include <vtkLogger.h>

#include <cstdint>

#include "Core/Base/Error.h"

namespace tetrascope {

UpstreamErrors::UpstreamErrors()
    : id_("Tetrascope " + std::to_string(reinterpret_cast<std::uintptr_t>(this))) {
  const auto listen = [](void* data, const vtkLogger::Message& message) {
    auto& errors = *static_cast<UpstreamErrors*>(data);
    const std::lock_guard lock(errors.mutex_);
    if (errors.first_.empty()) errors.first_ = message.message;
  };
  vtkLogger::AddCallback(id_.c_str(), listen, this, vtkLogger::VERBOSITY_ERROR);
}

UpstreamErrors::~UpstreamErrors() { vtkLogger::RemoveCallback(id_.c_str()); }

void UpstreamErrors::check() const {
  const std::lock_guard lock(mutex_);
  if (!first_.empty())
    throw Error("Nothing was written, because the input may be incomplete. Its source reported: " +
                first_);
}

}  // namespace tetrascope
