#pragma once

#include "Core/Formats/Tetlod/RunWriter.h"
#include "Core/Frontend/Messages.h"

namespace tetrascope {

/// Tells the user of tangled cells in a step that was written to `path`, and of steps that it has
/// replaced.
void explainStep(const RunWriter::Report& report, const std::string& path,
                 const Messages& messages);

/// The note for a step that cannot share a hierarchy. `cause` follows the word "because".
std::string describeOwnHierarchy(const std::string& cause);

}  // namespace tetrascope
