#include "tools/api/io/files.h"
#include "tools/api/prove/engine_runs.h"
#include "tools/api/prove/rewriting.h"

#include <fmt/format.h>

#include <algorithm>

namespace amb::proving {
namespace {

std::string bytesOfCertificate(const Input &input) {
  Input whole = input;
  return peek(whole, kLargestCertificate + 1);
}

void requireRun(const Script &script, const Definitions &values, const Limits &limits) {
  const Report report = runOnce(script.with(values), limits, true);
  if (isInconclusive(report))
    throw Error(report.failure->name, report.failure->message);
  if (!report.valid())
    throw Doubt{fmt::format("the script fails at {}: {}", toText(values), report.failure->message)};
}

void verifyClaim(const Workspace &workspace, const Script &script, const Claim &claim,
                 const Limits &limits, Proof &proof) {
  checkCoverage(workspace.context(), claim);
  for (const Certificate::Case &one : claim.cases) {
    const Set values = valuesOf(workspace.context(), one);
    const History history = checkCase(workspace.context(), one);
    const Agreement agreement = compareWithEngine(script, claim, one, history, limits);
    if (agreement.differs)
      throw Doubt{"its rounds are not the script's at " +
                  toText(definitionsOf(claim, *agreement.differs))};
    ProofCase result{describe(claim, values), one.rounds.size()};
    for (const Values &each : agreement.agreed)
      result.comparedAt.push_back(definitionsOf(claim, each));
    workspace.confirm();
    proof.cases.push_back(std::move(result));
  }
  for (const Values &values : claim.listed) {
    requireRun(script, definitionsOf(claim, values), limits);
    ++proof.numRuns;
  }
}

Proof verifyAll(const Certificate &certificate, const CertificateOptions &options) {
  const Deadline deadline(options.seconds, options.limits);
  std::vector<std::string> claims;
  std::ranges::transform(certificate.claims, std::back_inserter(claims),
                         [](const Claim &claim) { return describe(claim); });
  Proof proof{.values = fmt::format("{}", fmt::join(claims, "; ")),
              .roundsOnly = certificate.roundsOnly,
              .ofCertificate = true};
  const Workspace workspace([&] { return deadline.stops(); });
  const auto giveUp = [&](const std::string &reason) {
    options.limits.poll();
    proof.gap = deadline.hasPassed() ? ProofGap{"the check did not end in " + deadline.text(),
                                                "allow more with `--time`"}
                                     : ProofGap{reason};
  };
  try {
    const Script whole = scriptOf(certificate.script, certificate.files, options.limits);
    const Script script = certificate.roundsOnly ? withoutExpectations(whole) : whole;
    if (script.failure())
      throw Doubt{"its script has an error: " + script.failure()->message};
    for (const Claim &claim : certificate.claims)
      verifyClaim(workspace, script, claim, deadline.limits(), proof);
    workspace.confirm();
    proof.result = ProofResult::Proved;
  } catch (const Doubt &doubt) {
    giveUp(doubt.reason);
    proof.result = workspace.interrupted() ? ProofResult::Unknown : ProofResult::Invalid;
  } catch (const SetError &) {
    giveUp("a number is too large for the checker");
  } catch (const Error &error) {
    if (error.name == ErrorName("usage") || error.name == ErrorName("bad-certificate"))
      throw Error("bad-certificate", error.what());
    giveUp(error.what());
  }
  return proof;
}

} // namespace
} // namespace amb::proving

namespace amb {

bool isCertificate(Input &input) {
  // A tool that sorts the members puts the format after the claims.
  std::string start = peek(input, 1 << 10);
  if (start.find("\"claims\"") != std::string::npos)
    start = peek(input, proving::kLargestCertificate);
  const std::size_t begin = start.find_first_not_of(" \t\r\n");
  return begin != std::string::npos && start[begin] == '{' &&
         start.find(fmt::format("\"{}\"", proving::kCertificateFormat)) <
             start.find("\"amb-trace\"");
}

Proof verifyCertificate(const Input &certificate, const CertificateOptions &options) {
  try {
    return proving::verifyAll(proving::readCertificate(proving::bytesOfCertificate(certificate)),
                              options);
  } catch (Error &error) {
    if (error.place.empty() && error.name == ErrorName("bad-certificate"))
      error.place = certificate.name;
    throw;
  }
}

} // namespace amb
