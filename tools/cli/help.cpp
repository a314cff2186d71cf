#include "tools/cli/help.h"

#include "tools/cli/options.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb {
namespace {

using Rows = std::vector<std::pair<std::string, std::string>>;

/// The commands by job, each in the order of use. One that is in none is listed last.
constexpr std::pair<std::string_view, std::string_view> kJobs[]{
    {"Write a script", "new fmt doc explain lsp"},
    {"Check it", "run check test prove sweep"},
    {"Find rounds", "search plan"},
    {"Draw a run", "view render show"},
    {"Review and exchange runs", "verify diff reverse convert"}};

std::string table(std::string_view title, const Rows &rows, std::size_t width = 0) {
  if (rows.empty())
    return {};
  for (const auto &row : rows)
    width = std::max(width, row.first.size());
  std::string text = fmt::format("\n{}:\n", title);
  for (const auto &[name, meaning] : rows)
    text += fmt::format("  {:{}}  {}", name, width, wrap(meaning, width + 4));
  return text;
}

std::string commandTables(std::span<const Command> commands) {
  Rows rest;
  std::size_t width = 0;
  for (const Command &command : commands) {
    rest.emplace_back(command.name, command.summary);
    width = std::max(width, command.name.size());
  }
  std::string text;
  for (const auto &[job, names] : kJobs) {
    Rows rows;
    for (const llvm::StringRef name : llvm::split(names, ' '))
      if (const auto row = std::ranges::find(rest, name, &Rows::value_type::first);
          row != rest.end()) {
        rows.push_back(*row);
        rest.erase(row);
      }
    text += table(job, rows, width);
  }
  return text + table("Commands", rest, width);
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
  std::vector<std::string> examples;
  for (const std::string_view name : {"new", "run", "prove", "search", "view"}) {
    const auto command = std::ranges::find(commands, name, &Command::name);
    if (command != commands.end() && !command->examples.empty())
      examples.push_back(command->examples.front());
  }
  return fmt::format("{}.\n\nUsage: amb COMMAND [arguments]\n{}{}{}\nExit status: {}",
                     programSummary, commandTables(commands),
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
