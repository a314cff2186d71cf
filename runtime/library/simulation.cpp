#include "amb/simulation.h"

#include "runtime/engine/arguments.h"
#include "runtime/engine/outcome.h"
#include "runtime/engine/run.h"
#include "runtime/stability/meter.h"
#include "runtime/support/text.h"

#include <utility>

namespace amb {
namespace {

/// A round and those before it. Copies of a simulation share their common past.
struct Past {
  Past(Round round, std::shared_ptr<Past> earlier)
      : round(std::move(round)), earlier(std::move(earlier)) {}
  Past(const Past &) = delete;
  Past &operator=(const Past &) = delete;
  /// In a loop, since a long chain would overflow the stack.
  ~Past() {
    while (earlier.use_count() == 1)
      earlier = std::shared_ptr(earlier->earlier);
  }

  Round round;
  std::shared_ptr<Past> earlier;
};

} // namespace

struct Simulation::State {
  explicit State(const Limits &limits) : run(limits) {}
  State(const State &other)
      : meter(other.meter), run(other.run), start(other.start), past(other.past) {
    if (meter)
      run.watch(*meter);
  }

  const Structure &structure() const {
    if (!run.started())
      throw Error("usage", "there is no structure, since the initial one was not valid");
    return run.structure();
  }
  Body bodyAt(Node node) const { return run.started() ? run.structure().bodyAt(node) : Body{}; }

  std::optional<StabilityMeter> meter;
  Run run;
  /// Null unless the history is kept.
  std::shared_ptr<const Layout> start;
  std::shared_ptr<Past> past;
};

Simulation::Simulation(Layout layout, const SimulationOptions &options)
    : state_(std::make_unique<State>(options.limits)) {
  requireWellFormed(layout);
  if (options.keepHistory)
    state_->start = std::make_shared<const Layout>(layout);
  if (options.measureStability)
    state_->run.watch(state_->meter.emplace(StabilityOptions{}, options.limits));
  state_->run.start(std::move(layout));
}

Simulation::Simulation(const Simulation &other) : state_(std::make_unique<State>(*other.state_)) {}
Simulation &Simulation::operator=(const Simulation &other) { return *this = Simulation(other); }
Simulation::Simulation(Simulation &&) noexcept = default;
Simulation &Simulation::operator=(Simulation &&) noexcept = default;
Simulation::~Simulation() = default;

bool Simulation::play(const Round &round) {
  requireWellFormed(round);
  State &state = *state_;
  if (state.run.conflict())
    return false;
  std::shared_ptr<Past> past = state.start ? std::make_shared<Past>(round, state.past) : nullptr;
  const bool valid = state.run.play(round);
  state.past = std::move(past);
  return valid;
}

std::optional<Fault> Simulation::tryRound(const Round &round) {
  requireWellFormed(round);
  std::optional<Conflict> conflict = state_->run.tryRound(round);
  return conflict ? std::optional(std::move(conflict->fault)) : std::nullopt;
}

Round Simulation::roundFor(const Outcome &outcome) const {
  const Structure &structure = state_->structure();
  requireWellFormed(outcome, structure);
  std::variant<Round, OutcomeError> derived = derive(structure, outcome);
  if (Round *round = std::get_if<Round>(&derived))
    return std::move(*round);
  const auto [kind, target] = std::get<OutcomeError>(derived);
  if (kind == OutcomeError::Kind::NoAnchor)
    throw Error("bad-outcome", "every node moves, so the round has no anchor", {},
                "let one end of an amoebot, or an object, stay in place");
  throw Error("bad-outcome",
              "the amoebot on " + toText(placement(outcome.targets[target].amoebot).node) +
                  " cannot turn to another axis in one round",
              {}, "contract it in one round, and expand it in the next");
}

const Verdict &Simulation::verdict() const { return state_->run.verdict(); }
bool Simulation::started() const { return state_->run.started(); }
Layout Simulation::layout() const { return started() ? state_->structure().layout() : Layout{}; }
void Simulation::copyEnds(std::span<Node> ends) const { state_->structure().copyEnds(ends); }

Placement Simulation::placement(AmoebotId amoebot) const {
  if (!started() || std::size_t(amoebot) >= verdict().amoebots)
    throw std::out_of_range("there is no amoebot " + std::to_string(std::size_t(amoebot)));
  return state_->structure().placement(amoebot);
}

std::optional<AmoebotId> Simulation::amoebotAt(Node node) const {
  const Body body = state_->bodyAt(node);
  return body.isAmoebot() ? std::optional(AmoebotId(body.index)) : std::nullopt;
}

std::optional<ObjectId> Simulation::objectAt(Node node) const {
  const Body body = state_->bodyAt(node);
  return body.kind == Body::Kind::Object ? std::optional(ObjectId(body.index)) : std::nullopt;
}

std::optional<ObstacleId> Simulation::obstacleAt(Node node) const {
  return started() ? state_->structure().obstacleAt(node) : std::nullopt;
}

std::optional<Stability> Simulation::stability() const {
  if (!state_->meter || !started())
    return std::nullopt;
  return Stability{state_->meter->local(), state_->meter->global()};
}

History Simulation::history() const {
  if (!state_->start)
    throw Error("usage", "this simulation keeps no history", {}, "make it with `keepHistory`");
  History history{*state_->start};
  for (const Past *past = state_->past.get(); past != nullptr; past = past->earlier.get())
    history.rounds.push_back(past->round);
  std::ranges::reverse(history.rounds);
  return history;
}

} // namespace amb
