// What an editor says that it understands, and answers cut down to that.
#pragma once

#include "tools/lsp/channel.h"

namespace amb::lsp {

/// The command by which an editor without code action literals applies a quick fix.
inline constexpr const char *kApplyFix = "amb.applyFix";

class Abilities {
public:
  Abilities() = default;
  /// From the parameters of `initialize`.
  explicit Abilities(const Json &parameters);

  /// The answer to `initialize`.
  Json offer() const;

  /// Each takes the answer for an editor that understands everything.
  Json hover(Json answer) const;
  Json completion(Json answer) const;
  Json codeActions(Json answer) const;

private:
  bool markdownHover_ = false, markdownCompletion_ = false;
  bool actionLiterals_ = false, appliesEdits_ = false;
  /// Whether it falls back on a default for kinds that the protocol's first version lacks.
  bool laterItemKinds_ = false;
};

} // namespace amb::lsp
