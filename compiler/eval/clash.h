// An error of a round that several branches may have made together.
#pragma once

#include "compiler/eval/claims.h"
#include "compiler/eval/complaint.h"

namespace amb::eval {

struct Clash : Stop {
  Clash(Diagnostic diagnostic, std::vector<Origin> origins)
      : Stop(std::move(diagnostic)), origins(std::move(origins)) {}

  /// The statements that take part. The diagnostic stands at the first.
  std::vector<Origin> origins;
  /// Where a conflict of the runtime is.
  std::optional<Node> place;
};

} // namespace amb::eval
