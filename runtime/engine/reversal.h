// A run, played backwards.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/engine/undo_list.h"
#include "runtime/support/spool.h"

namespace amb {

/// Watches a run and keeps the undoing of each round in a spool, so that memory does not grow with
/// the number of rounds.
class Reversal : public Observer {
public:
  void onLayout(const Layout &, const StartNotes &notes) override { startNotes_ = notes; }
  void onRound(const Structure &, const Round &, const RoundNotes &notes) override;
  void onSolved(const SolvedRound &solved) override;

  /// Plays the watched run, which must be valid, backwards into `backward`, from its final
  /// structure.
  void playInto(Run &backward, Layout last);

private:
  struct Step : Round {
    RoundNotes notes;
  };
  /// Moves all steps but the last `numKept` to the spool.
  void spill(std::size_t numKept);
  void push(const Step &step);
  Step pop();

  StartNotes startNotes_;
  RoundNotes notes_;
  UndoList<Step> latest_;
  Spool spool_;
};

} // namespace amb
