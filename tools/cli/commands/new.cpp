#include "runtime/support/embedded.h"
#include "tools/cli/command.h"
#include "tools/io/files.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <filesystem>
#include <ostream>

namespace amb {

std::span<const EmbeddedFile> starterFiles();

namespace {

namespace fs = std::filesystem;

std::string forShell(llvm::StringRef path) {
  const auto isPlain = [](char letter) {
    return llvm::isAlnum(letter) || llvm::StringRef("/._-").contains(letter);
  };
  if (llvm::all_of(path, isPlain))
    return path.str();
  return '\'' + llvm::join(llvm::split(path, '\''), "'\\''") + '\'';
}

Status writeStarter(const Arguments &arguments, Console &console) {
  const fs::path folder = *arguments.get("DIR");
  const std::string path = folder / "main.amb";
  std::error_code fault;
  if (fs::exists(fs::symlink_status(path, fault)))
    throw Error("io", "the file exists already", path, "name another folder");
  if (fs::create_directories(folder, fault); fault)
    throw Error("io", "cannot make the folder: " + fault.message(), folder);
  writeFile(path, starterFiles().front().text, console);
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
          .run = writeStarter};
}

} // namespace amb
