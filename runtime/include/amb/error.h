// Failures that are no verdict: bad usage, a file that cannot be read or written, a limit.
#pragma once

#include "amb/error_table.h"
#include "amb/verdict.h"

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace amb {

/// The stable name of an error, such as `bad-trace`: a row of the manual's table of errors, which
/// `amb explain` prints. It is written as its text, and a text that is no row does not compile.
class ErrorName {
public:
  constexpr ErrorName() : ErrorName(find("internal").value()) {}
  consteval ErrorName(const char *text) : ErrorName(find(text).value()) {}
  constexpr ErrorName(ConflictKind kind) : ErrorName(find(nameOf(kind)).value()) {}

  static constexpr std::optional<ErrorName> find(std::string_view text) {
    for (const std::string_view &row : kErrorTable)
      if (row == text)
        return ErrorName(Row{row});
    return std::nullopt;
  }

  constexpr operator std::string_view() const { return text_; }
  std::string text() const { return std::string(text_); }
  friend constexpr bool operator==(const ErrorName &, const ErrorName &) = default;

private:
  struct Row {
    std::string_view text;
  };
  constexpr explicit ErrorName(Row row) : text_(row.text) {}

  std::string_view text_;
};

/// The command line prints `place: error: message [name]` and the help, and exits with 2.
class Error : public std::runtime_error {
public:
  Error(ErrorName name, const std::string &message, std::string place = {}, std::string help = {})
      : std::runtime_error(message), name(name), place(std::move(place)), help(std::move(help)) {}

  ErrorName name;
  /// `file`, `file:line` or `file:line:column`; empty when the thrower does not know the file.
  std::string place;
  std::string help;
};

} // namespace amb
