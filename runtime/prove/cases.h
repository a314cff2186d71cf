// Cuts the values of some ranges into cases, in each of which a script takes one way.
#pragma once

#include "runtime/prove/course.h"

namespace amb::proving {

/// The running code must run again on both sides of a condition.
struct Split {
  Set condition;
};

/// A variable is divided. In each class of its residues the quotient is simpler.
struct Refinement {
  unsigned variable = 0;
};

/// Small sizes often take a way of their own, so one parameter leaves its first to the engine.
inline constexpr std::size_t kFirstValuesToRun = 8;
/// Values are small while their sum is below this.
inline constexpr std::int64_t kSmallSum = 128;

/// Whether a progression may still be cut into its even and its odd terms.
bool mayRefine(const Progression &progression);

/// Calls `attempt` with one case after another. If that throws a `Split` or a `Refinement`, the
/// parts become cases; after a `Doubt`, the rest does. A few small values are in no case, since
/// the engine is faster at them. Returns false if there were too many cases.
bool forEachCase(const Workspace &workspace, const std::vector<Range> &ranges,
                 const std::function<void(const SizeCase &)> &attempt);

/// Values in rising order: by their sum, in which a falling range counts its magnitude.
class RisingOrder {
public:
  explicit RisingOrder(const std::vector<Range> &ranges);

  std::int64_t sumOf(const Values &values) const;
  /// The first of `values`, or the first that comes after `last`.
  std::optional<Values> next(const Set &values, const std::optional<Values> &last = {}) const;
  std::vector<Values> first(const Set &values, std::size_t most) const;

private:
  Values signs_;
};

} // namespace amb::proving
