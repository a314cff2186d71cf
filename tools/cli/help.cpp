#include "tools/cli/help.h"

#include "tools/cli/options.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb {
namespace {

using Rows = std::vector<std::pair<std::string, std::string>>;

std::string table(std::string_view title, const Rows &rows) {
  if (rows.empty())
    return {};
  std::size_t width = 0;
  for (const auto &row : rows)
    width = std::max(width, row.first.size());
  std::string text = fmt::format("\n{}:\n", title);
  for (const auto &[name, meaning] : rows)
    text += fmt::format("  {:{}}  {}", name, width, wrap(meaning, width + 4));
  return text;
}

std::string exampleList(const std::vector<std::string> &examples) {
  return examples.empty() ? "" : "\nExamples:\n  " + llvm::join(examples, "\n  ") + '\n';
}

} // namespace

std::string spelling(const Option &option) {
  if (isPositional(option))
    return option.names + (option.repeats ? "..." : "");
  return llvm::join(namesOf(option), ", ") + (option.value.empty() ? "" : ' ' + option.value);
}

std::string explanation(const Option &option) {
  if (option.choices.empty())
    return option.help;
  return fmt::format("{} (one of {})", option.help, llvm::join(option.choices, ", "));
}

std::string usageLine(const Command &command) {
  std::string line = "amb " + command.name;
  for (const Option &option : command.options) {
    if (isPositional(option))
      line += option.required ? ' ' + spelling(option) : " [" + spelling(option) + ']';
    else if (option.required)
      line += ' ' + namesOf(option).front() + ' ' + option.value;
  }
  return line + " [options]";
}

std::string programHelp(std::span<const Command> commands) {
  Rows rows;
  std::vector<std::string> examples;
  for (const Command &command : commands)
    rows.emplace_back(command.name, command.summary);
  for (const std::string_view name : {"new", "check", "run", "verify", "view"}) {
    const auto command = std::ranges::find(commands, name, &Command::name);
    if (command != commands.end() && !command->examples.empty())
      examples.push_back(command->examples.front());
  }
  return fmt::format("{}.\n\nUsage: amb COMMAND [arguments]\n{}{}{}\nExit status: {}",
                     programSummary, table("Commands", rows),
                     table("Options", {{"-h, --help", "Show this help, or after a command its own"},
                                       {"--version", "Show the version"}}),
                     exampleList(examples), wrap(exitStatuses, 13));
}

std::string commandHelp(const Command &command) {
  std::string text = fmt::format("{}.\n\nUsage: {}\n", command.summary, usageLine(command));
  if (!command.description.empty())
    for (const llvm::StringRef paragraph : llvm::split(command.description, "\n\n"))
      text += '\n' + wrap(paragraph, 0);
  Rows positionals, options;
  for (const Option &option : optionsOf(command))
    (isPositional(option) ? positionals : options)
        .emplace_back(spelling(option), explanation(option));
  return text + table("Arguments", positionals) + table("Options", options) +
         exampleList(command.examples);
}

} // namespace amb
