// A count as a polynomial in a script's parameters, for people.
#pragma once

#include "compiler/prove/number.h"
#include "runtime/prove/check/certificate.h"

namespace amb::proving {

class Formula {
public:
  /// From a number in the counters of these progressions; empty if it has a quotient in it.
  static std::optional<Formula> of(const Number &count,
                                   const std::vector<Progression> &progressions);

  bool gives(std::int64_t count, const Values &values) const;
  /// `3 * l^2 / 2 + n`
  std::string text(const std::vector<Range> &ranges) const;

private:
  /// Its atoms are the parameters.
  Number polynomial_;
};

} // namespace amb::proving
