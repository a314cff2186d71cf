#include "runtime/stability/meter.h"

#include "runtime/engine/both.h"
#include "runtime/stability/global.h"
#include "runtime/stability/local.h"
#include "runtime/stability/memo.h"

#include <algorithm>

namespace amb {
namespace {

using namespace stability;

constexpr Fraction kOne(1, 1);
/// Between these sizes both measures are taken at once. Above them that takes too much memory.
constexpr std::size_t kLeastThreadedNodes = 20'000, kMostThreadedNodes = 5'000'000;

StabilityFigure smaller(const StabilityFigure &a, const StabilityFigure &b) {
  return {std::min(a.lower, b.lower), std::min(a.upper, b.upper)};
}

/// `a / b`, or 1 if that is less.
Fraction shareOf(Fraction a, Fraction b) {
  return a >= b ? kOne : Fraction(a.numerator() * b.denominator(), a.denominator() * b.numerator());
}

void keepWeakest(std::optional<Weakest> &weakest, std::uint64_t round, const Bottleneck &measure,
                 const std::vector<SourceRef> &source) {
  if (!weakest || measure.bounds.upper < weakest->measure.bounds.upper)
    weakest = {round, measure, source};
}

} // namespace

struct StabilityMeter::State {
  explicit State(const StabilityOptions &options)
      : history(options.history), localMemo(localStability, options.effort),
        globalMemo(edgeExpansion, options.effort) {}

  void measureStructure(const Layout &layout, const std::vector<SourceRef> &source);

  bool history;
  Memo localMemo, globalMemo;

  PlacedShape current;
  /// The round that is being checked.
  std::vector<Bond> releases;
  std::vector<SourceRef> source;

  std::uint64_t numRounds = 0;
  StabilityFigure local{kOne, kOne};
  /// The amoebots of the initial structure.
  Shape firstShape;
  /// The expansion of the first structure, of the latest one, and the least of those between them
  /// that differ from the first.
  std::optional<StabilityFigure> first, latest, between;
  bool latestIsFirst = true;

  std::optional<Weakest> weakestRound, weakestStructure;
  std::vector<Bottleneck> rounds;
  std::vector<std::optional<Bottleneck>> structures;
};

void StabilityMeter::State::measureStructure(const Layout &layout,
                                             const std::vector<SourceRef> &source) {
  current = shapeOf(layout);
  const PlacedShape amoebots = withoutObjects(current);
  std::optional<Bottleneck> measure;
  if (amoebots.shape.numNodes() > 1) {
    measure = globalMemo.measure(amoebots);
    keepWeakest(weakestStructure, numRounds, *measure, source);
  }
  if (latest && !latestIsFirst)
    between = smaller(between.value_or(*latest), *latest);
  latest = measure ? std::optional(measure->bounds) : std::nullopt;
  if (numRounds == 0) {
    first = latest;
    firstShape = amoebots.shape;
  }
  latestIsFirst = amoebots.shape == firstShape;
  if (history)
    structures.push_back(std::move(measure));
}

StabilityMeter::StabilityMeter(const StabilityOptions &options)
    : state_(std::make_unique<State>(options)) {}

StabilityMeter::~StabilityMeter() = default;

void StabilityMeter::onStart(const Structure &structure) { start(structure.layout()); }

void StabilityMeter::onRound(const Structure &, const Round &round, const RoundNotes &notes) {
  state_->releases = round.releases;
  state_->source = notes.source;
}

void StabilityMeter::onApplied(const Structure &structure) {
  play(state_->releases, state_->source, structure.layout());
}

void StabilityMeter::start(const Layout &layout) { state_->measureStructure(layout, {}); }

void StabilityMeter::play(std::span<const Bond> releases, const std::vector<SourceRef> &source,
                          const Layout &after) {
  State &state = *state_;
  ++state.numRounds;
  PlacedShape before = std::move(state.current);
  const std::size_t size = before.shape.numNodes();
  Bottleneck measure;
  engine::runBoth(
      size >= kLeastThreadedNodes && size <= kMostThreadedNodes,
      [&] { measure = state.localMemo.measure(withReleases(std::move(before), releases)); },
      [&] { state.measureStructure(after, source); });
  state.local = smaller(state.local, measure.bounds);
  keepWeakest(state.weakestRound, state.numRounds, measure, source);
  if (state.history)
    state.rounds.push_back(std::move(measure));
}

StabilityFigure StabilityMeter::local() const { return state_->local; }

std::optional<StabilityFigure> StabilityMeter::global() const {
  const State &state = *state_;
  if (!state.first || !state.latest)
    return std::nullopt;
  if (!state.between)
    return StabilityFigure{kOne, kOne};
  const StabilityFigure ends = smaller(*state.first, *state.latest);
  return StabilityFigure{shareOf(state.between->lower, ends.upper),
                         shareOf(state.between->upper, ends.lower)};
}

const std::optional<Weakest> &StabilityMeter::weakestRound() const { return state_->weakestRound; }

const std::optional<Weakest> &StabilityMeter::weakestStructure() const {
  return state_->weakestStructure;
}

const std::vector<Bottleneck> &StabilityMeter::rounds() const { return state_->rounds; }

const std::vector<std::optional<Bottleneck>> &StabilityMeter::structures() const {
  return state_->structures;
}

} // namespace amb
