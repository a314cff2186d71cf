#include "tools/cli/browser.h"

#include "amb/error.h"
#include "tools/cli/process.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <spawn.h>
#include <unistd.h>
#include <vector>

namespace amb {
namespace {

/// The words of `command`, with `url` in place of `%s` or else at the end. No shell sees them.
std::vector<std::string> wordsOf(llvm::StringRef command, const std::string &url) {
  std::vector<std::string> words;
  if (access(command.str().c_str(), X_OK) == 0)
    return {command.str(), url};
  for (const llvm::StringRef word : llvm::split(command, ' '))
    if (!word.empty())
      words.push_back(word == "%s" ? url : word.str());
  if (!llvm::is_contained(words, url))
    words.push_back(url);
  return words;
}

/// In a session of its own, so that the interrupt that ends `amb view --watch` leaves it open.
bool start(std::vector<std::string> words) {
  std::vector<char *> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string &word) { return word.data(); });
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_RDWR, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, pointers[0], &streams, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&streams);
  return error == 0;
}

} // namespace

std::string makePrivateFolder() {
  const std::string parent = environment("TMPDIR").empty() ? "/tmp" : environment("TMPDIR");
  std::string path = parent + "/amb-XXXXXX";
  if (!mkdtemp(path.data()))
    throw Error("io", fmt::format("cannot make a folder: {}", std::strerror(errno)), parent,
                "name the page with -o FILE.html");
  return path;
}

std::string fileUrl(const std::string &path) {
  std::string url = "file://";
  for (const char byte : std::filesystem::absolute(path).string())
    if (llvm::isAlnum(byte) || llvm::StringRef("/-._~").contains(byte))
      url += byte;
    else
      url += fmt::format("%{:02X}", std::uint8_t(byte));
  return url;
}

bool openInBrowser(const std::string &url) {
  const std::string browsers = environment("BROWSER");
  for (const llvm::StringRef command : llvm::split(browsers, ':'))
    if (!command.trim().empty() && start(wordsOf(command, url)))
      return true;
  const bool hasDesktop =
      !environment("DISPLAY").empty() || !environment("WAYLAND_DISPLAY").empty();
  return hasDesktop && start({"xdg-open", url});
}

} // namespace amb
