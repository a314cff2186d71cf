#include "amb/script.h"
#include "tools/cli/command.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <ostream>

namespace amb {
namespace {

std::string forShell(llvm::StringRef path) {
  const auto isPlain = [](char letter) {
    return llvm::isAlnum(letter) || llvm::StringRef("/._-").contains(letter);
  };
  if (llvm::all_of(path, isPlain))
    return path.str();
  return '\'' + llvm::join(llvm::split(path, '\''), "'\\''") + '\'';
}

Status startFolder(const Arguments &arguments, Console &console) {
  const std::string path = writeStarter(*arguments.get("DIR"));
  console.out << fmt::format("wrote {0}; now try\n  amb run {1}\n  amb test {1}\n  amb view {1}\n",
                             path, forShell(path));
  return Status::Valid;
}

} // namespace

Command newCommand() {
  return {.name = "new",
          .summary = "Start a folder with a small working script and a test",
          .description = "Makes the folder if need be, and writes `main.amb` there. A file of that "
                         "name is never replaced.",
          .options = {{.names = "DIR", .help = "The folder", .required = true}},
          .examples = {"amb new dance"},
          .run = startFolder};
}

} // namespace amb
