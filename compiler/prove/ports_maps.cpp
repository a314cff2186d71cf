// Maps, whose number of entries does not vary.
#include "compiler/prove/ports.h"

namespace amb::proving::port {
namespace {

/// The number of keys if it is none of them.
std::size_t positionIn(const Call &c, const Dictionary &map, const Term &key) {
  std::size_t position = 0;
  while (position < map.keys.size() && !areEqual(c, map.keys[position], key))
    ++position;
  return position;
}

void enter(const Call &c, Dictionary &map, const Term &key, const Term &value) {
  if (const std::size_t position = positionIn(c, map, key); position < map.keys.size()) {
    map.values[position] = value;
    return;
  }
  map.keys.push_back(key);
  map.values.push_back(value);
}

} // namespace

Term NoMap(const Call &) { return Dictionary(); }

Term MapOf(const Call &c) {
  const std::optional<Terms> pairs = spelledOut(c.knowledge, c.list(0));
  c.knowledge.need(pairs.has_value(), "the number of entries of this map varies");
  Dictionary map;
  for (const Term &pair : *pairs)
    if (const Point *node = pair.maybe<Point>())
      enter(c, map, node->x, node->y);
    else
      enter(c, map, pair.items()[0], pair.items()[1]);
  return map;
}

Term Get(const Call &c) {
  const Dictionary &map = c.get<Dictionary>(0);
  const std::size_t position = positionIn(c, map, c.arguments[1]);
  if (position < map.keys.size())
    return map.values[position];
  c.knowledge.need(c.arguments.size() > 2, "the map may not have this key");
  return c.arguments[2];
}

Term Lookup(const Call &c) { return Get(c); }
Term InMap(const Call &c) {
  return InList({c.knowledge, c.here, {c.arguments[0], c.get<Dictionary>(1).keys}});
}
Term MapSize(const Call &c) { return Number(std::ssize(c.get<Dictionary>(0).keys)); }
Term Keys(const Call &c) { return c.get<Dictionary>(0).keys; }
Term Values(const Call &c) { return c.get<Dictionary>(0).values; }

/// A pair of integers is a node.
Term Items(const Call &c) {
  const auto &[keys, values] = c.get<Dictionary>(0);
  Terms items;
  for (std::size_t i = 0; i < keys.size(); ++i)
    if (keys[i].maybe<Number>() && values[i].maybe<Number>())
      items.emplace_back(Point(keys[i].as<Number>(), values[i].as<Number>()));
    else
      items.emplace_back(Terms{keys[i], values[i]});
  return items;
}

Term MapUnion(const Call &c) {
  Dictionary map = c.get<Dictionary>(0);
  const auto &[keys, values] = c.get<Dictionary>(1);
  for (std::size_t i = 0; i < keys.size(); ++i)
    enter(c, map, keys[i], values[i]);
  return map;
}

Term MapWithout(const Call &c) {
  const auto &[keys, values] = c.get<Dictionary>(0);
  Dictionary rest;
  for (std::size_t i = 0; i < keys.size(); ++i)
    if (!InList({c.knowledge, c.here, {keys[i], c.arguments[1]}}).as<bool>()) {
      rest.keys.push_back(keys[i]);
      rest.values.push_back(values[i]);
    }
  return rest;
}

} // namespace amb::proving::port
