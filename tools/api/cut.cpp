#include "amb/review.h"
#include "runtime/support/text.h"
#include "tools/api/failure.h"
#include "tools/api/playing.h"

#include <fmt/core.h>

namespace amb {
namespace {

/// Plays the whole source in a run of its own, and passes the chosen rounds on.
class CutFeed : public Feed, Observer {
public:
  CutFeed(const Source &source, const CutOptions &range, Run &run, const FeedOptions &options)
      : source_(source), range_(range), run_(run),
        whole_(source, {.limits = run.limits(), .print = options.print}, {this}) {}

  void start() override {
    while (numPlayed() + 1 < range_.from.value_or(1) && advance())
      continue;
    if (report_)
      return;
    if (whole_.run().started())
      run_.start(whole_.run().structure().layout(), notes_);
    else
      report_ = whole_.finish();
  }

  bool step() override { return numPlayed() != range_.to && advance(); }

  void complete(Report &report) override {
    if (!report_ || run_.conflict())
      return;
    report.failure = report_->failure;
    report.verdict.fault = report_->verdict.fault;
    if (report.verdict.fault && run_.started())
      report.verdict.fault->round = report.verdict.rounds;
  }

private:
  void onLayout(const Layout &, const StartNotes &notes) override { notes_ = notes; }
  void onRound(const Structure &, const Round &round, const RoundNotes &notes) override {
    if (run_.started())
      run_.play(round, notes);
    else
      std::ranges::copy(notes.marks, std::back_inserter(notes_.marks));
  }
  void onLastMarks(const std::vector<Mark> &marks) override { run_.markEnd(marks); }

  std::int64_t numPlayed() const { return std::int64_t(whole_.run().verdict().rounds); }

  bool advance() {
    if (whole_.step())
      return true;
    report_ = whole_.finish();
    const std::int64_t wanted = range_.to.value_or(range_.from.value_or(0));
    if (report_->valid() && numPlayed() < wanted)
      throw Error("usage",
                  fmt::format("there is no round {}; the run has {}", wanted,
                              counted(numPlayed(), "round")),
                  source_.name());
    return false;
  }

  const Source &source_;
  CutOptions range_;
  Run &run_;
  StartNotes notes_;
  /// Of the whole source, once that is over.
  std::optional<Report> report_;
  Playing whole_;
};

class CutOrigin : public Source::Origin {
public:
  CutOrigin(const Source &source, const CutOptions &range)
      : Origin(SourceKind::Made, source.name()), source_(source), range_(range) {
    logs = source.origin().logs;
  }

  std::unique_ptr<Feed> feed(Run &run, const FeedOptions &options) const override {
    return std::make_unique<CutFeed>(source_, range_, run, options);
  }

private:
  Source source_;
  CutOptions range_;
};

} // namespace

Source cut(const Source &source, const CutOptions &options) {
  requireRange("--from", options.from, 1, INT64_MAX);
  requireRange("--to", options.to, 0, INT64_MAX);
  if (options.from && options.to && *options.to < *options.from)
    throw Error("usage",
                fmt::format("`--to {}` comes before `--from {}`", *options.to, *options.from));
  return options.from || options.to ? Source(std::make_shared<CutOrigin>(source, options)) : source;
}

} // namespace amb
