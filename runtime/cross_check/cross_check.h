// Holds the engine against the verifier, on any run. No verdict of `amb verify` rests on this file.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/verify/verifier.h"

namespace amb {

/// `run.watch(crossCheck)`. Throws an `Error` named `internal` as soon as the two differ in a
/// verdict, a collision time or a position.
class CrossCheck : public Observer {
public:
  explicit CrossCheck(const Limits &limits = {.threads = 1}) : verifier_(limits) {}

  void onLayout(const Layout &layout, const StartNotes &) override { verifier_.start(layout); }
  void onStart(const Structure &structure) override { onApplied(structure); }
  void onRound(const Structure &, const Round &round, const RoundNotes &) override {
    verifier_.play(round);
  }
  void onChanged(const Structure &structure, const Changed &changed) override;
  void onApplied(const Structure &structure) override;
  void onConflict(const Conflict &conflict) override;

  const Verdict &verdict() const { return verifier_.verdict(); }

private:
  void compare(const std::optional<Fault> &engine) const;
  void compare(const Structure &structure, AmoebotId amoebot) const;

  Verifier verifier_;
};

} // namespace amb
