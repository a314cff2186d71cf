// An integer that depends on variables: a polynomial, in which a quotient counts as one more atom.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

namespace amb::proving {

/// A variable, a coordinate or a quotient; `Atoms` knows which.
using Atom = unsigned;

/// Each operation throws `SetError` when a factor leaves 64 bits.
class Number {
public:
  /// Ascending, with an entry for each power.
  using Monomial = std::vector<Atom>;

  Number(std::int64_t constant = 0);
  static Number of(const Monomial &monomial, std::int64_t factor = 1);

  /// The number is the sum of these, over the denominator. It is whole wherever it is used.
  const std::map<Monomial, std::int64_t> &terms() const { return terms_; }
  std::int64_t denominator() const { return denominator_; }
  std::optional<std::int64_t> constant() const;
  std::size_t degree() const;
  /// Ascending, each once.
  std::vector<Atom> atoms() const;
  /// The factor of each power of `atom`, from the power 0 on.
  std::vector<Number> powersOf(Atom atom) const;

  friend Number operator+(const Number &a, const Number &b);
  friend Number operator*(const Number &a, const Number &b);
  friend Number operator-(const Number &a) { return a * -1; }
  friend Number operator-(const Number &a, const Number &b) { return a + -b; }
  /// Without rounding; `divisor` is positive.
  Number over(std::int64_t divisor) const;

  /// Of the way they are written. `Knowledge` compares their values.
  friend auto operator<=>(const Number &, const Number &) = default;

private:
  void reduce();

  std::map<Monomial, std::int64_t> terms_;
  std::int64_t denominator_ = 1;
};

/// For a polynomial in one atom: the values of that atom, in rising order, at which it starts or
/// stops being negative. `negativeFirst` says what it is before the first.
struct SignChanges {
  bool negativeFirst = false;
  std::vector<std::int64_t> places;
};
SignChanges signChangesOf(const Number &polynomial);

} // namespace amb::proving
