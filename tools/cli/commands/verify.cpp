#include "amb/verify.h"

#include "tools/cli/proofs.h"

#include <fmt/core.h>

namespace amb {
namespace {

Status checkCertificate(const Input &input, const Arguments &arguments, Console &console) {
  for (const char *option : {"--counts", "--define", "--stability", "--effort"})
    if (arguments.has(option))
      throw Error("usage", fmt::format("`{}` is not for a certificate", option), input.name);
  CertificateOptions options{.limits = arguments.limits};
  options.seconds = secondsOf(arguments).value_or(options.seconds);
  return printProof(verifyCertificate(input, options), arguments, console);
}

Status runVerify(const Arguments &arguments, Console &console) {
  Input input = inputOf(*arguments.get("TRACE"), console);
  if (isCertificate(input))
    return checkCertificate(input, arguments, console);
  if (arguments.has("--time"))
    throw Error("usage", "`--time` is for a certificate, and this is none", input.name);
  const Source source = Source::open(input, {.definitions = definitionsOf(arguments),
                                             .otherwise = SourceKind::Trace,
                                             .limits = arguments.limits});
  return printReport(verify(source, runOptionsOf(arguments, console)), arguments, console);
}

} // namespace

Command verifyCommand() {
  return {
      .name = "verify",
      .summary = "Replay a trace with the independent verifier, or check a proof's certificate",
      .description =
          "Checks every round of a trace, whoever wrote it, and compares the end line with the "
          "result. The verdict comes from a second, small implementation of the model that shares "
          "no geometry or movement code with `amb run`.\n\n"
          "The exit status is 0 for a valid trace, 1 for an invalid round or an end line that "
          "disagrees, and 2 for a file that is no trace or is cut short.\n\n"
          "A certificate of `amb prove` is told by its content, and goes to the proof checker. The "
          "exit status is 0 if it holds, 1 if it is refused, 2 if it is damaged, and 3 if the time "
          "ran out.",
      .options = {{.names = "TRACE",
                   .help =
                       "A `.jsonl` or `.jsonl.zst` file, a certificate, or `-` for standard input",
                   .required = true},
                  {.names = "--json", .help = "Print the verdict as one JSON object"},
                  countsOption(),
                  defineOption(),
                  stabilityOption(),
                  effortOption(),
                  {"--time", "SECONDS",
                   "Give up on a certificate after this time; by default 600"}},
      .examples = {"amb verify worm.jsonl", "amb verify worm.jsonl.zst --json --stability",
                   "amb run worm.amb -o - | amb verify -", "amb verify slide-proof.json"},
      .run = runVerify};
}

} // namespace amb
