#include "compiler/prove/formula.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::proving {
namespace {

Number withAtoms(const Number &number, const std::vector<Number> &atoms) {
  Number sum;
  for (const auto &[monomial, factor] : number.terms()) {
    Number product = factor;
    for (const Atom atom : monomial)
      product = product * atoms[atom];
    sum = sum + product;
  }
  return sum.over(number.denominator());
}

} // namespace

std::optional<Formula> Formula::of(const Number &count,
                                   const std::vector<Progression> &progressions) {
  std::vector<Number> counters;
  counters.reserve(progressions.size());
  for (const auto &[first, step] : progressions)
    counters.push_back((Number::of({Atom(counters.size())}) - first).over(std::abs(step)) *
                       (step < 0 ? -1 : 1));
  if (std::ranges::any_of(count.atoms(), [&](Atom atom) { return atom >= counters.size(); }))
    return std::nullopt;
  Formula formula;
  formula.polynomial_ = withAtoms(count, counters);
  return formula;
}

bool Formula::gives(std::int64_t count, const Values &values) const {
  return withAtoms(polynomial_, {values.begin(), values.end()}) == count;
}

std::string Formula::text(const std::vector<Range> &ranges) const {
  std::vector<std::pair<Number::Monomial, std::int64_t>> terms(polynomial_.terms().begin(),
                                                               polynomial_.terms().end());
  std::ranges::stable_sort(terms, std::greater(),
                           [](const auto &term) { return term.first.size(); });
  std::string text;
  for (const auto &[monomial, factor] : terms) {
    const Number size = Number(std::abs(factor)).over(polynomial_.denominator());
    const std::int64_t numerator = size.terms().begin()->second;
    std::string term = numerator == 1 && !monomial.empty() ? "" : std::to_string(numerator);
    for (const Atom atom : Number::of(monomial).atoms()) {
      const auto power = std::ranges::count(monomial, atom);
      term += (term.empty() ? "" : " * ") + ranges[atom].name;
      term += power > 1 ? fmt::format("^{}", power) : "";
    }
    text += text.empty() ? (factor < 0 ? "-" : "") : (factor < 0 ? " - " : " + ");
    text += size.denominator() > 1 ? fmt::format("{} / {}", term, size.denominator()) : term;
  }
  return text;
}

} // namespace amb::proving
