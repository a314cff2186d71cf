// A trace as a source. The verdict on it is always the verifier's.
#include "compiler/explain/explain.h"
#include "runtime/verify/replay.h"
#include "tools/api/failure.h"
#include "tools/api/io/files.h"
#include "tools/api/origin.h"

#include <fmt/core.h>

namespace amb {
namespace {

Failure verifierFailure(const Replay &replay) {
  const Fault &fault = *replay.verdict.fault;
  const Error error(fault.kind,
                    fault.kind == ConflictKind::Mismatch ? fault.message : headline(fault),
                    replay.place);
  if (replay.source.empty())
    return failureOf(error);
  return failureOf(error,
                   fmt::format("{}:{}: note: the trace says that the round comes from here\n",
                               replay.source.front().file, replay.source.front().line));
}

class TraceFeed : public Feed {
public:
  TraceFeed(const Input &input, Run &run, bool byVerifier)
      : name_(input.name), bytes_(openInput(input)), reader_(*bytes_, name_, run.limits()),
        replayer_(reader_), run_(run), byVerifier_(byVerifier) {}

  void start() override {
    StartNotes notes;
    Layout layout = replayer_.start(notes);
    run_.start(std::move(layout), notes);
  }

  bool step() override {
    return replayer_.next() && (replayer_.valid() || !byVerifier_) &&
           run_.play(replayer_.round(), replayer_.notes());
  }

  void complete(Report &report) override {
    const Replay replay = replayer_.finish();
    const std::optional<Conflict> &conflict = run_.conflict();
    if (replay.verdict.valid() && conflict)
      throw Error("internal",
                  "the engine rejects what the verifier accepts: " + conflict->fault.message,
                  name_);
    if (replay.verdict.valid())
      run_.markEnd(replayer_.notes().marks);
    if (byVerifier_ || !conflict)
      report.verdict = replay.verdict;
    if (!replay.verdict.valid())
      report.failure =
          conflict && !byVerifier_ ? conflictOf(run_, replay.place) : verifierFailure(replay);
  }

private:
  std::string name_;
  std::unique_ptr<ByteSource> bytes_;
  TraceReader reader_;
  Replayer replayer_;
  Run &run_;
  bool byVerifier_;
};

class TraceOrigin : public Source::Origin {
public:
  explicit TraceOrigin(const Input &input) : Origin(SourceKind::Trace, input.name), input_(input) {}

  std::unique_ptr<Feed> feed(Run &run, const FeedOptions &options) const override {
    return std::make_unique<TraceFeed>(input_, run, options.byVerifier);
  }

  std::optional<Report> verifyAlone(const Limits &limits) const override {
    const std::unique_ptr<ByteSource> bytes = openInput(input_);
    TraceReader reader(*bytes, name, limits);
    const Replay replay = verifyTrace(reader);
    Report report{replay.verdict, replay.verdict.valid() || replay.verdict.fault->round > 0};
    if (!replay.verdict.valid())
      report.failure = verifierFailure(replay);
    return report;
  }

private:
  Input input_;
};

} // namespace

std::shared_ptr<Source::Origin> traceOrigin(const Input &input) {
  return std::make_shared<TraceOrigin>(input);
}

} // namespace amb
