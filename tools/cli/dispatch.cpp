#include "tools/cli/dispatch.h"

#include "runtime/support/text.h"
#include "tools/cli/help.h"
#include "tools/cli/options.h"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>
#include <system_error>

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
    console.out << "amb " << programVersion() << '\n';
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

/// The exception that is being handled, as something to tell the user.
Error currentError() {
  try {
    throw;
  } catch (const Error &error) {
    return error;
  } catch (const std::bad_alloc &) {
    return {"limit", "out of memory", {}, "make the job smaller, or allow it more memory"};
  } catch (const std::system_error &error) {
    return {"io", error.what()};
  } catch (const std::exception &error) {
    return {"internal", fmt::format("amb itself failed: {}", error.what())};
  }
}

std::string toJson(const Error &error) {
  const auto field = [](std::string_view name, std::string_view value) {
    return value.empty() ? "" : fmt::format(",\"{}\":{}", name, jsonString(value));
  };
  return "{\"valid\":false" + field("error", error.name) + field("message", error.what()) +
         field("place", error.place) + "}\n";
}

} // namespace

void printError(const Error &error, Console &console) {
  const auto styled = [&](std::string_view code, const std::string &text) {
    return console.colorErr ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : text;
  };
  std::string text =
      fmt::format("{} {} {} [{}]\n", styled("1", (error.place.empty() ? "amb" : error.place) + ':'),
                  styled("1;31", "error:"), error.what(), error.name);
  if (!error.help.empty())
    text += fmt::format("{} {}\n", styled("1;32", "help:"), error.help);
  console.err << text;
}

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
      console.out << toJson(error);
    console.out.flush();
    return int(Status::Trouble);
  }
}

int runCommandLine(const std::vector<std::string> &arguments, Console &console) {
  return dispatch(allCommands(), arguments, console);
}

} // namespace amb
