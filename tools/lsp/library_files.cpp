#include "tools/lsp/library_files.h"

#include "tools/api/io/files.h"

#include <fmt/core.h>

#include <filesystem>

namespace amb::lsp {
namespace {

namespace fs = std::filesystem;

bool holds(const fs::path &path, const SourceFile &source) {
  try {
    return readAll(path.string(), {}, &Limits::sourceBytes) == source.text();
  } catch (const Error &) {
    return false;
  }
}

fs::path installedFolder() {
  std::error_code ignored;
  return fs::read_symlink("/proc/self/exe", ignored).parent_path() / AMB_DATA_FROM_BIN / "amb";
}

fs::path cacheFolder() {
  if (const char *cache = std::getenv("XDG_CACHE_HOME"); cache && *cache == '/')
    return fs::path(cache) / "amb";
  const char *home = std::getenv("HOME");
  return home ? fs::path(home) / ".cache/amb" : fs::path();
}

void writeCopy(const fs::path &path, const SourceFile &source) {
  fs::create_directories(path.parent_path());
  writeFile(path.string(), source.text());
  fs::permissions(path, fs::perms::owner_read | fs::perms::group_read | fs::perms::others_read);
}

} // namespace

std::string libraryFile(const SourceFile &source) {
  if (const fs::path installed = installedFolder() / source.path(); holds(installed, source))
    return installed.lexically_normal();
  const fs::path cache = cacheFolder();
  if (cache.empty())
    return {};
  // Another version of the program has other texts, and so other folders.
  const fs::path copy =
      cache / fmt::format("{:016x}", std::hash<std::string>()(source.text())) / source.path();
  try {
    if (!holds(copy, source))
      writeCopy(copy, source);
    return copy;
  } catch (const std::runtime_error &) {
    return {};
  }
}

} // namespace amb::lsp
