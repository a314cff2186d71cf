#include "compiler/prove/knowledge.h"

#include <algorithm>

namespace amb::proving {
namespace {

constexpr const char *kFixOne =
    "fix one of the two with `-D`, or give `--for` a list with an end for it";

} // namespace

Knowledge::Knowledge(const SizeCase &sizeCase)
    : atoms(sizeCase.sample.context()), case_(sizeCase),
      isConvex_(sizeCase.sizes.hull().isWithin(sizeCase.sizes.exact())),
      domain_(sizeCase.sizes.hull()), exact_(sizeCase.sizes.exact()) {}

Knowledge::Within::Within(Knowledge &knowledge, const Set &domain)
    : knowledge_(knowledge), domain_(domain),
      exact_(knowledge.isConvex_ ? domain : domain & knowledge.case_.sizes.exact()) {
  std::swap(domain_, knowledge_.domain_);
  std::swap(exact_, knowledge_.exact_);
  ++knowledge_.depth_;
}

Knowledge::Within::~Within() {
  std::swap(domain_, knowledge_.domain_);
  std::swap(exact_, knowledge_.exact_);
  --knowledge_.depth_;
}

void Knowledge::doubt(std::string reason, std::string help) const {
  throw Doubt{std::move(reason), exact_, std::move(help)};
}

void Knowledge::forbid(const Set &set, std::string_view reason) const {
  if (const Set found = set.given(exact_); !found.isEmpty())
    throw Doubt{std::string(reason), found.whenever()};
}

void Knowledge::need(bool holds, std::string_view reason) const {
  if (!holds)
    doubt(std::string(reason));
}

bool Knowledge::decide(const Set &condition) const {
  if ((condition & exact_).isEmpty())
    return false;
  if (exact_.isWithin(condition))
    return true;
  throw Split{condition};
}

Set Knowledge::nonNegative(const Number &number) {
  const Number n = settled(number);
  const std::vector<Atom> used = n.atoms();
  if (n.degree() <= 1)
    return atoms.where(0, {n});
  if (used.size() == 1) {
    const auto [negativeFirst, places] = signChangesOf(n);
    const Number x = Number::of(used);
    Set found = none(0);
    for (std::size_t i = negativeFirst ? 1 : 0; i <= places.size(); i += 2)
      found |= atoms.where(
          0, {i > 0 ? x - places[i - 1] : 0, i < places.size() ? places[i] - 1 - x : 0});
    return found;
  }
  // Counters are never negative, so a sum whose factors have one sign has that sign.
  for (const bool truth : {true, false}) {
    const Number signedOne = truth ? n : -1 - n;
    if (std::ranges::all_of(used, Atoms::isCounter) &&
        std::ranges::all_of(signedOne.terms(), [](const auto &term) { return term.second > 0; }))
      return atoms.where(0, {truth ? 0 : -1});
  }
  doubt("a product of two numbers that both vary is compared", kFixOne);
}

bool Knowledge::isNegative(const Number &number) {
  const std::optional<std::int64_t> constant = number.constant();
  return constant ? *constant < 0 : !decide(nonNegative(number));
}

bool Knowledge::isZero(const Number &number) {
  const std::optional<std::int64_t> constant = number.constant();
  return constant ? *constant == 0 : decide(nonNegative(number) & nonNegative(-number));
}

Numbers Knowledge::least(const Set &set) {
  const Set points = set.given(domain_);
  std::vector<Atoms::Solution> formulas = atoms.leastOf(points);
  std::erase_if(formulas, [&](const auto &each) { return (each.condition & exact_).isEmpty(); });
  need(!formulas.empty(), "a set may be empty whose first point is asked for");
  const auto pointOf = [&](const Numbers &point) {
    Numbers equal = point;
    for (unsigned i = 0; i < equal.size(); ++i)
      equal[i] = equal[i] - Atoms::coordinate(i);
    return atoms.where(equal.size(), {}, equal);
  };
  // isl may part what one formula says, by the way it came to it.
  for (const Atoms::Solution &candidate : formulas) {
    Set holds = candidate.condition;
    for (const Atoms::Solution &other : formulas)
      if (&other != &candidate)
        holds |= other.condition & (pointOf(other.point) & pointOf(candidate.point)).whenever();
    if (exact_.isWithin(holds))
      return candidate.point;
  }
  throw Split{formulas.front().condition};
}

std::vector<Values> Knowledge::someValuesOf(const Number &number, std::size_t most) const {
  if (number.degree() > 1)
    return {};
  const Set values =
      atoms.where(1, {}, {number - Atoms::coordinate(0)}).given(exact_).withoutVariables();
  std::vector<Values> some = values.isFinite() ? pointsOf(values, most + 1) : std::vector<Values>();
  return some.size() <= most ? some : std::vector<Values>();
}

std::optional<std::int64_t> Knowledge::valueOf(const Number &number, std::size_t most) {
  if (const std::optional<std::int64_t> constant = number.constant())
    return constant;
  const Number n = settled(number);
  const std::vector<Values> values = someValuesOf(n, most);
  if (values.size() > 1)
    throw Split{atoms.where(0, {}, {n - values[0][0]})};
  return values.empty() ? std::nullopt : std::optional(values[0][0]);
}

Number Knowledge::settled(Number number) {
  if (number.degree() > 1)
    for (const Atom variable : atoms.variablesOf(number))
      if (const std::optional<std::int64_t> value = valueOf(Number::of({variable})))
        number = atoms.substituted(number, variable, *value);
  return number;
}

Number Knowledge::linear(const Number &number) {
  Number n = settled(number);
  if (n.degree() > 1)
    doubt("a place or a length is a product of two numbers that both vary", kFixOne);
  return n;
}

Number Knowledge::product(const Number &a, const Number &b) {
  if (a.degree() == 0 || b.degree() == 0)
    return a * b;
  // A factor with few values gets a way for each, which keeps the product linear.
  constexpr std::size_t kFewSizes = 3, kFewTurns = 200;
  for (const std::size_t most : {std::size_t(1), kFewSizes, kFewTurns})
    for (const auto &[factor, other] : {std::pair(a, b), std::pair(b, a)})
      if (most <= kFewSizes || !std::ranges::all_of(atoms.variablesOf(factor), Atoms::isCounter))
        if (const std::optional<std::int64_t> value = valueOf(factor, most))
          return *value * other;
  return a * b;
}

Number Knowledge::quotient(const Number &dividend, const Number &divisor) {
  constexpr std::size_t kFewDivisors = 16;
  const std::optional<std::int64_t> by = valueOf(divisor, kFewDivisors);
  if (!by)
    doubt("this divides by a number that varies", "divide by a constant, or fix it with `-D`");
  need(*by != 0, "this may divide by zero");
  const Number n = settled(*by < 0 ? -dividend : dividend);
  const std::optional<Number> result = atoms.quotient(n, std::abs(*by));
  const std::vector<Atom> used = atoms.variablesOf(n);
  if (used.size() == 1 && Atoms::isCounter(used[0]) && 16 % *by == 0 &&
      mayRefine(case_.progressions[used[0]]) && (!result || result->atoms() != n.atoms()))
    throw Refinement{used[0]};
  if (!result)
    doubt("a product of two numbers that both vary is divided with a remainder", kFixOne);
  return *result;
}

} // namespace amb::proving
