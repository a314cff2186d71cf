#include "amb/reference.h"
#include "tools/cli/command.h"

#include <ostream>

namespace amb {
namespace {

Status explainError(const Arguments &arguments, Console &console) {
  console.out << explain(arguments.get("ERROR"));
  return Status::Valid;
}

} // namespace

Command explainCommand() {
  return {.name = "explain",
          .summary = "Explain an error, with an example",
          .description = "Every error ends in a name in brackets. Without a name, this lists them.",
          .options = {{.names = "ERROR", .help = "The error's name"}},
          .examples = {"amb explain collision"},
          .run = explainError};
}

} // namespace amb
