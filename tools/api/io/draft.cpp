#include "tools/api/io/draft.h"

#include "amb/files.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <unistd.h>

namespace amb::io {
namespace {

/// The hidden names that a fatal signal removes.
std::array<std::atomic<const char *>, 64> hiddenNames;

void removeDraftsAndDie(int signal) {
  for (const std::atomic<const char *> &slot : hiddenNames)
    if (const char *name = slot.load())
      unlink(name);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

std::atomic<const char *> *removeOnSignal(const char *name) {
  for (std::atomic<const char *> &slot : hiddenNames)
    if (const char *vacant = nullptr; slot.compare_exchange_strong(vacant, name))
      return &slot;
  return nullptr;
}

std::string linkTo(const Descriptor &file) {
  return fmt::format("/proc/self/fd/{}", file.number());
}

bool giveName(const Descriptor &file, const char *name) {
  return linkat(AT_FDCWD, linkTo(file).c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

} // namespace

template <typename Create> void Draft::takeHiddenName(Create create) {
  for (int attempt = 0;; ++attempt) {
    std::string name = fmt::format("{}.amb-{}-{}.part", folder_, getpid(), attempt);
    if (create(name.c_str())) {
      hiddenName_ = std::move(name);
      registration_ = removeOnSignal(hiddenName_.c_str());
      return;
    }
    if (errno != EEXIST)
      throw systemError("write the file", path_);
  }
}

void Draft::forgetHiddenName() {
  if (registration_)
    std::exchange(registration_, nullptr)->store(nullptr);
  hiddenName_.clear();
}

Draft::Draft(std::string folder, std::string path)
    : folder_(std::move(folder)), path_(std::move(path)),
      file_(open(folder_.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666), path_) {
  if (file_ && access(linkTo(file_).c_str(), F_OK) == 0)
    return;
  if (access(folder_.c_str(), F_OK) != 0 && errno == ENOENT)
    throw Error("io", fmt::format("cannot write the file: there is no folder `{}`", folder_), path_,
                "make the folder first");
  takeHiddenName([&](const char *name) {
    const int number = open(name, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
    if (number >= 0)
      file_ = Descriptor(number, path_);
    return number >= 0;
  });
}

Draft::~Draft() {
  if (!hiddenName_.empty())
    unlink(hiddenName_.c_str());
  forgetHiddenName();
}

void Draft::publish(const std::string &target) {
  file_.settle();
  if (hiddenName_.empty()) {
    if (giveName(file_, target.c_str()))
      return;
    // A link cannot replace a file; only a renaming can.
    takeHiddenName([&](const char *name) { return giveName(file_, name); });
  }
  if (rename(hiddenName_.c_str(), target.c_str()) != 0)
    throw systemError("write the file", path_);
  forgetHiddenName();
}

} // namespace amb::io

void amb::removeUnfinishedFilesOnSignals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU}) {
    struct sigaction action {};
    if (sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL) {
      action.sa_handler = io::removeDraftsAndDie;
      sigaction(signal, &action, nullptr);
    }
  }
}
