#include "amb/search.h"

#include "runtime/formats/script/script_writer.h"
#include "runtime/search/minimum.h"
#include "runtime/search/refutation.h"
#include "runtime/support/text.h"
#include "tools/api/playing.h"
#include "tools/api/search/wording.h"

#include <fmt/core.h>

namespace amb {
namespace searching {
namespace {

/// One call. Its files are opened first, so that a bad name does not waste a search.
class SearchCall {
public:
  SearchCall(const Source &from, const Source &to, const SearchOptions &options, Inquiry inquiry)
      : from_(from), to_(to), options_(options), inquiry_(std::move(inquiry)) {
    const auto inputs = [this] {
      std::vector<std::string> files = from_.files();
      std::ranges::move(to_.files(), std::back_inserter(files));
      return files;
    };
    if (options.output)
      moveFile_.emplace(*options.output, inputs);
    if (options.refutation) {
      dimacs_.emplace(options.refutation->dimacs, inputs);
      drat_.emplace(options.refutation->drat, inputs);
    }
  }

  SearchResult run() {
    std::optional<std::vector<Round>> rounds = findRounds();
    describe(result_, rounds ? std::optional(rounds->size()) : std::nullopt, inquiry_,
             from_.name());
    if (rounds) {
      result_.move = sourceOf(std::move(*rounds));
      result_.report = play(*result_.move);
    }
    if (options_.refutation) {
      result_.remarks.push_back("refutation: " + writeRefutationFiles());
      if (result_.report)
        result_.report->remarks.push_back(result_.remarks.back());
    }
    return std::move(result_);
  }

private:
  std::optional<std::vector<Round>> findRounds() {
    std::optional<std::vector<Round>> &given = inquiry_.given;
    MinimumOptions options{given ? int(given->size()) - 1 : int(options_.maxRounds),
                           options_.seconds, options_.limits};
    if (options_.progress)
      options.progress = [this](int lowerBound, std::optional<int> best) {
        options_.progress({std::uint64_t(lowerBound), best});
      };
    Minimum minimum = findMinimum(inquiry_.question, options);
    if (minimum.end == Minimum::End::TooLarge && !minimum.move)
      throw tooLarge(inquiry_.question, minimum.lowerBound, minimum.numClauses, options_.limits,
                     from_.name());
    if (given && !minimum.move && minimum.end == Minimum::End::Decided)
      minimum.move = std::move(given);

    static_assert(int(SearchEnd::TooLarge) == int(Minimum::End::TooLarge));
    result_.end = SearchEnd(minimum.end);
    result_.lowerBound = minimum.lowerBound;
    result_.optimal = minimum.move && minimum.move->size() == result_.lowerBound;
    result_.givenRounds = inquiry_.givenRounds;
    if (result_.givenRounds && minimum.move && minimum.move->size() < *result_.givenRounds)
      result_.beaten = true;
    else if (result_.givenRounds && result_.lowerBound >= *result_.givenRounds)
      result_.beaten = false;
    return std::move(minimum.move);
  }

  Source sourceOf(std::vector<Round> rounds) const {
    const auto origin = std::make_shared<HeldOrigin>(SourceKind::Made, from_.name(),
                                                     inquiry_.question.start, std::move(rounds));
    origin->facts = result_.facts;
    origin->remarks = result_.remarks;
    origin->logs = from_.origin().logs;
    std::ranges::copy(to_.origin().logs, std::back_inserter(origin->logs));
    return Source(origin);
  }

  Report play(const Source &move) {
    RunOptions options{options_.limits, options_.stability, options_.effort};
    // The best so far is wanted most after an interrupt.
    options.limits.cancelled = nullptr;
    std::optional<ScriptWriter> script;
    std::optional<TraceWriter> trace;
    std::vector<Observer *> writers;
    if (moveFile_ && hasExtension(unpackedName(options_.output->name), ".amb"))
      writers = {&script.emplace(*moveFile_, ScriptWriter::Style::ByOutcome)};
    else if (moveFile_)
      writers = {&trace.emplace(*moveFile_)};
    if (script)
      script->writeComment({result_.remarks.front(), result_.remarks.back()});
    Playing playing(move, options, writers);
    Report report = playing.finish();
    if (!report.valid())
      throw Error("internal",
                  "the search found a move that is not valid: " + report.failure->message);
    if (script)
      script->writeClaims(playing.run());
    if (trace)
      trace->finish(playing.run());
    if (moveFile_)
      moveFile_->commit();
    return report;
  }

  /// Returns what became of them.
  std::string writeRefutationFiles() {
    if (result_.lowerBound < 2)
      return "not written, since no count of rounds needed one";
    const int rounds = int(result_.lowerBound) - 1;
    try {
      options_.limits.poll();
      writeRefutation(inquiry_.question, rounds, *dimacs_, *drat_, options_.limits);
    } catch (const Error &error) {
      if (error.name != "cancelled")
        throw;
      return "not written, since the search was cut off";
    }
    dimacs_->commit();
    drat_->commit();
    return fmt::format("of {}, in `{}` and `{}`", counted(rounds, "round"),
                       options_.refutation->dimacs.name, options_.refutation->drat.name);
  }

  const Source &from_, &to_;
  const SearchOptions &options_;
  Inquiry inquiry_;
  std::optional<OutputFile> moveFile_, dimacs_, drat_;
  SearchResult result_;
};

} // namespace
} // namespace searching

SearchResult search(const Source &from, const Source &to, const SearchOptions &options) {
  searching::requireValid(options);
  return searching::SearchCall(from, to, options, searching::inquiryOf(from, to, options)).run();
}

SearchResult search(const Source &source, const SearchOptions &options) {
  searching::requireValid(options);
  return searching::SearchCall(source, source, options, searching::inquiryOf(source, options))
      .run();
}

} // namespace amb
