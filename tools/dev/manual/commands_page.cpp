#include "tools/cli/help.h"
#include "tools/cli/options.h"
#include "tools/dev/manual/pages.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb::manual {
namespace {

std::string row(const std::string &left, const std::string &right) {
  const auto cell = [](llvm::StringRef text) { return llvm::join(llvm::split(text, '|'), "\\|"); };
  return fmt::format("| {} | {} |\n", cell(left), cell(right));
}

std::string table(const std::vector<Option> &options) {
  std::string text = options.empty() ? "" : "\n| argument | meaning |\n|---|---|\n";
  for (const Option &option : options)
    text += row('`' + spelling(option) + '`', explanation(option));
  return text;
}

std::string section(const Command &command) {
  std::string text = fmt::format("\n## amb {}\n\n`{}`\n\n{}.\n", command.name, usageLine(command),
                                 command.summary);
  if (!command.description.empty())
    for (const llvm::StringRef paragraph : llvm::split(command.description, "\n\n"))
      text += '\n' + wrap(paragraph, 0);
  return text + table(command.options) + "\n```sh\n" + llvm::join(command.examples, "\n") +
         "\n```\n";
}

} // namespace

std::string commandsPage() {
  std::string text = "<!-- Written by tools/scripts/docs from tools/cli/commands. -->\n"
                     "# Commands\n\n| command | job |\n|---|---|\n";
  for (const Command &command : allCommands())
    text += row(fmt::format("[`{0}`](#amb-{0})", command.name), command.summary);
  text += "\nEvery command also takes these; [limits.md](limits.md) lists the limits.\n" +
          table(commonOptions()) + '\n' + wrap(fmt::format("Exit status: {}", exitStatuses), 0) +
          "\nColour is used only on a terminal, and not when `NO_COLOR` is set.\n";
  for (const Command &command : allCommands())
    text += section(command);
  return text;
}

} // namespace amb::manual
