// From a command line to a command, and from its failure to a message and an exit status.
#pragma once

#include "tools/cli/command.h"

#include <span>

namespace amb {

/// `runCommandLine` with a given list of commands.
int dispatch(std::span<const Command> commands, const std::vector<std::string> &words,
             Console &console);

} // namespace amb
