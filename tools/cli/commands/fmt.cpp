#include "compiler/format/format.h"
#include "runtime/support/text.h"
#include "tools/cli/dispatch.h"
#include "tools/cli/script_files.h"
#include "tools/io/files.h"

#include <ostream>

namespace amb {
namespace {

Status formatFile(const std::string &path, const Arguments &arguments, Console &console) {
  const std::string name = inputName(path);
  const std::string bytes =
      readAll(*openInput(path, console), name, arguments.limits, &Limits::sourceBytes);
  Sources sources;
  const FileId file = sources.add({name, decodeText(bytes), false});
  Diagnostics diagnostics;
  const std::optional<std::string> text = formatScript(sources, file, diagnostics);
  for (const Diagnostic &diagnostic : diagnostics)
    console.err << render(diagnostic, sources, console.colorErr);
  if (!text)
    return Status::Wrong;
  if (!arguments.has("--check")) {
    if (*text != bytes || path == "-")
      writeFile(path, *text, console);
  } else if (*text != bytes) {
    console.out << name << ": not formatted\n";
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
          "Sets spaces, indentation and blank lines, and saves as UTF-8 with Unix line ends. "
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
