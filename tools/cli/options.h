// What follows from the description of a command's options, and reading a command line by it.
#pragma once

#include "runtime/support/words/words.h"
#include "tools/cli/command.h"

namespace amb {

bool isPositional(const Option &option);
/// `-o` and `--output` for `-o,--output`.
std::vector<std::string> namesOf(const Option &option);
/// `--limit` and `--help`, which every command takes.
std::vector<Option> commonOptions();
/// The command's own options, then the common ones.
std::vector<Option> optionsOf(const Command &command);

/// Reads the words after the command's name. Throws a usage `Error` when they do not fit.
Arguments parseArguments(const Command &command, const std::vector<std::string> &words);

} // namespace amb
