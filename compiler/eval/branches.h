// Two branches of `parallel` that are in each other's way: naming both, and finding a wait.
#pragma once

#include "compiler/eval/clash.h"
#include "compiler/eval/context.h"

#include <array>

namespace amb::eval {

/// An error that two branches of one of the user's `parallel` statements may share.
struct Rivalry : Stop {
  struct Branch {
    /// As in `Fiber`.
    std::uint64_t serial = 0;
    /// "the branch on line 4 with `i = 3`"
    std::string title;
    bool rides = false;
  };
  using Stop::Stop;

  /// The one that was forked later comes first.
  std::array<Branch, 2> branches;
  /// If the second was only near the fault, it is named once a wait has shown that it matters.
  std::vector<Note> notesIfMended;
};

/// Throws the error of `clash`, as a `Rivalry` if it has two branches. They must still be waiting.
[[noreturn]] void blameBranches(Clash clash, Evaluation &evaluation, Stage &stage);

/// The error, with the shortest of some waits that `mends` it as its help.
Diagnostic offerWait(Rivalry rivalry, llvm::function_ref<bool(Wait)> mends);

} // namespace amb::eval
