#include "compiler/prove/evaluate.h"
#include "runtime/prove/writer.h"
#include "tools/api/playing.h"
#include "tools/api/prove/engine_runs.h"
#include "tools/api/prove/gap.h"
#include "tools/api/prove/rewriting.h"
#include "tools/api/script.h"

#include <fmt/core.h>
#include <llvm/ADT/ScopeExit.h>

#include <algorithm>
#include <future>

namespace amb::proving {
namespace {

constexpr const char *kTooLarge = "a number is too large for the prover";

/// The search for a proof of some claims, with the engine beside it.
class Attempt {
public:
  Attempt(const Script &script, const ProveOptions &options)
      : script_(script), options_(options), deadline_(options.seconds, options.limits),
        claims_(claimsOf(script, options)), scout_(script, claims_, deadline_) {
    proof_.values = describe(options);
    proof_.roundsOnly = options.roundsOnly;
    certificate_ = {script.name(), {}, options.roundsOnly, claims_};
  }

  Proof run() {
    std::size_t left = kFirstValuesToRun * claims_.size();
    scout_.run([&](std::int64_t sum) { return sum < kSmallSum && left-- > 0; });
    if (!scout_.foundInvalid() && !script_.failure())
      searchWithScout();
    scout_.run([](std::int64_t) { return true; });
    options_.limits.poll();
    listRuns();
    if (scout_.foundInvalid())
      return invalid();
    return scout_.open() ? unknown() : proved();
  }

  /// After `run` has said "proved".
  const std::string &certificateBytes() const { return bytes_; }

private:
  struct Obstruction {
    std::size_t claim;
    Table values;
    ProofGap gap;
  };

  /// A proof that goes well ends soon, so the scout only joins in after a doubt or a while.
  void searchWithScout() {
    if (options_.limits.numThreads() == 1)
      return search(0.5);
    std::promise<void> ended;
    const std::future<void> end = ended.get_future();
    const auto searches = [&](int milliseconds) {
      return end.wait_for(std::chrono::milliseconds(milliseconds)) != std::future_status::ready;
    };
    std::future<void> beside = std::async(std::launch::async, [&] {
      constexpr double kShareToWait = 0.25;
      while (!inDoubt_ && !deadline_.hasPassed(kShareToWait) && searches(50))
        continue;
      scout_.run([&](std::int64_t) { return searches(0); });
    });
    {
      const auto tell = llvm::make_scope_exit([&] { ended.set_value(); });
      search(1);
    }
    beside.get();
  }

  void search(double shareOfTime) {
    const Workspace workspace([&] {
      return deadline_.stops() || deadline_.hasPassed(shareOfTime) || scout_.foundInvalid();
    });
    try {
      for (std::size_t claim = 0; claim < claims_.size(); ++claim)
        if (!claims_[claim].ranges.empty() &&
            !forEachCase(workspace, claims_[claim].ranges,
                         [&](const SizeCase &sizeCase) { attempt(workspace, claim, sizeCase); }))
          stop_ = gapOf(script_, {}, "the script takes too many different ways",
                        "a loop that plays rounds, or a count that varies, may be the cause");
    } catch (const SetError &) {
      stop_ = workspace.interrupted() ? outOfTime(trail_) : gapOf(script_, {}, kTooLarge);
    } catch (const Error &error) {
      if (error.name != ErrorName("cancelled"))
        throw;
      stop_ = outOfTime({});
    }
  }

  ProofGap outOfTime(const std::vector<Span> &trail) const {
    return gapOf(script_, trail, "no proof was found in " + deadline_.text(),
                 "allow more with `--time`, or fix a parameter with `-D`");
  }

  void attempt(const Workspace &workspace, std::size_t index, const SizeCase &sizeCase) {
    const Claim &claim = claims_[index];
    const Subject subject{*script_.state().compilation.tree, fixedOf(claim), claim.ranges};
    try {
      try {
        accept(workspace, index, evaluateCase(workspace, subject, sizeCase, trail_));
      } catch (const SetError &) {
        workspace.confirm();
        throw Doubt{kTooLarge, sizeCase.sizes.exact()};
      }
    } catch (const Doubt &doubt) {
      const Set values =
          doubt.where.withoutVariables(claim.ranges.size()).image(valueMap(sizeCase.progressions));
      obstructions_.push_back(
          {index, tableOf(values, 0), gapOf(script_, trail_, doubt.reason, doubt.help)});
      inDoubt_ = true;
      throw;
    }
  }

  void accept(const Workspace &workspace, std::size_t index, Evaluated evaluated) {
    const Claim &claim = claims_[index];
    const Agreement agreement =
        compareWithEngine(script_, claim, evaluated.record, evaluated.history, deadline_.limits());
    if (agreement.differs)
      throw Doubt{"the prover's rounds are not the engine's at " +
                      toText(definitionsOf(claim, *agreement.differs)),
                  setOf(workspace.context(), evaluated.record.sizes, claim.ranges.size()),
                  "this is a fault of amb; please report it with the script"};
    const Set values = valuesOf(workspace.context(), evaluated.record);
    ProofCase one{describe(claim, values), evaluated.record.rounds.size(),
                  evaluated.amoebots ? evaluated.amoebots->text(claim.ranges) : ""};
    for (const Values &each : agreement.agreed)
      one.comparedAt.push_back(definitionsOf(claim, each));
    Table table = tableOf(values, 0);
    workspace.confirm();
    proof_.cases.push_back(std::move(one));
    found_.push_back({index, table, evaluated.amoebots});
    certificate_.claims[index].cases.push_back(std::move(evaluated.record));
    scout_.addProved(index, std::move(table));
  }

  /// Lists the runs that no case covers, and sees whether all values have one size.
  void listRuns() {
    std::vector<ProofCase> sizes = proof_.cases;
    for (std::size_t claim = 0; claim < claims_.size(); ++claim)
      for (const Scout::ValidRun &run : scout_.runsOf(claim)) {
        const auto covers = [&](const Found &f) {
          return f.claim == claim && f.values.contains(run.values);
        };
        if (std::ranges::any_of(found_, covers))
          continue;
        certificate_.claims[claim].listed.push_back(run.values);
        ++proof_.numRuns;
        const auto own = std::ranges::find(found_, claim, &Found::claim);
        const bool fits = own != found_.end() && own->amoebots &&
                          own->amoebots->gives(std::int64_t(run.amoebots), run.values);
        sizes.push_back(
            {{},
             run.rounds,
             fits ? own->amoebots->text(claims_[claim].ranges) : std::to_string(run.amoebots)});
      }
    const auto agreeOn = [&](auto field) {
      return !scout_.open() &&
             std::ranges::count(sizes, sizes[0].*field, field) == std::ssize(sizes);
    };
    if (agreeOn(&ProofCase::rounds))
      proof_.rounds = sizes[0].rounds;
    if (agreeOn(&ProofCase::amoebots))
      proof_.amoebots = sizes[0].amoebots;
  }

  /// Without those that `-D` fixes.
  Definitions varyingAt(const Scout::Place &place) const {
    const Definitions all = definitionsOf(claims_[place.claim], place.values);
    Definitions varying;
    for (const ValueList &list : options_.lists)
      varying.push_back(*std::ranges::find(all, list.name, &Definition::name));
    return varying;
  }

  Proof invalid() const {
    return {.result = ProofResult::Invalid,
            .values = proof_.values,
            .roundsOnly = proof_.roundsOnly,
            .at = varyingAt(*scout_.open()),
            .report = scout_.failure()};
  }

  Proof unknown() {
    const Scout::Place &open = *scout_.open();
    proof_.open = varyingAt(open);
    const auto found = std::ranges::find_if(obstructions_, [&](const Obstruction &each) {
      return each.claim == open.claim && each.values.contains(open.values);
    });
    if (found != obstructions_.end())
      proof_.gap = found->gap;
    else if (stop_)
      proof_.gap = stop_;
    else if (!obstructions_.empty())
      proof_.gap = obstructions_.back().gap;
    else if (scout_.failure())
      proof_.gap = gapOf(script_, {},
                         fmt::format("the engine cannot decide {}: {}", toText(proof_.open),
                                     scout_.failure()->failure->message));
    else
      proof_.gap = outOfTime({});
    return proof_;
  }

  /// The checker's rules have passed each case as its tables were read back. The bytes must hold
  /// just those, and the checker must find that nothing is left out.
  Proof proved() {
    try {
      certificate_.files = filesOf(script_, options_.limits);
      bytes_ = writeCertificate(certificate_);
      if (readCertificate(bytes_).claims != certificate_.claims)
        throw Error("internal", "the certificate does not read back");
      const Workspace workspace(options_.limits.cancelled);
      for (const Claim &claim : certificate_.claims)
        checkCoverage(workspace.context(), claim);
      workspace.confirm();
      proof_.result = ProofResult::Proved;
    } catch (const Error &error) {
      proof_.gap = gapOf(script_, {}, error.what());
    } catch (const Doubt &doubt) {
      proof_.gap = gapOf(script_, {}, doubt.reason);
    } catch (const SetError &error) {
      options_.limits.poll();
      proof_.gap = gapOf(script_, {}, error.what());
    }
    return proof_;
  }

  struct Found {
    std::size_t claim;
    Table values;
    std::optional<Formula> amoebots;
  };

  const Script &script_;
  const ProveOptions &options_;
  Deadline deadline_;
  const std::vector<Claim> claims_;
  Scout scout_;
  std::atomic<bool> inDoubt_ = false;
  std::vector<Span> trail_;
  std::vector<Found> found_;
  std::vector<Obstruction> obstructions_;
  /// Why the search ended early.
  std::optional<ProofGap> stop_;
  Certificate certificate_;
  std::string bytes_;
  Proof proof_;
};

} // namespace
} // namespace amb::proving

namespace amb {

Proof prove(const Script &script, const ProveOptions &options) {
  std::optional<OutputOf> file;
  if (options.certificate) {
    requireFittingName(*options.certificate, "a certificate", {".json"});
    file.emplace(script.with(), *options.certificate);
  }
  const Script subject = options.roundsOnly ? proving::withoutExpectations(script) : script;
  proving::Attempt attempt(subject, options);
  Proof proof = attempt.run();
  if (file && proof.proved()) {
    file->write(attempt.certificateBytes());
    file->commit();
  }
  return proof;
}

} // namespace amb
