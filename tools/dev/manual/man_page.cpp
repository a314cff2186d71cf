#include "amb/reference.h"
#include "tools/cli/help.h"
#include "tools/cli/options.h"
#include "tools/dev/manual/pages.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/ConvertUTF.h>

namespace amb::manual {
namespace {

/// One line of roff. What stands in backticks is set in bold.
std::string roff(llvm::StringRef text) {
  std::wstring characters;
  llvm::ConvertUTF8toWide(text.trim(), characters);
  std::string line = "\\&";
  bool bold = false;
  for (const wchar_t character : characters) {
    if (character == '`')
      line += (bold = !bold) ? "\\fB" : "\\fR";
    else if (character == '\n')
      line += ' ';
    else if (character == '-')
      line += "\\-";
    else if (character == '\\')
      line += "\\e";
    else if (character == '\'')
      line += "\\(aq";
    else if (character > '~')
      line += fmt::format("\\[u{:04X}]", unsigned(character));
    else
      line += char(character);
  }
  return line + '\n';
}

std::string item(const std::string &term, const std::string &meaning) {
  return ".TP\n" + roff('`' + term + '`') + roff(meaning);
}

std::string items(const std::vector<Option> &options) {
  std::string text;
  for (const Option &option : options)
    text += item(spelling(option), explanation(option));
  return text;
}

std::string commandSection(const Command &command) {
  std::string text = ".SS " + roff(usageLine(command)) + roff(command.summary + '.');
  if (!command.description.empty())
    for (const llvm::StringRef paragraph : llvm::split(command.description, "\n\n"))
      text += ".PP\n" + roff(paragraph);
  text += items(command.options) + ".PP\nExamples:\n.RS\n.EX\n";
  for (const std::string &example : command.examples)
    text += roff(example);
  return text + ".EE\n.RE\n";
}

} // namespace

std::string manPage() {
  std::string text = fmt::format(".TH AMB 1 \"\" \"amb {}\" \"User Commands\"\n.nh\n.ad l\n"
                                 ".SH NAME\namb \\- {}\n"
                                 ".SH SYNOPSIS\n.B amb\n.I COMMAND\n[arguments]\n.br\n{}"
                                 ".SH COMMANDS\n",
                                 version(), programSummary, roff("`amb --version`"));
  for (const Command &command : allCommands())
    text += commandSection(command);
  text += ".SH OPTIONS OF EVERY COMMAND\n" + items(commonOptions()) + ".SH LIMITS\n";
  for (const LimitInfo &limit : limitTable())
    text += item(std::string(limit.name),
                 fmt::format("At most {} {}", Limits{}.*limit.field, limit.unit));
  return text + ".SH EXIT STATUS\n" + roff(exitStatuses) + ".SH ENVIRONMENT\n" +
         item("NO_COLOR", "When set, nothing is printed in colour") + ".SH SEE ALSO\n" +
         roff("The manual and the examples are installed in `share/doc/amb`.");
}

} // namespace amb::manual
