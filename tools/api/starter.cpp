#include "amb/script.h"
#include "runtime/support/embedded.h"

#include <filesystem>

namespace amb {

std::span<const EmbeddedFile> starterFiles();

std::string writeStarter(const std::string &folder) {
  namespace fs = std::filesystem;
  std::string path = fs::path(folder) / "main.amb";
  std::error_code fault;
  if (fs::exists(fs::symlink_status(path, fault)))
    throw Error("io", "the file exists already", path, "name another folder");
  if (fs::create_directories(folder, fault); fault)
    throw Error("io", "cannot make the folder: " + fault.message(), folder);
  writeFile(path, starterFiles().front().text);
  return path;
}

} // namespace amb
