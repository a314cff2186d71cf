// The program's tie to its process: arguments, standard streams, terminal and signals.
#pragma once

namespace amb {

/// Takes and returns what `main` does.
int runProcess(int count, char **words);

} // namespace amb
