// Runs repeat themselves, so each shape is measured once, wherever it lies and however it is
// turned.
#pragma once

#include "amb/stability.h"
#include "runtime/stability/shape.h"

#include <map>

namespace amb::stability {

/// A result depends on the shape alone, never on what was asked before.
class Memo {
public:
  using Method = Bottleneck (*)(const Shape &, const Effort &effort);
  /// Gives the exact value of some large shapes at little cost. It is not tried at the effort 0.
  using Shortcut = std::optional<Bottleneck> (*)(const Shape &);

  Memo(Method method, const Effort &effort, Shortcut shortcut = nullptr)
      : method_(method), shortcut_(effort.level > 0 ? shortcut : nullptr), effort_(effort) {}

  Bottleneck measure(const PlacedShape &placed);

private:
  Bottleneck measureAnyTurn(const Shape &shape);
  void remember(const Shape &shape, const Bottleneck &measure);

  Method method_;
  Shortcut shortcut_;
  Effort effort_;
  std::map<Shape, Bottleneck> known_;
  std::size_t bytes_ = 0;
};

} // namespace amb::stability
