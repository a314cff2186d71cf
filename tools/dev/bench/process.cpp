#include "tools/dev/bench/process.h"

#include <chrono>
#include <stdexcept>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace amb::bench {

Cost measureProcess(std::vector<std::string> command, const std::string &output) {
  std::vector<char *> words;
  std::string line;
  for (std::string &word : command) {
    words.push_back(word.data());
    line += (line.empty() ? "" : " ") + word;
  }
  words.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0644);
  pid_t child = 0;
  int status = 0;
  rusage usage{};
  const auto start = std::chrono::steady_clock::now();
  const bool ran = posix_spawn(&child, words[0], &actions, nullptr, words.data(), environ) == 0 &&
                   wait4(child, &status, 0, &usage) == child;
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  posix_spawn_file_actions_destroy(&actions);

  if (!ran || !WIFEXITED(status) || WEXITSTATUS(status) != 0)
    throw std::runtime_error("`" + line + "` failed");
  const auto secondsOf = [](timeval value) {
    return double(value.tv_sec) + 1e-6 * double(value.tv_usec);
  };
  return {time.count(), 1024.0 * double(usage.ru_maxrss),
          secondsOf(usage.ru_utime) + secondsOf(usage.ru_stime)};
}

} // namespace amb::bench
