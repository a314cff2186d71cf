#include "compiler/prove/ports.h"

#include "runtime/prove/check/tiles.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::proving {
namespace {

bool areSameSets(const Call &c, const Set &a, const Set &b) {
  const Set &domain = c.knowledge.domain();
  return !c.knowledge.hasPoint(a.given(domain) - b) && !c.knowledge.hasPoint(b.given(domain) - a);
}

bool areEqualLists(const Call &c, const Terms &a, const Terms &b) {
  Knowledge &knowledge = c.knowledge;
  const Number length = lengthOf(knowledge, a);
  if (!knowledge.isZero(length - lengthOf(knowledge, b)))
    return false;
  const Terms left = counted(knowledge, a), right = counted(knowledge, b);
  return !hasElement(
      knowledge, flatMap(knowledge, rangeOf(knowledge, 0, length), [&](const Term &i) {
        const Number &index = i.as<Number>();
        return areEqual(c, elementOf(knowledge, left, index), elementOf(knowledge, right, index))
                   ? Terms()
                   : Terms{i};
      }));
}

/// It has a call for each kind of term, so that none is skipped.
struct Comparison {
  const Call &c;
  const Term &other;

  bool same(const Point &a, const Point &b) const {
    return c.knowledge.isZero(a.x - b.x) && c.knowledge.isZero(a.y - b.y);
  }
  [[noreturn]] bool refuse() const { c.knowledge.doubt("these values cannot be compared"); }

  bool operator()(bool a) const { return a == other.as<bool>(); }
  bool operator()(Dir a) const { return a == other.as<Dir>(); }
  bool operator()(const Number &a) const { return c.knowledge.isZero(a - other.as<Number>()); }
  bool operator()(const Point &a) const { return same(a, other.as<Point>()); }
  bool operator()(const Area &a) const { return areSameSets(c, a.nodes, other.as<Area>().nodes); }
  bool operator()(const Sequence &a) const { return areEqualLists(c, *a.items, other.items()); }
  bool operator()(const Axes &a) const {
    const Axes &b = other.as<Axes>();
    return a.x == b.x && a.y == b.y && same(a.origin, b.origin);
  }
  bool operator()(const Words &a) const {
    return a.known && other.as<Words>().known ? a.known == other.as<Words>().known : refuse();
  }
  bool operator()(const Crowd &a) const {
    return areSameSets(c, c.theatre().nodesOf(a), c.theatre().nodesOf(other.as<Crowd>()));
  }
  bool operator()(const Member &a) const {
    return same(c.theatre().current(a).node, c.theatre().current(other.as<Member>()).node);
  }
  bool operator()(const Links &a) const {
    return std::ranges::equal(a.edges, other.as<Links>().edges,
                              [&](const Set &x, const Set &y) { return areSameSets(c, x, y); });
  }
  bool operator()(const Prop &a) const {
    const Prop &b = other.as<Prop>();
    if (!a.theatre || !b.theatre)
      return !a.theatre && !b.theatre;
    return a.theatre == b.theatre ? a.index == b.index : refuse();
  }
  bool operator()(const Placed &a) const {
    return areSameSets(c, nodesOf(c.atoms(), a), nodesOf(c.atoms(), other.as<Placed>()));
  }
  bool operator()(std::monostate) const { refuse(); }
  bool operator()(const Dictionary &) const { refuse(); }
  bool operator()(const Replay &) const { refuse(); }
  bool operator()(const Act &) const { refuse(); }
  bool operator()(const Family &) const { refuse(); }
};

} // namespace

const std::string &Call::text(std::size_t i) const {
  const std::optional<std::string> &known = get<Words>(i).known;
  knowledge.need(known.has_value(), "a text is read that has a value in it");
  return *known;
}

Theatre &Call::theatre() const {
  knowledge.need(here.theatre != nullptr, "a module's body looks at the structure");
  return *here.theatre;
}

Set Call::united(const Terms &list, llvm::function_ref<Set(const Term &)> setOf) const {
  const Terms sets =
      flatMap(knowledge, list, [&](const Term &item) { return Terms{Area{setOf(item)}}; });
  return fused(unionOf(knowledge, sets, 2, [](const Term &item) {
                 return item.as<Area>().nodes;
               }).given(knowledge.domain()));
}

void Call::emit(Term effect) const {
  if (!here.effects || here.effectsDepth != knowledge.depth())
    throw Sequential{"acts within a list"};
  here.effects->push_back(std::move(effect));
}

Term applyBuiltin(Builtin builtin, const Call &call) {
  switch (builtin) {
#define BUILTIN(name, signature, effect)                                                           \
  case Builtin::name:                                                                              \
    if constexpr (effectOf(Builtin::name) != Effect::Internal)                                     \
      return port::name(call);                                                                     \
    break;
#include "compiler/check/builtins.def"
  }
  call.knowledge.doubt(fmt::format("`{}` is in no tree", signatureOf(builtin)));
}

bool areEqual(const Call &c, const Term &a, const Term &b) {
  return std::visit(Comparison{c, b}, static_cast<const Term::variant &>(a));
}

bool isFilled(const Call &c, const Term &collection) {
  if (const Area *area = collection.maybe<Area>())
    return c.knowledge.hasPoint(area->nodes);
  if (const Crowd *crowd = collection.maybe<Crowd>())
    return c.knowledge.hasPoint(crowd->nodes);
  if (const Links *links = collection.maybe<Links>())
    return c.knowledge.hasPoint(links->edges[0] | links->edges[1] | links->edges[2]);
  return hasElement(c.knowledge, collection.items());
}

Dir directionNamed(const Knowledge &knowledge, const Axes &frame, Dir name) {
  const std::optional<Dir> dir = frame.direction(name);
  knowledge.need(dir.has_value(), "this is no direction of the grid in this frame");
  return *dir;
}

} // namespace amb::proving
