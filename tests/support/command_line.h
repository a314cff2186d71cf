// Whole command lines, run in the test's own process. Link amb_test_support.
#pragma once

#include "tests/support/folder.h"

namespace amb::test {

struct CommandResult {
  int status = 0;
  std::string out, err;
};

/// `runAmb({"run", "worm.amb", "--json"})`, with `input` as standard input.
CommandResult runAmb(const std::vector<std::string> &arguments, const std::string &input = {});

/// The same with `folder` as the current folder, so that messages show short paths.
CommandResult runAmbIn(const TemporaryFolder &folder, const std::vector<std::string> &arguments,
                       const std::string &input = {});

} // namespace amb::test
