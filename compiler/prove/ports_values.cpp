// Numbers, truth values, text and lists.
#include "compiler/prove/ports.h"

#include <algorithm>

namespace amb::proving::port {
namespace {

bool hasOneThat(const Call &c, const Terms &list, llvm::function_ref<bool(const Term &)> holds) {
  return hasElement(c.knowledge, flatMap(c.knowledge, list, [&](const Term &item) {
                      return holds(item) ? Terms{true} : Terms();
                    }));
}

/// The least of a list of numbers, each times `sign`.
Number extremeOf(const Call &c, int sign) {
  const Terms values = flatMap(c.knowledge, c.list(0), [&](const Term &item) {
    c.knowledge.need(item.maybe<Number>() != nullptr, "`min` and `max` are known only for numbers");
    const Number value = c.knowledge.linear(sign * item.as<Number>());
    return Terms{Area{c.atoms().where(1, {}, {Atoms::coordinate(0) - value})}};
  });
  return sign * c.knowledge.least(unionOf(c.knowledge, values, 1, [](const Term &item) {
    return item.as<Area>().nodes;
  }))[0];
}

} // namespace

Term Add(const Call &c) { return c.number(0) + c.number(1); }
Term Subtract(const Call &c) { return c.number(0) - c.number(1); }
Term Multiply(const Call &c) { return c.knowledge.product(c.number(0), c.number(1)); }
Term Divide(const Call &c) { return c.knowledge.quotient(c.number(0), c.number(1)); }
Term Modulo(const Call &c) {
  const Number quotient = c.knowledge.quotient(c.number(0), c.number(1));
  return c.number(0) - c.knowledge.product(c.number(1), quotient);
}

Term Less(const Call &c) { return c.knowledge.isNegative(c.number(0) - c.number(1)); }
Term Greater(const Call &c) { return c.knowledge.isNegative(c.number(1) - c.number(0)); }
Term LessOrEqual(const Call &c) { return !Greater(c).as<bool>(); }
Term GreaterOrEqual(const Call &c) { return !Less(c).as<bool>(); }
Term Same(const Call &c) { return areEqual(c, c.arguments[0], c.arguments[1]); }
Term Equal(const Call &c) { return Same(c); }
Term NotEqual(const Call &c) { return !Same(c).as<bool>(); }
Term Not(const Call &c) { return !c.get<bool>(0); }

Term Abs(const Call &c) { return c.knowledge.max(c.number(0), -c.number(0)); }
Term Max(const Call &c) { return c.knowledge.max(c.number(0), c.number(1)); }
Term Min(const Call &c) { return -c.knowledge.max(-c.number(0), -c.number(1)); }
Term Sum(const Call &c) { return sumOf(c.knowledge, c.list(0)); }
Term RunningSums(const Call &c) { return runningSumsOf(c.knowledge, c.list(0)); }
Term Onward(const Call &c) { return Terms{c.number(0), c.number(1)}; }
Term Least(const Call &c) { return extremeOf(c, 1); }
Term Greatest(const Call &c) { return extremeOf(c, -1); }

Term AnyTrue(const Call &c) {
  return hasOneThat(c, c.list(0), [](const Term &item) { return item.as<bool>(); });
}
Term AllTrue(const Call &c) {
  return !hasOneThat(c, c.list(0), [](const Term &item) { return !item.as<bool>(); });
}

/// Showing an amoebot, a group or an object fails if it is not of this structure.
Term Show(const Call &c) {
  const Term &value = c.arguments[0];
  if (const Sequence *list = value.maybe<Sequence>())
    flatMap(c.knowledge, *list->items, [&](const Term &item) {
      Show({c.knowledge, c.here, {item}});
      return Terms();
    });
  if (const Dictionary *map = value.maybe<Dictionary>())
    return Show({c.knowledge, c.here, {Term(Terms{map->keys, map->values})}});
  const Prop *object = value.maybe<Prop>();
  const Moment moment = value.maybe<Member>()  ? value.as<Member>().moment
                        : value.maybe<Crowd>() ? value.as<Crowd>().moment
                                               : Moment{object ? object->theatre : nullptr};
  c.knowledge.need(!moment.theatre || (moment.theatre == c.here.theatre && !c.theatre().blueprint),
                   "something of another structure is shown");
  if (const Number *number = value.maybe<Number>(); number && number->constant())
    return Words{std::to_string(*number->constant())};
  return Words{};
}

Term Concatenate(const Call &c) {
  constexpr std::size_t kLongestText = 1 << 20;
  std::string text;
  for (const Term &part : c.list(0)) {
    if (isFamily(part) || !part.as<Words>().known || text.size() > kLongestText)
      return Words{};
    text += *part.as<Words>().known;
  }
  return Words{text};
}

Term Index(const Call &c) { return elementOf(c.knowledge, c.list(0), c.number(1)); }
Term Length(const Call &c) { return lengthOf(c.knowledge, c.list(0)); }
Term Last(const Call &c) { return firstOf(c.knowledge, reversedList(c.knowledge, c.list(0))); }
Term Reversed(const Call &c) { return reversedList(c.knowledge, c.list(0)); }
Term Range(const Call &c) { return rangeOf(c.knowledge, c.number(0), c.number(1)); }

Term Slice(const Call &c) {
  Knowledge &knowledge = c.knowledge;
  const Terms items = counted(knowledge, c.list(0));
  return flatMap(knowledge, rangeOf(knowledge, c.number(1), c.number(2)),
                 [&](const Term &i) { return Terms{elementOf(knowledge, items, i.as<Number>())}; });
}

Term Join(const Call &c) {
  Terms both = c.list(0);
  c.knowledge.need(both.size() + c.list(1).size() <= kLongestList, "a list is too long");
  both.insert(both.end(), c.list(1).begin(), c.list(1).end());
  return both;
}

Term Repeat(const Call &c) {
  return flatMap(c.knowledge, rangeOf(c.knowledge, 0, c.number(1)),
                 [&](const Term &) { return c.list(0); });
}

Term InList(const Call &c) {
  return hasOneThat(c, c.list(1),
                    [&](const Term &item) { return areEqual(c, c.arguments[0], item); });
}

} // namespace amb::proving::port
