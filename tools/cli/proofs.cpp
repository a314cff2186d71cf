#include "tools/cli/proofs.h"

#include <ostream>

namespace amb {

Status printProof(const Proof &proof, const Arguments &arguments, Console &console) {
  if (proof.report)
    printProblems(*proof.report, console);
  if (proof.gap)
    console.err << (console.colorErr ? proof.gap->coloredText : proof.gap->text);
  std::ostream &out = summaryStream(arguments, console);
  if (arguments.has("--json"))
    out << toJson(proof) << '\n';
  else
    out << toText(proof, &out == &console.out ? console.colorOut : console.colorErr);
  return proof.proved()                         ? Status::Valid
         : proof.result == ProofResult::Invalid ? Status::Wrong
                                                : Status::Unknown;
}

} // namespace amb
