#include "compiler/prove/atoms.h"

#include <isl/aff.h>
#include <isl/constraint.h>
#include <isl/id.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>

#include <algorithm>
#include <numeric>

namespace amb::proving {
namespace {

using OwnedSpace = std::unique_ptr<isl_space, decltype(&isl_space_free)>;
using OwnedFunction = std::unique_ptr<isl_aff, decltype(&isl_aff_free)>;

int positionOf(isl_space *space, Atom variable) {
  isl_id *id = variableId(isl_space_get_ctx(space), variable);
  if (!id)
    throw SetError();
  const int position = isl_space_find_dim_by_id(space, isl_dim_param, id);
  isl_id_free(id);
  return position;
}

int positionOf(const Set &set, Atom variable) {
  return positionOf(OwnedSpace(isl_set_get_space(set.get()), isl_space_free).get(), variable);
}

/// The remainder of a polynomial in one atom, if it is the same for all values.
std::optional<std::int64_t> fixedRemainder(const Number &polynomial, std::int64_t divisor) {
  constexpr std::int64_t kLargestDivisor = 1000;
  if (polynomial.atoms().size() != 1 || divisor > kLargestDivisor)
    return std::nullopt;
  std::optional<std::int64_t> common;
  for (std::int64_t x = 0; x < divisor; ++x) {
    std::int64_t sum = 0;
    for (const auto &[monomial, factor] : polynomial.terms()) {
      std::int64_t term = factor;
      for (std::size_t i = 0; i < monomial.size(); ++i)
        term = term * x % divisor;
      sum = (sum + term) % divisor;
    }
    if (common.value_or(sum) != sum)
      return std::nullopt;
    common = sum;
  }
  return common;
}

} // namespace

std::optional<Number> Atoms::quotient(const Number &dividend, std::int64_t divisor) {
  divisor = *(Number(divisor) * dividend.denominator()).constant();
  Number whole, rest;
  std::int64_t common = divisor, constant = 0;
  for (const auto &[monomial, factor] : dividend.terms()) {
    const bool borrows = factor % divisor < 0;
    const std::int64_t remainder = factor % divisor + (borrows ? divisor : 0);
    whole = whole + Number::of(monomial, factor / divisor - (borrows ? 1 : 0));
    if (monomial.empty()) {
      constant = remainder;
    } else {
      rest = rest + Number::of(monomial, remainder);
      common = std::gcd(common, remainder);
    }
  }
  if (rest == Number())
    return whole;
  if (rest.degree() > 1) {
    const std::optional<std::int64_t> remainder = fixedRemainder(rest + constant, divisor);
    return remainder ? std::optional(whole + (rest + constant - *remainder).over(divisor))
                     : std::nullopt;
  }
  const Quotient key{rest.over(common) + constant / common, divisor / common};
  const auto [entry, isNew] = atomOf_.try_emplace(key, numAtoms_);
  if (isNew)
    quotients_[numAtoms_++] = key;
  return whole + Number::of({entry->second});
}

std::vector<Atom> Atoms::variablesOf(const Number &number) const {
  std::vector<Atom> all;
  for (const Atom atom : number.atoms())
    if (const auto found = quotients_.find(atom); found != quotients_.end())
      std::ranges::copy(variablesOf(found->second.dividend), std::back_inserter(all));
    else if (isCounter(atom) || atom >= kFirstFree)
      all.push_back(atom);
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

Number Atoms::substituted(const Number &number, Atom variable, const Number &value) {
  if (!std::ranges::binary_search(variablesOf(number), variable))
    return number;
  const auto replaced = [&](Atom atom) {
    const auto found = quotients_.find(atom);
    if (found == quotients_.end())
      return atom == variable ? value : Number::of({atom});
    const auto &[dividend, divisor] = found->second;
    return quotient(substituted(dividend, variable, value), divisor).value();
  };
  Number sum;
  for (const auto &[monomial, factor] : number.terms()) {
    Number product = factor;
    for (const Atom atom : monomial)
      product = product * replaced(atom);
    sum = sum + product;
  }
  return sum.over(number.denominator());
}

isl_space *Atoms::spaceFor(unsigned dimensions, const Numbers &numbers) const {
  std::vector<Atom> variables;
  for (const Number &number : numbers) {
    if (number.degree() > 1)
      throw SetError();
    std::ranges::copy(variablesOf(number), std::back_inserter(variables));
  }
  std::ranges::sort(variables);
  isl_space *space = isl_space_set_alloc(context_, 0, dimensions);
  for (const Atom variable : variables)
    space = isl_space_add_param_id(space, variableId(context_, variable));
  if (!space)
    throw SetError();
  return space;
}

isl_aff *Atoms::affineOf(const Number &number, isl_space *space) const {
  const auto value = [&](std::int64_t n) { return isl_val_int_from_si(context_, n); };
  const auto rounded = [&](isl_aff *affine, std::int64_t divisor) {
    return divisor == 1 ? affine : isl_aff_floor(isl_aff_scale_down_val(affine, value(divisor)));
  };
  OwnedFunction sum(isl_aff_zero_on_domain_space(isl_space_copy(space)), isl_aff_free);
  for (const auto &[monomial, factor] : number.terms()) {
    if (monomial.empty()) {
      sum.reset(isl_aff_add_constant_val(sum.release(), value(factor)));
    } else if (const auto found = quotients_.find(monomial[0]); found != quotients_.end()) {
      isl_aff *part = rounded(affineOf(found->second.dividend, space), found->second.divisor);
      sum.reset(isl_aff_add(sum.release(), isl_aff_scale_val(part, value(factor))));
    } else {
      const bool isVariable = isCounter(monomial[0]) || monomial[0] >= kFirstFree;
      const int position =
          isVariable ? positionOf(space, monomial[0]) : int(monomial[0] - kMostRanges);
      sum.reset(isl_aff_add_coefficient_val(sum.release(), isVariable ? isl_dim_param : isl_dim_in,
                                            position, value(factor)));
    }
  }
  return rounded(sum.release(), number.denominator());
}

Number Atoms::numberOf(isl_aff *affine) {
  const OwnedFunction owned(affine, isl_aff_free);
  const std::int64_t divisor = takeInteger(isl_aff_get_denominator_val(affine));
  const auto whole = [&](isl_val *part) { return takeInteger(isl_val_mul_ui(part, divisor)); };
  Number sum = whole(isl_aff_get_constant_val(affine));
  for (int i = 0; i < isl_aff_dim(affine, isl_dim_param); ++i) {
    const auto variable = Atom(std::stoul(isl_aff_get_dim_name(affine, isl_dim_param, i) + 1));
    sum =
        sum + Number::of({variable}, whole(isl_aff_get_coefficient_val(affine, isl_dim_param, i)));
  }
  for (int i = 0; i < isl_aff_dim(affine, isl_dim_div); ++i)
    if (const std::int64_t factor = whole(isl_aff_get_coefficient_val(affine, isl_dim_div, i)))
      sum = sum + factor * numberOf(isl_aff_get_div(affine, i));
  return quotient(sum, divisor).value();
}

Set Atoms::where(unsigned dimensions, const Numbers &nonNegative, const Numbers &zero) const {
  Numbers all = nonNegative;
  all.insert(all.end(), zero.begin(), zero.end());
  const OwnedSpace space(spaceFor(dimensions, all), isl_space_free);
  std::unique_ptr<isl_basic_set, decltype(&isl_basic_set_free)> convex(
      isl_basic_set_universe(isl_space_copy(space.get())), isl_basic_set_free);
  for (std::size_t i = 0; i < all.size(); ++i) {
    isl_aff *affine = affineOf(all[i], space.get());
    isl_constraint *constraint =
        i < nonNegative.size() ? isl_inequality_from_aff(affine) : isl_equality_from_aff(affine);
    convex.reset(
        isl_basic_set_intersect(convex.release(), isl_basic_set_from_constraint(constraint)));
  }
  return Set(isl_set_from_basic_set(convex.release()));
}

Set Atoms::at(const Set &set, unsigned dimensions, const Numbers &map) const {
  if (set.numPieces() == 0)
    return Set::none(context_, dimensions);
  const OwnedSpace space(spaceFor(dimensions, map), isl_space_free);
  std::vector<OwnedFunction> parts;
  for (const Number &number : map)
    parts.emplace_back(affineOf(number, space.get()), isl_aff_free);
  isl_aff_list *list = isl_aff_list_alloc(context_, int(map.size()));
  for (OwnedFunction &part : parts)
    list = isl_aff_list_add(list, part.release());
  isl_space *between = isl_space_add_dims(isl_space_from_domain(isl_space_copy(space.get())),
                                          isl_dim_out, map.size());
  return Set(isl_set_preimage_multi_aff(set.copy(), isl_multi_aff_from_aff_list(between, list)));
}

Set Atoms::substituted(const Set &set, Atom variable, const Number &value) const {
  if (positionOf(set, variable) < 0)
    return set;
  Numbers map;
  for (unsigned i = 0; i < set.dimensions(); ++i)
    map.push_back(coordinate(i));
  map.push_back(value);
  return at(withCoordinate(set, variable), set.dimensions(), map);
}

Set Atoms::forSome(const Set &set, Atom variable) {
  const int position = positionOf(set, variable);
  return position < 0 ? set : Set(isl_set_project_out(set.copy(), isl_dim_param, position, 1));
}

Set Atoms::withCoordinate(const Set &set, Atom variable) {
  const int position = positionOf(set, variable);
  return Set(position < 0 ? isl_set_add_dims(set.copy(), isl_dim_set, 1)
                          : isl_set_move_dims(set.copy(), isl_dim_set, set.dimensions(),
                                              isl_dim_param, position, 1));
}

std::vector<Atoms::Solution> Atoms::leastOf(const Set &set) {
  using OwnedPoint = std::unique_ptr<isl_multi_aff, decltype(&isl_multi_aff_free)>;
  using OwnedCondition = std::unique_ptr<isl_set, decltype(&isl_set_free)>;
  using Pieces = std::vector<std::pair<OwnedCondition, OwnedPoint>>;
  Pieces pieces;
  const auto add = [](isl_set *condition, isl_multi_aff *point, void *user) {
    static_cast<Pieces *>(user)->emplace_back(OwnedCondition(condition, isl_set_free),
                                              OwnedPoint(point, isl_multi_aff_free));
    return isl_stat_ok;
  };
  isl_pw_multi_aff *least = isl_pw_multi_aff_coalesce(isl_set_lexmin_pw_multi_aff(set.copy()));
  const isl_stat status = isl_pw_multi_aff_foreach_piece(least, add, &pieces);
  isl_pw_multi_aff_free(least);
  if (status != isl_stat_ok)
    throw SetError();
  std::vector<Solution> formulas;
  for (auto &[condition, point] : pieces) {
    formulas.push_back({Set(isl_set_from_params(condition.release()))});
    for (int i = 0; i < int(set.dimensions()); ++i)
      formulas.back().point.push_back(numberOf(isl_multi_aff_get_at(point.get(), i)));
  }
  return formulas;
}

} // namespace amb::proving
