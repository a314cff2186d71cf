#include "compiler/prove/number.h"

#include "runtime/prove/check/workspace.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace amb::proving {
namespace {

__extension__ using Wide = __int128;

template <class Integer> Integer exactSum(Integer a, Integer b) {
  if (__builtin_add_overflow(a, b, &a) || a == INT64_MIN)
    throw SetError();
  return a;
}

template <class Integer> Integer exactProduct(Integer a, Integer b) {
  if (__builtin_mul_overflow(a, b, &a) || a == INT64_MIN)
    throw SetError();
  return a;
}

/// The `order`-th difference of a polynomial at `x`.
Wide differenceAt(const std::vector<std::int64_t> &factors, std::size_t order, std::int64_t x) {
  if (order > 0)
    return exactSum(differenceAt(factors, order - 1, x + 1),
                    exactProduct<Wide>(-1, differenceAt(factors, order - 1, x)));
  Wide value = 0;
  for (auto factor = factors.rbegin(); factor != factors.rend(); ++factor)
    value = exactSum<Wide>(exactProduct<Wide>(value, x), *factor);
  return value;
}

} // namespace

Number::Number(std::int64_t constant) {
  if (exactSum<std::int64_t>(constant, 0) != 0)
    terms_[{}] = constant;
}

Number Number::of(const Monomial &monomial, std::int64_t factor) {
  Number number;
  if (factor != 0)
    number.terms_[monomial] = factor;
  return number;
}

std::optional<std::int64_t> Number::constant() const {
  if (degree() > 0 || denominator_ != 1)
    return std::nullopt;
  return terms_.empty() ? 0 : terms_.begin()->second;
}

std::size_t Number::degree() const {
  std::size_t most = 0;
  for (const auto &[monomial, factor] : terms_)
    most = std::max(most, monomial.size());
  return most;
}

std::vector<Atom> Number::atoms() const {
  std::vector<Atom> all;
  for (const auto &[monomial, factor] : terms_)
    all.insert(all.end(), monomial.begin(), monomial.end());
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::vector<Number> Number::powersOf(Atom atom) const {
  std::vector<Number> factors(1);
  for (const auto &[monomial, factor] : terms_) {
    Monomial rest = monomial;
    const std::size_t power = std::erase(rest, atom);
    factors.resize(std::max(factors.size(), power + 1));
    factors[power] = factors[power] + of(rest, factor).over(denominator_);
  }
  return factors;
}

void Number::reduce() {
  constexpr std::size_t kMostTerms = 200, kHighestDegree = 8;
  std::erase_if(terms_, [](const auto &term) { return term.second == 0; });
  if (terms_.size() > kMostTerms || degree() > kHighestDegree)
    throw SetError();
  std::int64_t common = denominator_;
  for (const auto &[monomial, factor] : terms_)
    common = std::gcd(common, factor);
  for (auto &[monomial, factor] : terms_)
    factor /= common;
  denominator_ /= common;
}

Number operator+(const Number &a, const Number &b) {
  Number sum;
  sum.denominator_ = exactProduct(a.denominator_, b.denominator_);
  for (const auto &[monomial, factor] : a.terms_)
    sum.terms_[monomial] = exactProduct(factor, b.denominator_);
  for (const auto &[monomial, factor] : b.terms_)
    sum.terms_[monomial] = exactSum(sum.terms_[monomial], exactProduct(factor, a.denominator_));
  sum.reduce();
  return sum;
}

Number operator*(const Number &a, const Number &b) {
  Number product;
  product.denominator_ = exactProduct(a.denominator_, b.denominator_);
  for (const auto &[left, leftFactor] : a.terms_)
    for (const auto &[right, rightFactor] : b.terms_) {
      Number::Monomial both;
      std::ranges::merge(left, right, std::back_inserter(both));
      product.terms_[both] = exactSum(product.terms_[both], exactProduct(leftFactor, rightFactor));
    }
  product.reduce();
  return product;
}

Number Number::over(std::int64_t divisor) const {
  Number quotient = *this;
  quotient.denominator_ = exactProduct(denominator_, divisor);
  quotient.reduce();
  return quotient;
}

// Between two changes of one difference's sign, the difference below it is monotonic, and so
// changes its own sign at most once. No root lies beyond the largest factor plus one.
SignChanges signChangesOf(const Number &polynomial) {
  std::vector<std::int64_t> factors(polynomial.degree() + 1);
  std::int64_t bound = 0;
  for (const auto &[monomial, factor] : polynomial.terms()) {
    factors[monomial.size()] = factor;
    bound = std::max(bound, std::abs(factor));
  }
  bound = exactSum<std::int64_t>(bound / std::abs(factors.back()), 2);
  exactProduct<std::int64_t>(bound, 4);
  std::vector<std::int64_t> places;
  for (std::size_t order = polynomial.degree(); order-- > 0;) {
    const auto isNegative = [&](std::int64_t x) { return differenceAt(factors, order, x) < 0; };
    std::vector<std::int64_t> ends = std::exchange(places, {});
    ends.push_back(bound);
    std::int64_t low = -bound;
    for (const std::int64_t end : ends) {
      if (std::int64_t high = end; isNegative(low) != isNegative(high)) {
        while (high - low > 1) {
          const std::int64_t middle = low + (high - low) / 2;
          (isNegative(middle) == isNegative(low) ? low : high) = middle;
        }
        places.push_back(high);
      }
      low = end;
    }
  }
  return {differenceAt(factors, 0, -bound) < 0, places};
}

} // namespace amb::proving
