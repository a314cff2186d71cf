#include "tools/cli/options.h"

#include "compiler/source/diagnostic.h"

#include <fmt/core.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringRef.h>

#include <charconv>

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
  std::int64_t value = 0;
  const char *end = text->data() + text->size();
  const auto [stop, fault] = std::from_chars(text->data(), end, value);
  if (fault != std::errc{} || stop != end || value < least || value > most)
    throw Error("usage", fmt::format("`{}` takes a whole number from {} to {}, not `{}`", name,
                                     least, most, *text));
  return value;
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
          {.names = "-h,--help", .help = "Show the command's help"}};
}

std::vector<Option> optionsOf(const Command &command) {
  std::vector<Option> options = command.options;
  for (Option &option : commonOptions())
    options.push_back(std::move(option));
  return options;
}

std::string didYouMean(std::string_view word, const std::vector<std::string> &candidates,
                       const std::string &otherwise) {
  const std::string_view nearest = nearestName(word, {candidates.begin(), candidates.end()});
  return nearest.empty() ? otherwise : fmt::format("did you mean `{}`?", nearest);
}

} // namespace amb
