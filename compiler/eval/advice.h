// What to do about a conflict, in the terms of the script.
#pragma once

#include "compiler/eval/round_draft.h"

#include <llvm/ADT/DenseSet.h>

namespace amb::eval {

struct BadRound {
  const Conflict &conflict;
  const RoundDraft &draft;
  const Structure &structure;
  const Sites &sites;
  const Sources &sources;
  /// The `round` statements that have been valid before.
  const llvm::DenseSet<const ir::RoundStatement *> &played;
};

/// Sets the help of `error`, and its fix, if a part is a `round` of the user's own.
void advise(const BadRound &round, Diagnostic &error);

} // namespace amb::eval
