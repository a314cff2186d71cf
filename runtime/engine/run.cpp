#include "runtime/engine/run.h"

#include "runtime/engine/machine.h"

namespace amb {

struct Run::State {
  explicit State(const Limits &limits) : machine(limits) {}

  /// Ends the run, and returns false.
  bool fail(Conflict found, std::uint64_t round) {
    found.fault.round = round;
    verdict.fault = found.fault;
    conflict = std::move(found);
    for (Observer *observer : observers)
      observer->onConflict(*conflict);
    return false;
  }

  void requireNextRound() const {
    if (!started)
      throw std::logic_error("a run must start before its first round");
    if (verdict.rounds >= machine.limits().rounds)
      throw limitError(machine.limits(), &Limits::rounds);
    machine.limits().poll();
  }

  engine::Machine machine;
  std::vector<Observer *> observers;
  bool started = false;
  Verdict verdict;
  std::optional<Conflict> conflict;
  Round badRound;
  std::array<std::int64_t, 2> firstSumOfEnds{};
};

Run::Run(const Limits &limits) : state_(std::make_unique<State>(limits)) {}
Run::Run(const Run &other) : state_(std::make_unique<State>(*other.state_)) {
  state_->observers.clear();
}
Run::~Run() = default;

void Run::watch(Observer &observer) { state_->observers.push_back(&observer); }
void Run::unwatch(Observer &observer) { std::erase(state_->observers, &observer); }

bool Run::start(Layout layout, const StartNotes &notes) {
  State &state = *state_;
  if (state.started || state.conflict)
    throw std::logic_error("a run starts only once");
  state.machine.admit(layout);
  state.verdict.amoebots = layout.amoebots.size();
  for (Observer *observer : state.observers)
    observer->onLayout(layout, notes);
  if (auto conflict = state.machine.start(std::move(layout)))
    return state.fail(std::move(*conflict), 0);

  state.started = true;
  state.firstSumOfEnds = structure().sumOfEnds();
  for (Observer *observer : state.observers)
    observer->onStart(structure());
  return true;
}

bool Run::play(const Round &round, const RoundNotes &notes) {
  State &state = *state_;
  if (state.conflict)
    return false;
  state.requireNextRound();
  for (Observer *observer : state.observers)
    observer->onRound(structure(), round, notes);
  std::optional<Conflict> conflict = state.machine.solve(round);
  if (!conflict || conflict->fault.kind == ConflictKind::Collision)
    for (Observer *observer : state.observers)
      observer->onSolved({structure(), round, state.machine.solver().graph()});
  if (!conflict)
    conflict = state.machine.apply(round);
  if (conflict) {
    state.badRound = round;
    return state.fail(std::move(*conflict), state.verdict.rounds + 1);
  }

  ++state.verdict.rounds;
  state.verdict.moves += round.numMoves();
  for (Observer *observer : state.observers) {
    observer->onChanged(structure(), {state.machine.moved(), state.machine.handedOver()});
    observer->onApplied(structure());
  }
  return true;
}

void Run::markEnd(const std::vector<Mark> &marks) {
  if (!started() || marks.empty())
    return;
  for (Observer *observer : state_->observers)
    observer->onLastMarks(marks);
}

std::optional<Conflict> Run::tryRound(const Round &round) {
  State &state = *state_;
  if (state.conflict)
    return state.conflict;
  state.requireNextRound();
  std::optional<Conflict> conflict = state.machine.solve(round);
  if (!conflict)
    conflict = state.machine.rehearse(round);
  if (conflict)
    conflict->fault.round = state.verdict.rounds + 1;
  return conflict;
}

Conflict Run::conflictWithRepair() const {
  Conflict conflict = state_->conflict.value();
  if (started())
    state_->machine.addRepair(state_->badRound, conflict);
  return conflict;
}

bool Run::started() const { return state_->started; }
const Structure &Run::structure() const { return state_->machine.structure(); }
const Verdict &Run::verdict() const { return state_->verdict; }
const std::optional<Conflict> &Run::conflict() const { return state_->conflict; }
const Limits &Run::limits() const { return state_->machine.limits(); }

std::array<Fraction, 2> Run::travel() const {
  if (!started())
    return {};
  const auto numEnds = std::int64_t(2 * structure().numAmoebots());
  const std::array<std::int64_t, 2> now = structure().sumOfEnds(), first = state_->firstSumOfEnds;
  return {Fraction(now[0] - first[0], numEnds), Fraction(now[1] - first[1], numEnds)};
}

} // namespace amb
