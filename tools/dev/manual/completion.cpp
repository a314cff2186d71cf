// Completion scripts for bash, zsh and fish.
#include "tools/cli/options.h"
#include "tools/dev/manual/pages.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb::manual {
namespace {

/// The words to offer for an option's value, with spaces between them.
std::string wordsFor(const Option &option) {
  std::vector<std::string> words = option.choices;
  if (option.names == "--limit")
    for (const LimitInfo &limit : limitTable())
      words.push_back(fmt::format("{}=", limit.name));
  return llvm::join(words, " ");
}

/// A value is taken for a path unless its placeholder or its choices say otherwise.
bool takesPath(const Option &option) {
  const std::string &placeholder = isPositional(option) ? option.names : option.value;
  return option.choices.empty() && placeholder.size() > 1 && placeholder != "NAME" &&
         placeholder != "ERROR" && placeholder.find('=') == std::string::npos;
}

/// Text that can stand between single quotes in each shell, and between zsh's brackets.
std::string plain(std::string text) {
  std::erase_if(text, [](char letter) { return llvm::StringRef("`'\\[]").contains(letter); });
  return text;
}

std::string bashCase(const Command &command) {
  std::vector<std::string> names;
  std::string values;
  for (const Option &option : optionsOf(command)) {
    if (isPositional(option))
      continue;
    llvm::append_range(names, namesOf(option));
    if (const std::string words = wordsFor(option); !words.empty())
      values += fmt::format("    {}) words='{}' ;;\n", llvm::join(namesOf(option), " | "), words);
  }
  return fmt::format(
      "  {})\n    [[ $2 == -* ]] && words='{}'\n    case $3 in\n{}    esac\n    ;;\n", command.name,
      llvm::join(names, " "), values);
}

std::string zshAction(const Option &option) {
  if (const std::string words = wordsFor(option); !words.empty())
    return words.ends_with('=') ? "{compadd -S \"\" " + words + '}' : '(' + words + ')';
  return takesPath(option) ? "_files" : " ";
}

std::string zshCase(const Command &command) {
  std::string text = fmt::format("  {})\n    _arguments", command.name);
  for (const Option &option : optionsOf(command)) {
    const std::string_view repeat = option.repeats ? "*" : "";
    if (isPositional(option)) {
      text += fmt::format(" \\\n      '{}:{}:{}'", repeat, option.names, zshAction(option));
      continue;
    }
    const std::string value = option.value.empty() ? "" : ":value:" + zshAction(option);
    for (const std::string &name : namesOf(option))
      text += fmt::format(" \\\n      '{}{}[{}]{}'", repeat, name, plain(option.help), value);
  }
  return text + "\n    ;;\n";
}

std::string fishLine(const Command &command, const Option &option) {
  std::string line =
      fmt::format("complete -c amb -n '__fish_seen_subcommand_from {}'", command.name);
  for (const std::string &name : namesOf(option))
    line += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
  if (!option.value.empty())
    line += takesPath(option) ? " -r" : fmt::format(" -x -a '{}'", wordsFor(option));
  return line + fmt::format(" -d '{}'\n", plain(option.help));
}

} // namespace

std::string bashCompletion() {
  std::string names, cases;
  for (const Command &command : allCommands()) {
    names += command.name + ' ';
    cases += bashCase(command);
  }
  return fmt::format(R"sh(# shellcheck shell=bash
# Where this offers nothing, bash offers file names.
_amb() {{
  local words=
  case ${{COMP_WORDS[1]}} in
{}  esac
  ((COMP_CWORD == 1)) && words='{}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
  [[ $3 == --limit ]] && compopt -o nospace
  return 0
}}
complete -o default -F _amb amb
)sh",
                     cases, names);
}

std::string zshCompletion() {
  std::string names, cases;
  for (const Command &command : allCommands()) {
    names += fmt::format("    '{}:{}'\n", command.name, plain(command.summary));
    cases += zshCase(command);
  }
  return fmt::format(R"sh(#compdef amb
if ((CURRENT == 2)); then
  local -a subcommands=(
{}  )
  _describe command subcommands
else
  shift words
  ((CURRENT--))
  case $words[1] in
{}  esac
fi
)sh",
                     names, cases);
}

std::string fishCompletion() {
  std::string text = "complete -c amb -n __fish_use_subcommand -l help -l version\n";
  for (const Command &command : allCommands()) {
    text += fmt::format("complete -c amb -n __fish_use_subcommand -f -a {} -d '{}'\n", command.name,
                        plain(command.summary));
    for (const Option &option : optionsOf(command))
      if (!isPositional(option))
        text += fishLine(command, option);
  }
  return text;
}

} // namespace amb::manual
