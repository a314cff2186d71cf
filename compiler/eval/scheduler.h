// Runs a routine with all of its branches in lockstep, and plays their rounds.
#pragma once

#include "compiler/eval/context.h"

namespace amb::eval {

/// Each step throws `Stop` for an error.
class Scheduler {
public:
  /// The routine takes no arguments.
  Scheduler(Evaluation &evaluation, Stage &stage, std::uint32_t routine);
  ~Scheduler();

  /// Runs until every branch waits for the round. False when the routine has ended instead.
  bool prepare();
  /// Plays the round that was prepared.
  void play();

private:
  class State;
  std::unique_ptr<State> state_;
};

} // namespace amb::eval
