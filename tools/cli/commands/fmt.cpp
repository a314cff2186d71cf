#include "compiler/format/format.h"
#include "runtime/support/text.h"
#include "tools/cli/dispatch.h"
#include "tools/cli/script_files.h"
#include "tools/io/files.h"

#include <llvm/Support/ConvertUTF.h>

#include <ostream>

namespace amb {
namespace {

std::optional<std::string> formatText(const std::string &name, std::string text, Console &console) {
  Sources sources;
  const FileId file = sources.add({name, std::move(text), false});
  Diagnostics diagnostics;
  std::optional<std::string> formatted = formatScript(sources, file, diagnostics);
  for (const Diagnostic &diagnostic : diagnostics)
    console.err << render(diagnostic, sources, console.colorErr);
  return formatted;
}

bool isInCodePage(std::string_view bytes) {
  if (takeEncoding(bytes) != Encoding::Bytes)
    return false;
  const auto *start = reinterpret_cast<const llvm::UTF8 *>(bytes.data());
  return !llvm::isLegalUTF8String(&start, start + bytes.size());
}

/// A file does not say which code page it is in, and a wrong guess would garble its comments for
/// good. So each byte goes through the formatter as the character of that number, and back.
std::optional<std::string> formatInCodePage(const std::string &name, std::string_view bytes,
                                            Console &console) {
  takeEncoding(bytes);
  std::string widened, narrowed;
  for (const char byte : bytes)
    appendUtf8(widened, static_cast<unsigned char>(byte));
  const std::optional<std::string> text = formatText(name, decodeText(widened), console);
  if (!text)
    return std::nullopt;
  for (std::string_view rest = *text; !rest.empty();)
    narrowed += char(takeCharacter(rest));
  return narrowed;
}

Status formatFile(const std::string &path, const Arguments &arguments, Console &console) {
  const std::string name = inputName(path);
  const std::string bytes =
      readAll(*openInput(path, console), name, arguments.limits, &Limits::sourceBytes);
  std::optional<std::string> text = formatText(name, decodeText(bytes), console);
  if (text && isInCodePage(bytes))
    text = formatInCodePage(name, bytes, console);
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
