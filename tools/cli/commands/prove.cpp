#include "amb/prove.h"

#include "tools/cli/proofs.h"

namespace amb {
namespace {

Status runProve(const Arguments &arguments, Console &console) {
  ProveOptions options{.definitions = definitionsOf(arguments),
                       .roundsOnly = arguments.has("--rounds-only"),
                       .limits = arguments.limits};
  for (const std::string &text : arguments.all("--for"))
    options.lists.push_back(parseEndlessList(text));
  options.seconds = secondsOf(arguments).value_or(options.seconds);
  if (const std::optional<std::string> path = arguments.get("--output"))
    options.certificate = outputOf(*path, console);
  return printProof(prove(scriptOf(*arguments.get("FILE"), arguments, console), options), arguments,
                    console);
}

} // namespace

Command proveCommand() {
  return {
      .name = "prove",
      .summary = "Prove a script valid for all values of its parameters",
      .description =
          "Evaluates the script with symbolic parameters, and has a small checker pass each round "
          "for all sizes at once. Beside that, the engine runs the values that are not proved, in "
          "rising order.\n\n"
          "The exit status is 0 for `proved`: with unbounded integers and no limits, every round "
          "is valid and every `require` and `expect` holds. It is 1 for `invalid`, with the least "
          "values that fail, and 3 for `unknown`, with the line that stopped the proof.",
      .options = {{.names = "FILE",
                   .help = "The script, or `-` for standard input",
                   .required = true},
                  {.names = "--for",
                   .value = "NAME=VALUES",
                   .help = "The values of a parameter, as in `l=2,4,...` or `stable=false,true`; "
                           "several give every combination",
                   .required = true,
                   .repeats = true},
                  defineOption(),
                  {"--time", "SECONDS", "Answer `unknown` after this time; by default 60"},
                  {"--rounds-only", "", "Leave out each `expect` and `always`"},
                  {"-o,--output", "CERTIFICATE",
                   "Write the certificate, for `amb verify`, to a `.json` file or to `-`"},
                  {"--json", "", "Print the answer as one JSON object"}},
      .examples = {"amb prove slide.amb --for l=2,4,...",
                   "amb prove slide.amb --for l=2,4,... --for stable=false,true -o slide.json",
                   "amb prove worm.amb --for n=1,2,... -D periods=3 --json"},
      .run = runProve};
}

} // namespace amb
