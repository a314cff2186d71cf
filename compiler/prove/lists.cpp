#include "compiler/prove/lists.h"

#include <algorithm>

namespace amb::proving {
namespace {

/// Adds a way to `family` for each way through `body` within `domain`.
void addWays(Knowledge &knowledge, Family &family, const Set &domain,
             llvm::function_ref<Terms()> body) {
  constexpr int kMostTries = 600;
  std::vector<Set> open{domain & knowledge.domain()};
  for (int tries = 0; !open.empty(); ++tries) {
    knowledge.need(tries < kMostTries, "there are too many ways through this loop");
    const Set part = open.back().tidy();
    open.pop_back();
    const Knowledge::Within within(knowledge, part);
    if (knowledge.exact().isEmpty())
      continue;
    try {
      if (Terms items = body(); !items.empty())
        family.ways.push_back({part, std::move(items)});
    } catch (const Split &split) {
      open.push_back(part - split.condition);
      open.push_back(part & split.condition);
    }
  }
}

/// Whether no two points of one piece lie far apart, at any size.
bool hasSmallPieces(const Set &points) {
  constexpr int kNear = 8;
  const auto [x, y, dx, dy] = coordinates<4>();
  return std::ranges::all_of(points.pieces(), [&](const Set &piece) {
    const Set pairs = piece.at(4, {x + dx, y + dy}).from(piece);
    return pairs.where({dx - kNear}).isEmpty() && pairs.where({dy - kNear}).isEmpty();
  });
}

/// The points of a set with y as its first coordinate, if there are few at each size.
std::optional<Terms> fewPoints(Knowledge &knowledge, Set rest) {
  constexpr std::size_t kFewFixed = 256, kFewVarying = 64;
  Terms found;
  if (const Set fixed = rest.withoutVariables(); fixed.isFinite()) {
    std::vector<Values> points = pointsOf(fixed, kFewFixed + 1);
    if (points.size() <= kFewFixed && fixed.given(knowledge.exact()).isWithin(rest)) {
      std::ranges::sort(points);
      for (const Values &point : points)
        found.emplace_back(Point(point[1], point[0]));
      return found;
    }
  }
  if (!hasSmallPieces(rest))
    return std::nullopt;
  while (knowledge.hasPoint(rest)) {
    if (found.size() == kFewVarying)
      return std::nullopt;
    const Numbers least = knowledge.least(rest);
    found.emplace_back(Point(least[1], least[0]));
    const Number y = Atoms::coordinate(0) - least[0], x = Atoms::coordinate(1) - least[1];
    rest = (rest & (knowledge.atoms.where(2, {y - 1}) | knowledge.atoms.where(2, {x - 1}, {y})))
               .tidy();
  }
  return found;
}

Set disjointWithin(Knowledge &knowledge, const Terms &list, const Set &domain,
                   std::string_view reason,
                   llvm::function_ref<std::optional<Set>(const Term &)> setOf) {
  Set all = knowledge.none(2);
  for (const Term &item : list) {
    Set more = knowledge.none(2);
    if (const Family *family = item.maybe<Family>()) {
      for (const Family::Way &way : family->ways)
        more |= disjointWithin(knowledge, way.items, way.domain & domain, reason, setOf);
      const auto [x, y, earlier, later] = coordinates<4>();
      const Set named = Atoms::withCoordinate(more, family->variable).tidy();
      knowledge.forbid(named.at(4, {x, y, later}).where({later - earlier - 1}).from(named), reason);
      more = named.slice(0, 2).tidy();
    } else if (const std::optional<Set> set = setOf(item)) {
      more = set->given(domain);
    }
    knowledge.forbid(all & more, reason);
    all |= more;
  }
  return all;
}

} // namespace

Family familyOf(Knowledge &knowledge, const Set &values, Body body) {
  Family family{knowledge.atoms.newVariable()};
  const Number variable = Number::of({family.variable});
  addWays(knowledge, family, knowledge.atoms.at(values, 0, {variable}),
          [&] { return body(variable); });
  return family;
}

Terms flatMap(Knowledge &knowledge, const Terms &list, Body body) {
  Terms result;
  for (const Term &item : list) {
    const Family *family = item.maybe<Family>();
    if (!family) {
      std::ranges::move(body(item), std::back_inserter(result));
      knowledge.need(result.size() <= kLongestList, "a list is too long to be spelled out");
      continue;
    }
    Family mapped{knowledge.atoms.newVariable(), {}, family->count};
    const Number variable = Number::of({mapped.variable});
    for (const Family::Way &way : family->ways) {
      const Terms items = substituted(knowledge.atoms, way.items, family->variable, variable);
      addWays(knowledge, mapped,
              knowledge.atoms.substituted(way.domain, family->variable, variable), [&] {
                Terms made = flatMap(knowledge, items, body);
                if (made.size() != 1 || isFamily(made[0]))
                  mapped.count.reset();
                return made;
              });
    }
    if (!mapped.ways.empty())
      result.emplace_back(std::move(mapped));
  }
  return result;
}

Terms rangeOf(Knowledge &knowledge, const Number &begin, const Number &end) {
  constexpr std::int64_t kShort = 64;
  const Number count = knowledge.linear(end - begin), x = Atoms::coordinate(0);
  Terms numbers;
  if (const std::optional<std::int64_t> few = count.constant(); few && *few <= kShort) {
    for (std::int64_t i = 0; i < *few; ++i)
      numbers.emplace_back(begin + i);
    return numbers;
  }
  Family family = familyOf(knowledge, knowledge.atoms.where(1, {x, count - 1 - x}),
                           [&](const Term &i) { return Terms{begin + i.as<Number>()}; });
  family.count = count;
  if (!family.ways.empty())
    numbers.emplace_back(std::move(family));
  return numbers;
}

Terms pointsInOrder(Knowledge &knowledge, const Set &points) {
  const auto [y, x] = coordinates<2>();
  const Set rows = points.at(2, {x, y}).given(knowledge.domain()).tidy();
  if (std::optional<Terms> few = fewPoints(knowledge, rows))
    return std::move(*few);
  return {familyOf(knowledge, rows.slice(0, 1), [&](const Term &row) {
    const Set columns = knowledge.atoms.at(rows, 1, {row.as<Number>(), Atoms::coordinate(0)});
    return Terms{familyOf(knowledge, columns, [&](const Term &column) {
      return Terms{Point(column.as<Number>(), row.as<Number>())};
    })};
  })};
}

Set unionOf(const Knowledge &knowledge, const Terms &list, unsigned dimensions,
            llvm::function_ref<std::optional<Set>(const Term &)> setOf) {
  Set all = knowledge.none(dimensions);
  for (const Term &item : list) {
    if (const Family *family = item.maybe<Family>()) {
      for (const Family::Way &way : family->ways)
        if (const Set some = unionOf(knowledge, way.items, dimensions, setOf); some.numPieces() > 0)
          all |= Atoms::forSome(some.given(way.domain), family->variable);
    } else if (const std::optional<Set> set = setOf(item)) {
      all |= *set;
    }
  }
  return all;
}

Set disjointUnionOf(Knowledge &knowledge, const Terms &list, std::string_view reason,
                    llvm::function_ref<std::optional<Set>(const Term &)> setOf) {
  return disjointWithin(knowledge, list, knowledge.domain(), reason, setOf);
}

bool hasElement(const Knowledge &knowledge, const Terms &list) {
  if (!std::ranges::all_of(list, isFamily))
    return true;
  const Set always = Set::all(knowledge.atoms.context(), 0);
  return knowledge.decide(unionOf(knowledge, list, 0, [&](const Term &) { return Set(always); }));
}

Terms reversedList(Knowledge &knowledge, const Terms &list) {
  Terms result;
  for (auto item = list.rbegin(); item != list.rend(); ++item) {
    const Family *family = item->maybe<Family>();
    if (!family) {
      result.push_back(*item);
      continue;
    }
    Family mirror{knowledge.atoms.newVariable(), {}, family->count};
    const Number value = family->count.value_or(0) - 1 - Number::of({mirror.variable});
    for (const auto &[domain, items] : family->ways)
      mirror.ways.push_back(
          {knowledge.atoms.substituted(domain, family->variable, value),
           reversedList(knowledge, substituted(knowledge.atoms, items, family->variable, value))});
    result.emplace_back(std::move(mirror));
  }
  return result;
}

} // namespace amb::proving
