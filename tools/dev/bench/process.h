// Running a program and measuring it.
#pragma once

#include <string>
#include <vector>

namespace amb::bench {

struct Cost {
  /// By the wall clock, from start to exit.
  double seconds = 0;
  /// The peak of its resident memory.
  double bytes = 0;
  /// Of all its threads, in the program and in the system.
  double cpuSeconds = 0;
};

/// Runs `command`, whose first word is a path, with its standard output in the file `output`.
/// Throws `std::runtime_error` unless it exits with 0.
Cost measureProcess(std::vector<std::string> command, const std::string &output);

} // namespace amb::bench
