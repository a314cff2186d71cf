#include "runtime/trace_writer/trace_writer.h"

namespace amb {

void TraceWriter::onLayout(const Layout &layout, const StartNotes &notes) {
  printer_.header(layout, notes);
}

void TraceWriter::onRound(const Structure &, const Round &round, const RoundNotes &notes) {
  printer_.round(round, notes);
}

void TraceWriter::finish(const Run &run) {
  if (!run.started() || run.conflict())
    return printer_.end();
  const Structure &structure = run.structure();
  std::vector<Placement> amoebots(structure.numAmoebots());
  for (std::size_t index = 0; index < amoebots.size(); ++index)
    amoebots[index] = structure.placement(AmoebotId(index));
  std::vector<Node> shifts(structure.numObjects());
  for (std::size_t index = 0; index < shifts.size(); ++index)
    shifts[index] = structure.objectShift(ObjectId(index));
  printer_.end(amoebots, shifts, lastMarks_);
}

} // namespace amb
