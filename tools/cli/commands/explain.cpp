#include "tools/cli/options.h"
#include "tools/reference/errors.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <ostream>

namespace amb {
namespace {

Status explainError(const Arguments &arguments, Console &console) {
  const std::string name = llvm::StringRef(arguments.get("ERROR").value_or("")).trim("[]").lower();
  std::vector<std::string> names;
  for (const Explanation &explanation : explanations()) {
    if (explanation.name == name) {
      console.out << name << "\n\n" << explanation.text;
      return Status::Valid;
    }
    names.push_back(explanation.name);
  }
  if (arguments.has("ERROR"))
    throw Error("usage", fmt::format("there is no error `{}`", name), {},
                didYouMean(name, names, "`amb explain` lists the errors"));
  std::ranges::sort(names);
  console.out << llvm::join(names, "\n") << '\n';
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
