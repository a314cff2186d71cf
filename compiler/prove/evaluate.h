// A script, evaluated for all sizes of one case at once.
#pragma once

#include "amb/definition.h"
#include "compiler/check/ir.h"
#include "compiler/prove/formula.h"
#include "runtime/prove/cases.h"

namespace amb::proving {

struct Subject {
  const ir::Program &program;
  /// The engine has taken these, and each range names a parameter that is an integer.
  Definitions fixed;
  std::vector<Range> ranges;
};

struct Evaluated {
  History history;
  Certificate::Case record;
  std::optional<Formula> amoebots;
};

/// Shows that the script ends without an error at each size, and gives its rounds. Otherwise it
/// throws a `Split`, a `Refinement`, a `Doubt` or a `SetError`. After the last two, `trail` has the
/// statements that were running, from the innermost on.
Evaluated evaluateCase(const Workspace &workspace, const Subject &subject, const SizeCase &sizeCase,
                       std::vector<Span> &trail);

} // namespace amb::proving
