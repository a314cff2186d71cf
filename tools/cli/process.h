// The program's tie to its process: arguments, standard streams, terminal and signals.
#pragma once

#include <string>

namespace amb {

/// The value of an environment variable; empty when it is not set.
std::string environment(const char *name);

/// Takes and returns what `main` does.
int runProcess(int count, char **words);

} // namespace amb
