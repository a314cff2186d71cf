// A run, played backwards.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/support/spool.h"

namespace amb {

/// Watches a run and keeps the undoing of each round in a spool, so that memory does not grow with
/// the number of rounds. The run must be given valid rounds only.
class Reversal : public Observer {
public:
  void onLayout(const Layout &, const StartNotes &notes) override { startNotes_ = notes; }
  void onRound(const Structure &before, const Round &round, const RoundNotes &notes) override;

  /// Plays the watched run backwards into `backward`, from its final structure. Handovers that
  /// followed a movement join the round before their undoing, or get one of their own.
  void playInto(Run &backward, Layout last);

private:
  struct Step {
    Round round;
    RoundNotes notes;
    /// Whether `round` is only the handovers of a round that also had a movement.
    bool mayJoin = false;
  };
  void push(const Step &step);
  Step pop();

  StartNotes startNotes_;
  Spool spool_;
};

} // namespace amb
