#include "tools/cli/dispatch.h"

#include "amb/reference.h"
#include "tools/cli/help.h"
#include "tools/cli/options.h"
#include "tools/cli/translate.h"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

namespace amb {
namespace {

/// Whether `flag` stands before the `--` that ends the options.
bool mentions(const std::vector<std::string> &words, std::string_view flag) {
  const auto end = std::ranges::find(words, "--");
  return std::find(words.begin(), end, flag) != end;
}

const Command &findCommand(std::span<const Command> commands, const std::string &name) {
  std::vector<std::string> names{"--help", "--version"};
  for (const Command &command : commands) {
    if (command.name == name)
      return command;
    names.push_back(command.name);
  }
  const std::string help = name.ends_with(".amb")
                               ? fmt::format("to run the script, type `amb run {}`", name)
                               : didYouMean(name, names, "`amb --help` lists the commands");
  throw Error("usage", fmt::format("there is no command `{}`", name), {}, help);
}

Status runWords(std::span<const Command> commands, const std::vector<std::string> &words,
                Console &console) {
  if (words.empty()) {
    console.err << programHelp(commands);
    return Status::Trouble;
  }
  const std::string &first = words.front();
  if (first == "--version") {
    console.out << "amb " << version() << '\n';
  } else if (first == "--help" || first == "-h" || first == "help") {
    console.out << (words.size() > 1 ? commandHelp(findCommand(commands, words[1]))
                                     : programHelp(commands));
  } else {
    const Command &command = findCommand(commands, first);
    if (!mentions(words, "--help") && !mentions(words, "-h"))
      return command.run(parseArguments(command, {words.begin() + 1, words.end()}), console);
    console.out << commandHelp(command);
  }
  return Status::Valid;
}

} // namespace

int dispatch(std::span<const Command> commands, const std::vector<std::string> &words,
             Console &console) {
  try {
    const Status status = runWords(commands, words, console);
    if (!console.out.flush())
      throw Error("io", "cannot write to standard output");
    return int(status);
  } catch (const std::exception &) {
    const Error error = currentError();
    printError(error, console);
    if (mentions(words, "--json"))
      console.out << toJson(error) << '\n';
    console.out.flush();
    return int(Status::Trouble);
  }
}

int runCommandLine(const std::vector<std::string> &arguments, Console &console) {
  return dispatch(allCommands(), arguments, console);
}

} // namespace amb
