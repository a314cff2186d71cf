#include "tools/api/playing.h"

#include "runtime/engine/bonds.h"
#include "tools/api/failure.h"

namespace amb {

bool mayWriteAside(const Output &output, const Limits &limits) {
  return output.sink == nullptr && limits.numThreads() > 1;
}

void Playing::Counter::onRound(const Structure &, const Round &round, const RoundNotes &) {
  engine::BondSet released;
  const auto isNew = [&](Bond bond) { return released.insert(bond); };
  rounds.push_back({std::uint64_t(std::ranges::count_if(round.releases, isNew)),
                    round.expansions.size(), round.contractions.size(), round.handovers.size()});
}

Playing::Playing(const Source &source, const RunOptions &options,
                 const std::vector<Observer *> &observers, FeedOptions feedOptions)
    : source_(source), options_(options), stability_(options.stability, options.effort),
      run_(options.limits) {
  if (!options.trace && options.keepInvalid)
    throw Error("usage", "`--keep-invalid` needs a trace to write", {}, "name it with `-o`");
  if (options.trace)
    requireTraceName(*options.trace);
  stability_.watch(run_);
  if (options.trace)
    run_.watch(writer_.emplace(file_.emplace(source, *options.trace),
                               mayWriteAside(*options.trace, options.limits)));
  if (options.counts)
    run_.watch(counter_);
  for (Observer *observer : observers)
    run_.watch(*observer);
  feedOptions.meter = stability_.meter();
  feedOptions.print = options.print;
  feedOptions.showsStability = options.stability == Measuring::IfSmall;
  feed_ = source.origin().feed(run_, feedOptions);
  advance(true);
}

bool Playing::advance(bool starts) {
  over_ = true;
  try {
    if (starts)
      feed_->start();
    over_ = starts ? !run_.started() : !feed_->step();
  } catch (Error &error) {
    if (error.name == "limit" && error.place.empty())
      error.place = source_.name();
    throw;
  }
  if (!over_ && options_.progress)
    options_.progress(run_.verdict().rounds);
  return !over_;
}

bool Playing::step() { return !over_ && advance(false); }

Report Playing::finish() {
  while (step())
    continue;
  Report report{.verdict = run_.verdict(),
                .started = run_.started(),
                .facts = source_.facts(),
                .remarks = source_.remarks()};
  feed_->complete(report);
  if (run_.conflict() && !report.failure)
    report.failure = conflictOf(run_, source_.name());
  if (report.valid() && report.started)
    report.moved = run_.travel();
  if (options_.counts) {
    counter_.rounds.resize(run_.verdict().rounds);
    report.counts = std::move(counter_.rounds);
  }
  if (report.started)
    stability_.complete(report);
  if (writer_ &&
      (report.valid() || (options_.keepInvalid && (report.started || run_.conflict())))) {
    writer_->finish(run_);
    file_->commit();
  }
  return report;
}

} // namespace amb
