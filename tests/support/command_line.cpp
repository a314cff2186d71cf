#include "tests/support/command_line.h"

#include "tools/cli/command.h"

#include <filesystem>
#include <sstream>

namespace amb::test {

CommandResult runAmb(const std::vector<std::string> &arguments, const std::string &input) {
  std::istringstream in(input);
  std::ostringstream out, err;
  Console console{in, out, err};
  const int status = runCommandLine(arguments, console);
  return {status, out.str(), err.str()};
}

CommandResult runAmbIn(const TemporaryFolder &folder, const std::vector<std::string> &arguments,
                       const std::string &input) {
  const std::filesystem::path before = std::filesystem::current_path();
  std::filesystem::current_path(folder.root());
  CommandResult result = runAmb(arguments, input);
  std::filesystem::current_path(before);
  return result;
}

} // namespace amb::test
