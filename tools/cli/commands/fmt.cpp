#include "amb/script.h"
#include "tools/cli/translate.h"

#include <ostream>

namespace amb {
namespace {

Status formatFile(const std::string &path, const Arguments &arguments, Console &console) {
  const Input input = inputOf(path, console);
  const Formatted formatted = format(input, arguments.limits);
  if (formatted.failure)
    return printFailure(formatted.failure, console);
  if (!arguments.has("--check")) {
    if (formatted.changed || path == "-")
      writeFile(outputOf(path, console), formatted.bytes);
  } else if (formatted.changed) {
    console.out << input.name << ": not formatted\n";
    return Status::Wrong;
  }
  return Status::Valid;
}

Status formatFiles(const Arguments &arguments, Console &console) {
  Status worst = Status::Valid;
  for (const std::string &path : scriptFiles(arguments.all("PATH"))) {
    try {
      worst = std::max(worst, formatFile(path, arguments, console));
    } catch (const Error &error) {
      printError(error, console);
      worst = Status::Trouble;
    }
  }
  return worst;
}

} // namespace

Command fmtCommand() {
  return {
      .name = "fmt",
      .summary = "Lay out scripts in the one style, in place",
      .description =
          "Sets spaces, indentation and blank lines, and saves with Unix line ends, as UTF-8 "
          "unless the file is in a legacy code page. "
          "Comments, pictures and the places where a long statement breaks are kept. A file "
          "with a syntax error is reported and left alone.",
      .options = {{.names = "PATH",
                   .help = "A script, a folder of scripts, or `-` to format standard input",
                   .required = true,
                   .repeats = true},
                  {.names = "--check",
                   .help = "Change nothing; name each file that would change, and exit with 1"}},
      .examples = {"amb fmt worm.amb", "amb fmt --check ."},
      .run = formatFiles};
}

} // namespace amb
