#include "tools/cli/translate.h"
#include "tools/lsp/server.h"

#include <filesystem>

namespace amb {
namespace {

Status serveEditor(const Arguments &arguments, Console &console) {
  lsp::Settings settings{arguments.limits};
  for (const std::string &folder : arguments.all("--import-folder"))
    settings.importFolders.push_back(std::filesystem::absolute(folder).lexically_normal());
  if (const auto seconds = arguments.integer("--timeout", 1, 3600))
    settings.timeout = std::chrono::seconds(*seconds);
  return lsp::serve(console.in, console.out, settings) ? Status::Valid : Status::Wrong;
}

} // namespace

Command lspCommand() {
  return {
      .name = "lsp",
      .summary = "Serve an editor through the Language Server Protocol",
      .description =
          "An editor starts this command and talks to it on standard input and output. It "
          "gives errors, conflicts and failing tests as you type, quick fixes, hover, go to "
          "definition, completion and formatting.",
      .options = {importOption(),
                  {.names = "--timeout",
                   .value = "N",
                   .help = "Cut a script off after N seconds (default 3)"},
                  {.names = "--stdio", .help = "Changes nothing; some editors pass it"},
                  {"--clientProcessId", "N", "Changes nothing; the server ends with its input"}},
      .examples = {"amb lsp --timeout 10"},
      .run = serveEditor};
}

} // namespace amb
