#include "runtime/stability/meter.h"

#include "runtime/engine/both.h"
#include "runtime/stability/global.h"
#include "runtime/stability/local.h"
#include "runtime/stability/nearby.h"
#include "runtime/stability/rows.h"
#include "runtime/stability/solid.h"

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

/// A figure for each round, in four bytes: few of them differ.
class Figures {
public:
  void add(const std::optional<StabilityFigure> &figure) {
    const auto key =
        figure ? std::pair(figure->lower, figure->upper) : std::pair<Fraction, Fraction>();
    const auto [entry, isNew] = indices_.emplace(key, distinct_.size());
    if (isNew)
      distinct_.push_back(figure);
    order_.push_back(entry->second);
  }
  const std::optional<StabilityFigure> &operator[](std::uint64_t at) const {
    return distinct_[order_.at(at)];
  }
  /// Of those from `first` up to `end`, which is left out.
  std::optional<StabilityFigure> least(std::uint64_t first, std::uint64_t end) const {
    std::optional<StabilityFigure> least;
    for (std::uint64_t at = first; at < end; ++at)
      if (const std::optional<StabilityFigure> &figure = (*this)[at])
        least = smaller(least.value_or(*figure), *figure);
    return least;
  }

private:
  std::map<std::pair<Fraction, Fraction>, std::uint32_t> indices_;
  std::vector<std::optional<StabilityFigure>> distinct_;
  std::vector<std::uint32_t> order_;
};

std::optional<StabilityFigure> globalFigure(const std::optional<StabilityFigure> &first,
                                            const std::optional<StabilityFigure> &between,
                                            const std::optional<StabilityFigure> &last) {
  if (!first || !last)
    return std::nullopt;
  if (!between)
    return StabilityFigure{kOne, kOne};
  const StabilityFigure ends = smaller(*first, *last);
  return StabilityFigure{shareOf(between->lower, ends.upper), shareOf(between->upper, ends.lower)};
}

/// Where few amoebots and no object moved, this costs time for those and for the rows.
PlacedShape shapeAfter(const PlacedShape &before, const Structure &after, const Changed &changed) {
  const std::size_t numChanged =
      changed.byMovement.amoebots.size() + changed.byHandovers.amoebots.size();
  if (!changed.byMovement.objects.empty() || 8 * numChanged > after.numAmoebots())
    return shapeOf(after.layout());
  Rows left, taken;
  for (const engine::Changes *changes : {&changed.byMovement, &changed.byHandovers})
    for (const auto &[index, was] : changes->amoebots) {
      const Placement is = after.placement(AmoebotId(index));
      left.insert(left.end(), {{was.node, 1}, {was.other(), 1}});
      taken.insert(taken.end(), {{is.node, 1}, {is.other(), 1}});
    }
  const Rows rest = without(shifted(before.shape.rows, before.origin), sorted(std::move(left)));
  return placed(joined(rest, sorted(std::move(taken))));
}

Bottleneck measureRound(const PlacedShape &round, Memo &memo) {
  const std::optional<Bottleneck> nearby =
      round.shape.numNodes() >= kLeastLargeNodes ? measureNearby(round, memo) : std::nullopt;
  return nearby ? *nearby : memo.measure(round);
}

} // namespace

struct StabilityMeter::State {
  State(const StabilityOptions &options, const Limits &limits)
      : history(options.history), numThreads(limits.numThreads()),
        localMemo(localStability, {options.effort, limits}),
        globalMemo(edgeExpansion, {options.effort, limits}, expansionByOutline) {}

  void measureStructure(PlacedShape shape, const std::vector<SourceRef> &source);
  void play(std::span<const Bond> releases, const std::vector<SourceRef> &source,
            PlacedShape after);

  bool history;
  unsigned numThreads;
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
  Figures locals, expansions;

  std::optional<Weakest> weakestRound, weakestStructure;
  std::vector<Bottleneck> rounds;
  std::vector<std::optional<Bottleneck>> structures;
};

void StabilityMeter::State::measureStructure(PlacedShape shape,
                                             const std::vector<SourceRef> &source) {
  current = std::move(shape);
  const PlacedShape amoebots = withoutObjects(current);
  std::optional<Bottleneck> measure;
  if (amoebots.shape.numNodes() > 1) {
    measure = globalMemo.measure(amoebots);
    keepWeakest(weakestStructure, numRounds, *measure, source);
  }
  if (latest && !latestIsFirst)
    between = smaller(between.value_or(*latest), *latest);
  latest = measure ? std::optional(measure->bounds) : std::nullopt;
  expansions.add(latest);
  if (numRounds == 0) {
    first = latest;
    firstShape = amoebots.shape;
  }
  latestIsFirst = amoebots.shape == firstShape;
  if (history)
    structures.push_back(std::move(measure));
}

StabilityMeter::StabilityMeter(const StabilityOptions &options, const Limits &limits)
    : state_(std::make_unique<State>(options, limits)) {}

StabilityMeter::StabilityMeter(const StabilityMeter &other)
    : state_(std::make_unique<State>(*other.state_)) {}

StabilityMeter::~StabilityMeter() = default;

void StabilityMeter::onStart(const Structure &structure) { start(structure.layout()); }

void StabilityMeter::onRound(const Structure &, const Round &round, const RoundNotes &notes) {
  state_->releases = round.releases;
  state_->source = notes.source;
}

void StabilityMeter::onChanged(const Structure &after, const Changed &changed) {
  state_->play(state_->releases, state_->source, shapeAfter(state_->current, after, changed));
}

void StabilityMeter::start(const Layout &layout) { state_->measureStructure(shapeOf(layout), {}); }

void StabilityMeter::play(std::span<const Bond> releases, const std::vector<SourceRef> &source,
                          const Layout &after) {
  state_->play(releases, source, shapeOf(after));
}

void StabilityMeter::State::play(std::span<const Bond> releases,
                                 const std::vector<SourceRef> &source, PlacedShape after) {
  ++numRounds;
  PlacedShape before = std::move(current);
  const std::size_t size = before.shape.numNodes();
  Bottleneck measure;
  engine::runBoth(
      numThreads > 1 && size >= kLeastThreadedNodes && size <= kMostThreadedNodes,
      [&] { measure = measureRound(withReleases(std::move(before), releases), localMemo); },
      [&] { measureStructure(std::move(after), source); });
  local = smaller(local, measure.bounds);
  locals.add(measure.bounds);
  keepWeakest(weakestRound, numRounds, measure, source);
  if (history)
    rounds.push_back(std::move(measure));
}

StabilityFigure StabilityMeter::local() const { return state_->local; }

std::optional<StabilityFigure> StabilityMeter::global() const {
  return globalFigure(state_->first, state_->between, state_->latest);
}

StabilityFigure StabilityMeter::local(std::uint64_t from, std::uint64_t to) const {
  return state_->locals.least(from, to).value_or(StabilityFigure{kOne, kOne});
}

std::optional<StabilityFigure> StabilityMeter::global(std::uint64_t from, std::uint64_t to) const {
  const Figures &all = state_->expansions;
  return globalFigure(all[from], all.least(from + 1, to), all[to]);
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
