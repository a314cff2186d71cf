#include "runtime/engine/reversal.h"

namespace amb {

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
    spool_.pushList(source.file);
    spool_.pushValue(source.line);
    spool_.pushList(source.within);
    spool_.pushList(source.text);
  }
  spool_.pushValue(step.notes.source.size());
  spool_.pushList(step.notes.label);
  spool_.pushValue(step.anchor);
  spool_.pushList(step.releases);
  spool_.pushList(step.expansions);
  spool_.pushList(step.contractions);
  spool_.pushList(step.handovers);
}

Reversal::Step Reversal::pop() {
  Step step;
  spool_.popList(step.handovers);
  spool_.popList(step.contractions);
  spool_.popList(step.expansions);
  spool_.popList(step.releases);
  step.anchor = spool_.popValue<Node>();
  spool_.popList(step.notes.label);
  step.notes.source.resize(spool_.popValue<std::size_t>());
  for (auto source = step.notes.source.rbegin(); source != step.notes.source.rend(); ++source) {
    spool_.popList(source->text);
    spool_.popList(source->within);
    source->line = spool_.popValue<std::uint32_t>();
    spool_.popList(source->file);
  }
  return step;
}

} // namespace amb
