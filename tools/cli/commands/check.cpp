#include "runtime/support/text.h"
#include "tools/cli/dispatch.h"
#include "tools/cli/report.h"
#include "tools/cli/script_files.h"
#include "tools/cli/values.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {
namespace {

class Checks {
public:
  Checks(const Arguments &arguments, Console &console)
      : arguments_(arguments), console_(console), fixed_(definitionsOf(arguments)),
        combinations_(combinationsOf(valueListsOf(arguments, fixed_))) {}

  /// Stops at the file's first values that fail.
  void checkFile(const std::string &path) {
    const Script script = loadScript(path, arguments_.limits, console_);
    const std::string &name = script.sources[FileId{}].path();
    for (const std::vector<Definition> &values : combinations_) {
      ExecuteOptions options = executeOptions(fixed_, console_);
      options.definitions.insert(options.definitions.end(), values.begin(), values.end());
      options.allowOnlyDefinitions = true;
      Run run(arguments_.limits);
      ProgressBar progress(console_);
      run.watch(progress);
      const std::optional<Failure> failure = playScript(script, options, console_, run);
      progress.erase();
      if (failure)
        console_.err << failure->text;
      add(name, script.program ? values : std::vector<Definition>{},
          summaryOf(run, failure, console_.colorOut), openJsonOf(run, failure),
          failure ? failure->status : Status::Valid);
      if (failure)
        return;
    }
  }

  void refuseFile(const std::string &path, const Error &error) {
    printError(error, console_);
    add(path, {}, "not checked",
        fmt::format(R"({{"valid":false,"error":{},"message":{})", jsonString(error.name),
                    jsonString(error.what())),
        Status::Trouble);
  }

  /// The JSON object is that of the first run that failed, or else of the last one.
  Status finish() {
    if (arguments_.has("--json"))
      console_.out << decisive_ << (numRuns_ > 1 ? fmt::format(R"(,"runs":[{}])", runs_) : "")
                   << "}\n";
    return status_;
  }

private:
  void add(const std::string &file, const std::vector<Definition> &values,
           const std::string &summary, std::string json, Status status) {
    std::string members;
    for (const auto &[name, value] : values)
      members +=
          fmt::format("{}{}:{}", members.empty() ? "" : ",", jsonString(name), jsonString(value));
    json += fmt::format(R"(,"file":{},"values":{{{}}})", jsonString(file), members);
    runs_ += fmt::format("{}{}}}", numRuns_++ == 0 ? "" : ",", json);
    if (status_ == Status::Valid)
      decisive_ = std::move(json);
    status_ = std::max(status_, status);
    if (!arguments_.has("--json"))
      console_.out << fmt::format("{}{}: {}\n", file,
                                  values.empty() ? "" : " with " + toText(values), summary)
                   << std::flush;
  }

  const Arguments &arguments_;
  Console &console_;
  std::vector<Definition> fixed_;
  std::vector<std::vector<Definition>> combinations_;
  std::string decisive_, runs_;
  std::size_t numRuns_ = 0;
  Status status_ = Status::Valid;
};

Status check(const Arguments &arguments, Console &console) {
  Checks checks(arguments, console);
  const std::vector<std::string> files = scriptFiles(arguments.all("FILE"));
  if (files.empty())
    throw Error("usage", "there is no `.amb` file to check");
  for (const std::string &path : files) {
    try {
      checks.checkFile(path);
    } catch (const Error &error) {
      if (files.size() == 1)
        throw;
      checks.refuseFile(path, error);
    }
  }
  return checks.finish();
}

} // namespace

Command checkCommand() {
  return {.name = "check",
          .summary = "Check scripts for errors and conflicts, and write nothing",
          .description = "Checks names, types and placement in every definition, then evaluates "
                         "the script and checks "
                         "every round for illegal actions, connectivity conflicts, structural "
                         "conflicts and collisions.\n\n"
                         "A verdict holds for the values that were checked, and says nothing about "
                         "others. `--for` checks "
                         "each value in turn, and names the first that fails.",
          .options = {{.names = "FILE",
                       .help = "Scripts, or folders of scripts",
                       .required = true,
                       .repeats = true},
                      defineOption(),
                      forOption(),
                      {"--json", "", "Print the verdict as one JSON object"}},
          .examples = {"amb check worm.amb",
                       "amb check slide.amb --for l=2,4,...,16 --for stable=false,true"},
          .run = check};
}

} // namespace amb
