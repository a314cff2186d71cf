// Failures that are no verdict: bad usage, a file that cannot be read or written, a limit.
#pragma once

#include <stdexcept>
#include <string>

namespace amb {

/// The command line prints `place: error: message [name]` and the help, and exits with 2.
class Error : public std::runtime_error {
public:
  Error(std::string name, const std::string &message, std::string place = {}, std::string help = {})
      : std::runtime_error(message), name(std::move(name)), place(std::move(place)),
        help(std::move(help)) {}

  /// A stable name that `amb explain` knows, such as `bad-trace`.
  std::string name;
  /// `file`, `file:line` or `file:line:column`; empty when the thrower does not know the file.
  std::string place;
  std::string help;
};

} // namespace amb
