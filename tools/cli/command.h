// A subcommand, described once as data: the parser, `--help`, the man page, shell completion and
// the command reference all come from this description.
#pragma once

#include "amb/limits.h"
#include "tools/cli/console.h"

#include <map>
#include <optional>
#include <vector>

namespace amb {

/// Exit statuses.
enum class Status : std::uint8_t { Valid = 0, Wrong = 1, Trouble = 2, Unknown = 3 };

struct Option {
  /// `--json`, `-o,--output`, or a word in capitals for a positional argument.
  std::string names;
  /// What the option takes, such as `FILE`; empty for a flag or a positional argument.
  std::string value;
  std::string help;
  bool required = false;
  bool repeats = false;
  /// The only values allowed, if there is such a list.
  std::vector<std::string> choices;
};

/// A parsed command line. An option goes by the last of its names: `--output`, `FILE`.
struct Arguments {
  std::map<std::string, std::vector<std::string>, std::less<>> values;
  /// With `--limit NAME=VALUE` and `--jobs` applied, which every command takes.
  Limits limits;

  bool has(std::string_view name) const;
  std::optional<std::string> get(std::string_view name) const;
  std::vector<std::string> all(std::string_view name) const;
  /// Throws a usage `Error` unless the value is a whole number. The library checks its range.
  std::optional<std::int64_t> integer(std::string_view name) const;
  /// Throws a usage `Error` unless the value is a whole number from `least` to `most`.
  std::optional<std::int64_t> integer(std::string_view name, std::int64_t least,
                                      std::int64_t most) const;
};

/// `commands/NAME.cpp` defines `Command NAMECommand()` in this namespace; the build finds it.
struct Command {
  std::string name;
  /// One line, for the list of commands.
  std::string summary;
  std::string description;
  std::vector<Option> options;
  /// Whole command lines.
  std::vector<std::string> examples;
  /// May throw `Error`, which is printed and gives `Status::Trouble`.
  Status (*run)(const Arguments &, Console &) = nullptr;
};

const std::vector<Command> &allCommands();

/// The whole program, without the program's name in `arguments`. Tests call it in process.
int runCommandLine(const std::vector<std::string> &arguments, Console &console);

} // namespace amb
