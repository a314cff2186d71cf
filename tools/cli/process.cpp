#include "tools/cli/process.h"

#include "amb/files.h"
#include "tools/cli/command.h"

#include <csignal>
#include <cstdlib>
#include <fcntl.h>
#include <iostream>
#include <unistd.h>

namespace amb {
namespace {

bool isTerminal(int descriptor) { return isatty(descriptor) && environment("TERM") != "dumb"; }

bool showsColor(int descriptor) {
  return isTerminal(descriptor) && environment("NO_COLOR").empty();
}

/// A file opened later would take the number of a closed stream, and receive what is printed.
/// The stand-in is opened the wrong way round, so that using the stream still fails.
void reserveClosedStreams() {
  for (int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    if (fcntl(descriptor, F_GETFD) < 0)
      open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

} // namespace

std::string environment(const char *name) {
  const char *value = std::getenv(name);
  return value ? value : "";
}

int runProcess(int count, char **words) {
  reserveClosedStreams();
  // A closed pipe and a file size limit become failed writes, which are reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  removeUnfinishedFilesOnSignals();
  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);
  Console console(std::cin, std::cout, std::cerr);
  console.colorOut = showsColor(STDOUT_FILENO);
  console.colorErr = showsColor(STDERR_FILENO);
  console.interactive = isTerminal(STDERR_FILENO);
  return runCommandLine({words + std::min(count, 1), words + count}, console);
}

} // namespace amb
