// Checks a certificate's claims. It searches for nothing, and knows neither engine nor language.
#pragma once

#include "runtime/prove/check/certificate.h"
#include "runtime/prove/check/rules.h"

namespace amb::proving {

/// The structures of one case, and the rounds between them. All of them have passed the rules.
struct History {
  Bodies start;
  std::vector<Transition> rounds;

  const Bodies &at(std::size_t time) const { return time == 0 ? start : rounds[time - 1].after; }
};

/// All values of the ranges, as points. Beyond `kLargestValue`, a ratio gives some more.
Set valuesOf(isl_ctx *context, const std::vector<Range> &ranges);
/// From the counters of a case to the values of its parameters.
Linears valueMap(const std::vector<Progression> &progressions);
/// The values that a case speaks of.
Set valuesOf(isl_ctx *context, const Certificate::Case &one);

/// Throws a `Doubt` unless its start and its rounds are valid at all its sizes.
History checkCase(isl_ctx *context, const Certificate::Case &one);

/// Throws a `Doubt` unless each value of the ranges is in a case or is listed.
void checkCoverage(isl_ctx *context, const Certificate::Claim &claim);

} // namespace amb::proving
