#include "runtime/engine/reversal.h"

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

} // namespace

void Reversal::onRound(const Structure &, const Round &, const RoundNotes &notes) {
  notes_ = {.source = notes.source, .label = notes.label};
}

void Reversal::onSolved(const SolvedRound &solved) {
  const Round &round = solved.round();
  const bool moves = !round.expansions.empty() || !round.contractions.empty();
  Step handovers{{.anchor = round.anchor, .handovers = solved.undoHandovers()}, notes_};
  if (moves && !handovers.handovers.empty())
    handovers.anchor = handovers.handovers.front().node;
  latest_.add({solved.undoMovement(), notes_}, std::move(handovers), moves);
  spill(1);
}

void Reversal::spill(std::size_t numKept) {
  for (; latest_.steps.size() > numKept; latest_.steps.erase(latest_.steps.begin()))
    push(latest_.steps.front());
}

void Reversal::playInto(Run &backward, Layout last) {
  if (!backward.start(std::move(last), startNotes_))
    throw Error("internal", "the final structure is not valid");
  spill(0);
  while (!spool_.empty())
    if (const Step step = pop(); !backward.play(step, step.notes))
      throw Error("internal",
                  "the reversed run is not valid: " + backward.conflict()->fault.message);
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
  pushValue(spool_, step.anchor);
  pushList(spool_, step.releases);
  pushList(spool_, step.expansions);
  pushList(spool_, step.contractions);
  pushList(spool_, step.handovers);
}

Reversal::Step Reversal::pop() {
  Step step;
  popList(spool_, step.handovers);
  popList(spool_, step.contractions);
  popList(spool_, step.expansions);
  popList(spool_, step.releases);
  step.anchor = popValue<Node>(spool_);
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
