// What is known of the variables while some code runs: the case, and the open loops. Each question
// gets one answer for all their values, or throws a `Split` that makes it so.
#pragma once

#include "compiler/prove/atoms.h"
#include "runtime/prove/cases.h"

namespace amb::proving {

class Knowledge {
public:
  explicit Knowledge(const SizeCase &sizeCase);

  Atoms atoms;

  const SizeCase &sizeCase() const { return case_; }
  /// The case's hull, and the conditions of the open loops.
  const Set &domain() const { return domain_; }
  /// Exactly the values for which the code runs.
  const Set &exact() const { return exact_; }
  /// The number of open loops.
  unsigned depth() const { return depth_; }
  Set none(unsigned dimensions) const { return Set::none(atoms.context(), dimensions); }

  /// While it lives, the code runs for the values of another domain, one loop deeper.
  class Within {
  public:
    Within(Knowledge &knowledge, const Set &domain);
    Within(const Within &) = delete;
    ~Within();

  private:
    Knowledge &knowledge_;
    Set domain_, exact_;
  };

  /// Gives up for all current values, and for those at which the set has a point.
  [[noreturn]] void doubt(std::string reason, std::string help = {}) const;
  void forbid(const Set &set, std::string_view reason) const;
  void need(bool holds, std::string_view reason) const;

  bool decide(const Set &condition) const;
  bool hasPoint(const Set &set) const { return decide(set.given(domain_).whenever()); }
  bool isNegative(const Number &number);
  bool isZero(const Number &number);
  Number max(const Number &a, const Number &b) { return isNegative(a - b) ? b : a; }
  /// The lexicographically least point of a set that has one.
  Numbers least(const Set &set);
  /// The value, if it has no more than `most` of them.
  std::optional<std::int64_t> valueOf(const Number &number, std::size_t most = 1);
  /// The same number as one that sets can be made of.
  Number linear(const Number &number);

  Number product(const Number &a, const Number &b);
  /// Rounded down.
  Number quotient(const Number &dividend, const Number &divisor);

private:
  Set nonNegative(const Number &number);
  /// With each variable that has only one value replaced by it.
  Number settled(Number number);
  std::vector<Values> someValuesOf(const Number &number, std::size_t most) const;

  const SizeCase &case_;
  bool isConvex_;
  Set domain_, exact_;
  unsigned depth_ = 0;
};

} // namespace amb::proving
