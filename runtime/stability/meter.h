// Measures the local and the global stability of a run as it goes by.
#pragma once

#include "runtime/engine/run.h"

namespace amb {

/// Proven bounds on a figure; they are equal where it is exact.
struct Bounds {
  Fraction lower, upper;
  bool exact() const { return lower == upper; }
};

class StabilityMeter : public Observer {
public:
  /// The weakest round so far; 1 when there was none.
  Bounds local() const;
  /// The run's global figure so far; empty when the measure is undefined.
  std::optional<Bounds> global() const;
};

} // namespace amb
