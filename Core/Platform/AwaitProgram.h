#pragma once

#include <optional>

#include "Core/Platform/ChildProcess.h"

namespace tetrascope {

/// The part of runProgram that all systems share. It calls `poll` until that says how the program
/// has ended, and adds the end of the file `log`.
ProgramEnd awaitProgram(const std::function<std::optional<ProgramEnd>()>& poll,
                        const std::string& log, double seconds, const Progress& progress);

}  // namespace tetrascope
