#include "runtime/engine/reversal.h"

#include "runtime/engine/movement.h"

namespace amb {
namespace {

template <typename Value> void pushValue(Spool &spool, const Value &value) {
  static_assert(std::is_trivially_copyable_v<Value>);
  spool.push({reinterpret_cast<const char *>(&value), sizeof value});
}

template <typename Value> Value popValue(Spool &spool) {
  Value value{};
  spool.pop({reinterpret_cast<char *>(&value), sizeof value});
  return value;
}

template <typename List> void pushList(Spool &spool, const List &list) {
  static_assert(std::is_trivially_copyable_v<typename List::value_type>);
  spool.push({reinterpret_cast<const char *>(list.data()), list.size() * sizeof list[0]});
  pushValue(spool, list.size());
}

template <typename List> void popList(Spool &spool, List &list) {
  list.resize(popValue<std::size_t>(spool));
  spool.pop({reinterpret_cast<char *>(list.data()), list.size() * sizeof list[0]});
}

void play(Run &run, const Round &round, const RoundNotes &notes) {
  if (!run.play(round, notes))
    throw Error("internal", "the reversed run is not valid: " + run.conflict()->fault.message);
}

} // namespace

void Reversal::onRound(const Structure &before, const Round &round, const RoundNotes &notes) {
  const RoundNotes kept{.source = notes.source, .label = notes.label};
  const bool moves = !round.expansions.empty() || !round.contractions.empty();
  if (moves || round.handovers.empty())
    push({undoMovement(before, round), kept});
  if (round.handovers.empty())
    return;
  std::vector<Handover> handovers = undoHandovers(before, round);
  const Node anchor = moves ? handovers.front().node : round.anchor;
  push({{.anchor = anchor, .handovers = std::move(handovers)}, kept, moves});
}

void Reversal::playInto(Run &backward, Layout last) {
  if (!backward.start(std::move(last), startNotes_))
    throw Error("internal", "the final structure is not valid");
  std::optional<Step> held;
  while (!spool_.empty()) {
    Step step = pop();
    if (held && step.mayJoin && held->round.handovers.empty()) {
      held->round.handovers = std::move(step.round.handovers);
      continue;
    }
    if (held)
      play(backward, held->round, held->notes);
    held = std::move(step);
  }
  if (held)
    play(backward, held->round, held->notes);
}

void Reversal::push(const Step &step) {
  for (const SourceRef &source : step.notes.source) {
    pushList(spool_, source.file);
    pushValue(spool_, source.line);
    pushList(spool_, source.within);
    pushList(spool_, source.text);
  }
  pushValue(spool_, step.notes.source.size());
  pushList(spool_, step.notes.label);
  pushValue(spool_, step.round.anchor);
  pushList(spool_, step.round.releases);
  pushList(spool_, step.round.expansions);
  pushList(spool_, step.round.contractions);
  pushList(spool_, step.round.handovers);
  pushValue(spool_, step.mayJoin);
}

Reversal::Step Reversal::pop() {
  Step step{.mayJoin = popValue<bool>(spool_)};
  popList(spool_, step.round.handovers);
  popList(spool_, step.round.contractions);
  popList(spool_, step.round.expansions);
  popList(spool_, step.round.releases);
  step.round.anchor = popValue<Node>(spool_);
  popList(spool_, step.notes.label);
  step.notes.source.resize(popValue<std::size_t>(spool_));
  for (auto source = step.notes.source.rbegin(); source != step.notes.source.rend(); ++source) {
    popList(spool_, source->text);
    popList(spool_, source->within);
    source->line = popValue<std::uint32_t>(spool_);
    popList(spool_, source->file);
  }
  return step;
}

} // namespace amb
