// The part of lists.h that counts. It cuts the values of a variable into progressions.
#include "compiler/prove/lists.h"

#include <algorithm>

namespace amb::proving {
namespace {

constexpr const char *kUncounted = "the elements of a list or a set cannot be counted";

struct Stretch {
  Number start, count;
  std::int64_t stride = 1;
};

/// How many of `start`, `start + stride`, … come first in `values`, with nothing between them.
Number countFrom(Knowledge &knowledge, const Set &values, const Number &start,
                 std::int64_t stride) {
  const Atoms &atoms = knowledge.atoms;
  const Number k = Atoms::coordinate(0), gap = Atoms::coordinate(1);
  const Set missing = atoms.where(1, {k - 1}) - atoms.at(values, 1, {start + stride * k});
  const Set skipped = atoms.at(values, 2, {start + stride * k - gap}) &
                      atoms.where(2, {k - 1, gap - 1, stride - 1 - gap});
  return knowledge.least((missing | skipped.slice(0, 1)).given(knowledge.domain()).tidy())[0];
}

/// The values for which `condition` holds, in rising order.
std::vector<Stretch> stretchesOf(Knowledge &knowledge, const Set &condition, Atom variable) {
  constexpr std::size_t kMostStretches = 48;
  const auto after = [&](const Set &values, const Number &last) {
    return (values & knowledge.atoms.where(1, {Atoms::coordinate(0) - last - 1})).tidy();
  };
  std::vector<Stretch> stretches;
  Set rest = Atoms::withCoordinate(condition, variable).given(knowledge.domain()).tidy();
  while (knowledge.hasPoint(rest)) {
    knowledge.need(stretches.size() < kMostStretches, kUncounted);
    Stretch stretch{knowledge.least(rest)[0]};
    stretch.count = countFrom(knowledge, rest, stretch.start, 1);
    if (const Set others = after(rest, stretch.start);
        knowledge.valueOf(stretch.count) == 1 && knowledge.hasPoint(others)) {
      stretch.stride = knowledge.valueOf(knowledge.least(others)[0] - stretch.start).value_or(1);
      stretch.count = countFrom(knowledge, rest, stretch.start, stretch.stride);
    }
    rest = after(rest, stretch.start + stretch.stride * (stretch.count - 1));
    stretches.push_back(std::move(stretch));
  }
  return stretches;
}

/// Over 0 to before `n`, for a power up to 2.
Number sumOfPowers(const Number &n, std::size_t power) {
  return power == 0 ? n : power == 1 ? (n * (n - 1)).over(2) : (n * (n - 1) * (2 * n - 1)).over(6);
}

/// The sum of `summand` over the values of a stretch, whose count is not negative.
Number sumOver(Knowledge &knowledge, const Number &summand, Atom variable, const Stretch &stretch) {
  constexpr std::int64_t kLongestPeriod = 16;
  Atoms &atoms = knowledge.atoms;
  const Atom k = atoms.newVariable();
  // A quotient of the variable is linear in each class of its residues.
  for (std::int64_t period = 1; period <= kLongestPeriod; ++period) {
    std::optional<Number> sum = 0;
    for (std::int64_t rest = 0; rest < period && sum; ++rest) {
      const Number value = stretch.start + stretch.stride * (period * Number::of({k}) + rest);
      const Numbers factors = atoms.substituted(summand, variable, value).powersOf(k);
      const Number n = atoms.quotient(stretch.count - rest + period - 1, period).value();
      for (std::size_t power = 0; power < factors.size() && sum; ++power)
        if (power <= 2 && !std::ranges::binary_search(atoms.variablesOf(factors[power]), k))
          sum = *sum + factors[power] * sumOfPowers(n, power);
        else
          sum.reset();
    }
    if (sum)
      return *sum;
  }
  knowledge.doubt(kUncounted);
}

Number totalOf(Knowledge &knowledge, const Terms &list, bool countsOnly);

Number totalOf(Knowledge &knowledge, const Family &family, bool countsOnly) {
  if (family.count && (countsOnly || family.ways.size() == 1))
    return sumOver(knowledge, countsOnly ? 1 : family.ways[0].items[0].as<Number>(),
                   family.variable, {0, knowledge.max(*family.count, 0)});
  Number total;
  for (const Family::Way &way : family.ways) {
    const Family parts =
        familyOf(knowledge, Atoms::withCoordinate(way.domain, family.variable), [&](const Term &v) {
          const Terms items =
              substituted(knowledge.atoms, way.items, family.variable, v.as<Number>());
          return Terms{totalOf(knowledge, items, countsOnly)};
        });
    for (const auto &[domain, items] : parts.ways)
      for (const Stretch &stretch : stretchesOf(knowledge, domain, parts.variable))
        total = total + sumOver(knowledge, items[0].as<Number>(), parts.variable, stretch);
  }
  return total;
}

Number totalOf(Knowledge &knowledge, const Terms &list, bool countsOnly) {
  Number total;
  for (const Term &item : list)
    if (const Family *family = item.maybe<Family>())
      total = total + totalOf(knowledge, *family, countsOnly);
    else
      total = total + (countsOnly ? 1 : item.as<Number>());
  return total;
}

/// The items of a family for one value of its variable.
Terms itemsAt(Knowledge &knowledge, const Family &family, const Number &value) {
  for (const auto &[domain, items] : family.ways)
    if (knowledge.decide(knowledge.atoms.substituted(domain, family.variable, value)))
      return substituted(knowledge.atoms, items, family.variable, value);
  return {};
}

Set domainOf(const Knowledge &knowledge, const Family &family) {
  Set domain = knowledge.none(0);
  for (const Family::Way &way : family.ways)
    domain |= way.domain;
  return domain;
}

/// Adds the elements that a stretch of the family's values gives.
void addCounted(Knowledge &knowledge, const Family &family, const Stretch &stretch, Terms &out) {
  constexpr std::int64_t kFewRows = 64;
  const std::size_t width = family.ways[0].items.size();
  if (std::ranges::all_of(family.ways, [&](const Family::Way &way) {
        return way.items.size() == width && std::ranges::none_of(way.items, isFamily);
      })) {
    const auto element = [&](const Term &index) {
      const Number turn = knowledge.atoms.quotient(index.as<Number>(), std::int64_t(width)).value();
      const Terms items = itemsAt(knowledge, family, stretch.start + stretch.stride * turn);
      return Terms{elementOf(knowledge, items, index.as<Number>() - std::int64_t(width) * turn)};
    };
    const Terms indices = rangeOf(knowledge, 0, stretch.count * std::int64_t(width));
    std::ranges::move(flatMap(knowledge, indices, element), std::back_inserter(out));
    return;
  }
  const std::optional<std::int64_t> count = knowledge.valueOf(stretch.count);
  if (!count || *count > kFewRows)
    knowledge.doubt("the place of an element in this list is a product of two numbers that vary",
                    "go through the list with `for`, or compute the element from its coordinates");
  for (std::int64_t i = 0; i < *count; ++i)
    std::ranges::move(
        counted(knowledge, itemsAt(knowledge, family, stretch.start + stretch.stride * i)),
        std::back_inserter(out));
}

} // namespace

Number lengthOf(Knowledge &knowledge, const Terms &list) { return totalOf(knowledge, list, true); }
Number sumOf(Knowledge &knowledge, const Terms &numbers) {
  return totalOf(knowledge, numbers, false);
}

Terms runningSumsOf(Knowledge &knowledge, const Terms &numbers) {
  Terms sums;
  Number before;
  for (const Term &item : counted(knowledge, numbers)) {
    if (const Family *family = item.maybe<Family>()) {
      const auto sumBefore = [&](const Term &index) {
        Family head = *family;
        head.count = index.as<Number>();
        for (Family::Way &way : head.ways)
          way.domain = way.domain &
                       knowledge.atoms.where(0, {*head.count - 1 - Number::of({head.variable})});
        return Terms{before + totalOf(knowledge, head, false)};
      };
      std::ranges::move(flatMap(knowledge, rangeOf(knowledge, 0, *family->count), sumBefore),
                        std::back_inserter(sums));
    } else {
      sums.emplace_back(before);
    }
    before = before + sumOf(knowledge, {item});
  }
  return sums;
}

Terms counted(Knowledge &knowledge, const Terms &list) {
  Terms result;
  for (const Term &item : list) {
    const Family *family = item.maybe<Family>();
    if (!family || family->count)
      result.push_back(item);
    else
      for (const Stretch &stretch :
           stretchesOf(knowledge, domainOf(knowledge, *family), family->variable))
        addCounted(knowledge, *family, stretch, result);
  }
  return result;
}

Term firstOf(Knowledge &knowledge, const Terms &list) {
  const Set always = Set::all(knowledge.atoms.context(), 0);
  for (const Term &item : list) {
    const Family *family = item.maybe<Family>();
    if (!family)
      return item;
    Set filled = knowledge.none(0);
    for (const auto &[domain, items] : family->ways)
      filled |= domain & unionOf(knowledge, items, 0, [&](const Term &) { return Set(always); });
    if (const Set values = Atoms::withCoordinate(filled, family->variable);
        knowledge.hasPoint(values))
      return firstOf(knowledge, itemsAt(knowledge, *family, knowledge.least(values)[0]));
  }
  knowledge.doubt("a list may be empty whose first element is asked for");
}

Term elementOf(Knowledge &knowledge, const Terms &list, const Number &index) {
  const char *outside = "an index may be out of range";
  Number rest = knowledge.linear(index);
  knowledge.need(!knowledge.isNegative(rest), outside);
  if (const std::optional<std::int64_t> place = rest.constant();
      place && *place < std::ssize(list) &&
      std::none_of(list.begin(), list.begin() + *place + 1, isFamily))
    return list[*place];
  if (rest == Number() && !list.empty() && !(list[0].maybe<Family>() && list[0].as<Family>().count))
    return firstOf(knowledge, list);
  for (const Term &item : list) {
    const Family *family = item.maybe<Family>();
    if (!family && knowledge.isZero(rest))
      return item;
    const Number length = lengthOf(knowledge, {item});
    if (family && knowledge.isNegative(rest - length))
      return family->count ? itemsAt(knowledge, *family, rest).at(0)
                           : elementOf(knowledge, counted(knowledge, {item}), rest);
    rest = knowledge.linear(rest - length);
  }
  knowledge.doubt(outside);
}

std::optional<Terms> spelledOut(Knowledge &knowledge, const Terms &list) {
  constexpr std::int64_t kFewLengths = 4, kLongest = 2000;
  const std::optional<std::int64_t> length =
      knowledge.valueOf(lengthOf(knowledge, list), kFewLengths);
  if (!length || *length > kLongest)
    return std::nullopt;
  const Terms indexed = counted(knowledge, list);
  Terms elements;
  for (std::int64_t i = 0; i < *length; ++i)
    elements.push_back(elementOf(knowledge, indexed, i));
  return elements;
}

} // namespace amb::proving
