// Exact rational numbers, for collision times and stability figures.
#pragma once

#include <compare>
#include <cstdint>
#include <numeric>
#include <string>

namespace amb {

/// A fraction in lowest terms, with a positive denominator.
class Fraction {
public:
  constexpr Fraction() = default;
  /// `denominator` must not be 0.
  constexpr Fraction(std::int64_t numerator, std::int64_t denominator) {
    const std::int64_t divisor = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    numerator_ = numerator / divisor;
    denominator_ = denominator / divisor;
  }

  constexpr std::int64_t numerator() const { return numerator_; }
  constexpr std::int64_t denominator() const { return denominator_; }
  /// For drawing and plotting; no verdict depends on it.
  constexpr double approximate() const { return double(numerator_) / double(denominator_); }
  /// `1/4`, or `1` for a whole number.
  std::string text() const {
    return std::to_string(numerator_) +
           (denominator_ == 1 ? "" : "/" + std::to_string(denominator_));
  }

  friend constexpr bool operator==(Fraction, Fraction) = default;
  friend constexpr std::strong_ordering operator<=>(Fraction a, Fraction b) {
    __extension__ using Wide = __int128;
    return Wide(a.numerator_) * b.denominator_ <=> Wide(b.numerator_) * a.denominator_;
  }

private:
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

} // namespace amb
