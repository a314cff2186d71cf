#include "amb/error.h"
#include "amb/files.h"

#include <algorithm>
#include <filesystem>

namespace amb {
namespace {

namespace fs = std::filesystem;

void addFolder(const fs::path &folder, std::vector<std::string> &files) {
  std::error_code fault;
  std::vector<fs::directory_entry> entries(fs::directory_iterator(folder, fault), {});
  if (fault)
    throw Error("io", "cannot read the folder: " + fault.message(), folder);
  std::ranges::sort(entries);
  for (const fs::directory_entry &entry : entries) {
    if (entry.path().filename().string().starts_with('.'))
      continue;
    if (entry.is_directory(fault) && !entry.is_symlink(fault))
      addFolder(entry.path(), files);
    else if (entry.is_regular_file(fault) && hasExtension(entry.path().string(), ".amb"))
      files.push_back(entry.path());
  }
}

} // namespace

std::vector<std::string> scriptFiles(const std::vector<std::string> &paths) {
  std::vector<std::string> files;
  for (const std::string &path : paths) {
    if (std::error_code ignored; fs::is_directory(path, ignored))
      addFolder(path, files);
    else
      files.push_back(path);
  }
  return files;
}

} // namespace amb
