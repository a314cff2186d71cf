// The text of `--help`, made from the descriptions of the commands.
#pragma once

#include "runtime/support/words/words.h"
#include "tools/cli/command.h"

#include <span>

namespace amb {

inline constexpr std::string_view programSummary =
    "Write, check, prove and draw choreographies of amoebots with joint movements";
inline constexpr std::string_view exitStatuses =
    "0 when all is valid; 1 when the script or the run is wrong; 2 for bad usage, or a file that "
    "cannot be read or written; 3 when a proof or a search ends with no answer.";

/// `-o, --output FILE`, or `FILE...` for a positional argument that repeats.
std::string spelling(const Option &option);
/// The option's help, with its choices.
std::string explanation(const Option &option);
/// `amb run FILE [options]`
std::string usageLine(const Command &command);

std::string programHelp(std::span<const Command> commands);
std::string commandHelp(const Command &command);

} // namespace amb
