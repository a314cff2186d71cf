#include "tools/cli/report.h"

#include "compiler/explain/explain.h"
#include "runtime/support/text.h"
#include "tools/cli/verdict_json.h"
#include "tools/cli/verified_trace.h"

#include <fmt/core.h>

#include <cmath>
#include <ostream>

namespace amb {
namespace {

/// The Euclidean length in edges, to two decimals.
std::string distanceOf(const std::array<Fraction, 2> &travel) {
  const double x = travel[0].approximate(), y = travel[1].approximate();
  std::string text = fmt::format("{:.2f}", std::sqrt(x * x + x * y + y * y));
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.')
    text.pop_back();
  return text;
}

} // namespace

std::string summaryOf(const Run &run, const std::optional<Failure> &failure, bool color) {
  const Verdict &verdict = run.verdict();
  if (!verdict.valid() || (run.started() && !failure))
    return verdictLine(verdict, color);
  if (!failure)
    return verdictWord(true, color) + ": definitions only; `amb test` runs its tests";
  return fmt::format("{}: {}", verdictWord(false, color),
                     run.started() ? "stopped after " + counted(verdict.rounds, "round")
                                   : "nothing was run");
}

std::string openJsonOf(const Run &run, const std::optional<Failure> &failure) {
  const std::string errors =
      failure && !failure->json.empty() ? fmt::format(R"(,"errors":[{}])", failure->json) : "";
  if (failure && run.verdict().valid())
    return fmt::format(R"({{"valid":false,"error":{},"message":{}{})", jsonString(failure->name),
                       jsonString(failure->message), errors);
  if (!run.verdict().valid() || !run.started())
    return openVerdictJson(run.verdict()) + errors;
  const auto travel = run.travel();
  return fmt::format(R"({},"moved":["{}","{}"],"distance":{})", openVerdictJson(run.verdict()),
                     travel[0].text(), travel[1].text(), distanceOf(travel));
}

std::vector<Option> RunReport::options() {
  return {{"-o,--output", "TRACE", "Write the trace to a `.jsonl` or `.jsonl.zst` file, or to `-`"},
          {"--keep-invalid", "", "Write the trace of an invalid run too, up to the bad round"},
          {"--json", "", "Print the verdict as one JSON object"},
          stabilityOption(),
          effortOption()};
}

RunReport::RunReport(const Arguments &arguments, Console &console, Run &run,
                     StabilityReport::Unasked unasked)
    : arguments_(arguments), console_(console), run_(run), stability_(arguments, run, unasked),
      progress_(console) {
  const std::optional<std::string> path = arguments.get("--output");
  if (!path && arguments.has("--keep-invalid"))
    throw Error("usage", "`--keep-invalid` needs a trace to write", {}, "name it with `-o`");
  if (path && hasExtension(*path, ".amb"))
    throw Error("usage", "a trace cannot be written to a script's name", *path,
                "end the name in `.jsonl` or `.jsonl.zst`");
  if (path)
    run.watch(writer_.emplace(file_.emplace(*path, console)));
  run.watch(progress_);
}

Status RunReport::finish(std::optional<Failure> failure, std::string_view moreJson) {
  progress_.erase();
  if (const std::optional<Conflict> &conflict = run_.conflict(); conflict && !failure) {
    failure = {std::string(nameOf(conflict->fault.kind)), headline(conflict->fault)};
    failure->text = fmt::format("error: {} [{}]\n{}", failure->message, failure->name,
                                run_.started() ? explainWitness(*conflict, run_.structure()) : "");
  }
  const bool keep =
      !failure || (arguments_.has("--keep-invalid") && (run_.started() || run_.conflict()));
  if (writer_ && keep) {
    writer_->finish(run_);
    file_->commit();
  }
  writer_.reset();
  if (failure)
    console_.err << failure->text;

  const bool displaced = file_ && isStandardOutput(*arguments_.get("--output"));
  std::ostream &out = displaced ? console_.err : console_.out;
  if (arguments_.has("--json")) {
    out << openJsonOf(run_, failure) << moreJson;
    stability_.writeJson(out);
    out << "}\n";
  } else {
    out << summaryOf(run_, failure, displaced ? console_.colorErr : console_.colorOut) << '\n';
    if (!failure) {
      const auto travel = run_.travel();
      out << fmt::format("moved: ({}, {}), a distance of {}\n", travel[0].text(), travel[1].text(),
                         distanceOf(travel));
    }
    if (!failure || arguments_.has("--stability"))
      stability_.writeText(out);
  }
  return failure ? failure->status : Status::Valid;
}

} // namespace amb
