// Runs repeat themselves, so each shape is measured once, wherever it lies and however it is
// turned.
#pragma once

#include "runtime/stability/measure.h"
#include "runtime/stability/shape.h"

#include <map>

namespace amb::stability {

/// A result depends on the shape alone, never on what was asked before.
class Memo {
public:
  using Method = Measure (*)(const Shape &, int effort);

  Memo(Method method, int effort) : method_(method), effort_(effort) {}

  Measure measure(const PlacedShape &placed);

private:
  Measure measureAnyTurn(const Shape &shape);
  void remember(const Shape &shape, const Measure &measure);

  Method method_;
  int effort_;
  std::map<Shape, Measure> known_;
  std::size_t bytes_ = 0;
};

} // namespace amb::stability
