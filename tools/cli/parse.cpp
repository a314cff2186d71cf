// Reads a command line with CLI11, and words its faults as the rest of the program does.
#include "tools/cli/help.h"
#include "tools/cli/options.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb {
namespace {

Error usageError(const Command &command, const std::string &message) {
  return {"usage", message, {}, "usage: " + usageLine(command)};
}

/// Counts are left open here and checked by `checkValues`, which can name the option. Positional
/// arguments are not declared, since CLI11 would read a file called `[a,b]` as a list.
void declare(CLI::App &app, const Option &option) {
  if (!option.value.empty())
    app.add_option(option.names)->take_all();
  else if (!isPositional(option))
    app.add_flag(option.names)->disable_flag_override();
}

std::vector<std::string> allNames(const std::vector<Option> &options) {
  std::vector<std::string> names;
  for (const Option &option : options)
    if (!isPositional(option))
      std::ranges::copy(namesOf(option), std::back_inserter(names));
  return names;
}

/// The positional arguments among the words that no option took.
std::vector<std::string> positionalsIn(const Command &command, std::vector<std::string> words) {
  const auto end = std::ranges::find(words, "--");
  for (const std::string &word : std::span(words.begin(), end)) {
    if (word.size() < 2 || word[0] != '-')
      continue;
    const std::string name = word.substr(0, word.find('='));
    const std::string listed = fmt::format("`amb {} --help` lists the options", command.name);
    throw Error("usage", fmt::format("`amb {}` has no option `{}`", command.name, name), {},
                name.size() > 2 ? didYouMean(name, allNames(optionsOf(command)), listed) : listed);
  }
  if (end != words.end())
    words.erase(end);
  return words;
}

Error unexpectedArgument(const Command &command, const std::string &word) {
  Error error = usageError(command, fmt::format("unexpected argument `{}`", word));
  if (word.find('=') != std::string::npos && llvm::is_contained(allNames(command.options), "-D"))
    error.help = fmt::format("to set a parameter, write `-D {}`", word);
  return error;
}

/// Removes from `words` what one positional argument takes.
std::vector<std::string> takeFront(std::vector<std::string> &words, const Option &option) {
  const auto end = option.repeats || words.empty() ? words.end() : words.begin() + 1;
  std::vector<std::string> taken(words.begin(), end);
  words.erase(words.begin(), end);
  return taken;
}

void checkValues(const Command &command, const Option &option,
                 const std::vector<std::string> &values) {
  const std::string name = namesOf(option).back();
  if (option.required && values.empty())
    throw usageError(command, fmt::format("`amb {}` needs `{}`", command.name, spelling(option)));
  if (!option.repeats && !option.value.empty() && values.size() > 1)
    throw usageError(command, fmt::format("`{}` is given more than once", name));
  for (const std::string &value : values) {
    if (!option.value.empty() && value.starts_with("--"))
      throw usageError(command, fmt::format("`{}` needs a value before `{}`", name, value));
    if (!option.choices.empty() && !llvm::is_contained(option.choices, value))
      throw Error("usage", fmt::format("`{}` cannot be `{}`", name, value), {},
                  "it is one of " + llvm::join(option.choices, ", "));
  }
}

void applyLimit(Limits &limits, llvm::StringRef setting) {
  const auto [name, value] = setting.split('=');
  setLimit(limits, name, value);
}

} // namespace

Arguments parseArguments(const Command &command, const std::vector<std::string> &words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  const std::vector<Option> options = optionsOf(command);
  for (const Option &option : options)
    declare(app, option);
  try {
    std::vector<std::string> stack(words.rbegin(), words.rend());
    app.parse(stack);
  } catch (const CLI::ParseError &error) {
    if (std::string_view(error.what()).ends_with("missing"))
      throw usageError(command, fmt::format("`{}` needs a value", words.back()));
    throw usageError(command, error.what());
  }

  std::vector<std::string> positionals = positionalsIn(command, app.remaining());
  Arguments arguments;
  for (const Option &option : options) {
    const std::string name = namesOf(option).back();
    const std::vector<std::string> values =
        isPositional(option) ? takeFront(positionals, option) : app.get_option(name)->results();
    checkValues(command, option, values);
    if (!values.empty())
      arguments.values[name] = values;
  }
  if (!positionals.empty())
    throw unexpectedArgument(command, positionals.front());
  for (const std::string &setting : arguments.all("--limit"))
    applyLimit(arguments.limits, setting);
  arguments.limits.threads = unsigned(arguments.integer("--jobs", 1, 1024).value_or(0));
  return arguments;
}

} // namespace amb
