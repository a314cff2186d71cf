#include "tools/cli/options.h"

#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringRef.h>

namespace amb {

bool Arguments::has(std::string_view name) const { return values.contains(name); }

std::vector<std::string> Arguments::all(std::string_view name) const {
  const auto found = values.find(name);
  return found == values.end() ? std::vector<std::string>{} : found->second;
}

std::optional<std::string> Arguments::get(std::string_view name) const {
  const auto found = values.find(name);
  if (found == values.end() || found->second.empty())
    return std::nullopt;
  return found->second.back();
}

std::optional<std::int64_t> Arguments::integer(std::string_view name, std::int64_t least,
                                               std::int64_t most) const {
  const std::optional<std::string> text = get(name);
  if (!text)
    return std::nullopt;
  const std::optional<std::int64_t> value = wholeNumberOf(*text);
  if (!value || *value < least || *value > most)
    throw Error("usage", fmt::format("`{}` takes a whole number from {} to {}, not `{}`", name,
                                     least, most, *text));
  return value;
}

std::optional<std::int64_t> Arguments::integer(std::string_view name) const {
  const std::optional<std::string> text = get(name);
  if (text && !wholeNumberOf(*text))
    throw Error("usage", fmt::format("`{}` takes a whole number, not `{}`", name, *text));
  return text ? wholeNumberOf(*text) : std::nullopt;
}

bool isPositional(const Option &option) { return !option.names.starts_with('-'); }

std::vector<std::string> namesOf(const Option &option) {
  llvm::SmallVector<llvm::StringRef> names;
  llvm::StringRef(option.names).split(names, ',');
  return {names.begin(), names.end()};
}

std::vector<Option> commonOptions() {
  return {{.names = "--limit",
           .value = "NAME=VALUE",
           .help = "Change a limit on the size of a job",
           .repeats = true},
          {"-j,--jobs", "N", "Keep at most this many cores busy; by default all"},
          {.names = "-h,--help", .help = "Show the command's help"}};
}

std::vector<Option> optionsOf(const Command &command) {
  std::vector<Option> options = command.options;
  for (Option &option : commonOptions())
    options.push_back(std::move(option));
  return options;
}

} // namespace amb
