// The atoms of numbers, and the way between numbers and isl's sets. Nothing here depends on what
// is known of the variables.
#pragma once

#include "compiler/prove/number.h"
#include "runtime/prove/check/certificate.h"

struct isl_aff;
struct isl_space;

namespace amb::proving {

using Numbers = std::vector<Number>;

class Atoms {
public:
  explicit Atoms(isl_ctx *context) : context_(context) {}

  isl_ctx *context() const { return context_; }
  /// The first atoms count the values of the parameters.
  static bool isCounter(Atom atom) { return atom < kMostRanges; }
  /// Stands for a coordinate of the points of a set that is being made.
  static Number coordinate(unsigned index) { return Number::of({kMostRanges + index}); }
  Atom newVariable() { return numAtoms_++; }

  /// Rounded down; `divisor` is positive. Empty if that is no polynomial in linear quotients.
  std::optional<Number> quotient(const Number &dividend, std::int64_t divisor);
  /// Those within quotients too. Ascending.
  std::vector<Atom> variablesOf(const Number &number) const;
  /// `value` is linear.
  Number substituted(const Number &number, Atom variable, const Number &value);

  // The numbers that these take must be linear.
  Set where(unsigned dimensions, const Numbers &nonNegative, const Numbers &zero = {}) const;
  /// The points whose image under `map` is in `set`.
  Set at(const Set &set, unsigned dimensions, const Numbers &map) const;
  Set substituted(const Set &set, Atom variable, const Number &value) const;

  /// The union over all values of the variable.
  static Set forSome(const Set &set, Atom variable);
  /// The variable becomes one more coordinate.
  static Set withCoordinate(const Set &set, Atom variable);

  /// One formula for the least point of a set, and the condition under which it holds.
  struct Solution {
    Set condition;
    Numbers point;
  };
  std::vector<Solution> leastOf(const Set &set);

private:
  struct Quotient {
    Number dividend;
    std::int64_t divisor;
    friend auto operator<=>(const Quotient &, const Quotient &) = default;
  };
  static constexpr Atom kFirstFree = kMostRanges + 8;

  isl_space *spaceFor(unsigned dimensions, const Numbers &numbers) const;
  isl_aff *affineOf(const Number &number, isl_space *space) const;
  Number numberOf(isl_aff *affine);

  isl_ctx *context_;
  Atom numAtoms_ = kFirstFree;
  std::map<Quotient, Atom> atomOf_;
  std::map<Atom, Quotient> quotients_;
};

} // namespace amb::proving
