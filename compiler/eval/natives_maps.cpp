// Built-ins on maps.
#include "compiler/eval/map.h"
#include "compiler/eval/natives.h"
#include "compiler/eval/show.h"

#include <fmt/core.h>

namespace amb::eval {
namespace {

const Value &valueAt(Context &c, const Map &map, const Value &key) {
  const Type type = c.operandType().key();
  const Value *found = map.find(c, key, type);
  if (!found)
    throw Complaint("bad-index",
                    fmt::format("the map has no key {}", abridged(show(key, type, c), 200)),
                    "ask first with `key in map`, or give a default: `get(map, key, otherwise)`");
  return *found;
}

template <class Part> List listed(Context &c, const Map &map, const Part &part) {
  c.budget.afford(map.size(), sizeof(Value));
  List parts;
  parts.reserve(map.size());
  for (const Map::Entry &entry : map.entries())
    parts.push_back(part(entry));
  return parts;
}

void addMapReaders(Natives &all) {
  provide(all, Builtin::Lookup,
          [](Context &c, const Map &map, const Value &key) { return valueAt(c, map, key); });
  provide(all, Builtin::Get,
          [](Context &c, const Map &map, const Value &key, const Value &otherwise) {
            const Value *found = map.find(c, key, c.operandType().key());
            return found ? *found : otherwise;
          });
  provide(all, Builtin::InMap, [](Context &c, const Value &key, const Map &map) {
    return map.find(c, key, c.operandType()) != nullptr;
  });
  provide(all, Builtin::MapSize, [](Context &, const Map &map) { return Int(map.size()); });
  provide(all, Builtin::Keys, [](Context &c, const Map &map) {
    return listed(c, map, [](const Map::Entry &entry) { return entry.key; });
  });
  provide(all, Builtin::Values, [](Context &c, const Map &map) {
    return listed(c, map, [](const Map::Entry &entry) { return entry.value; });
  });
  provide(all, Builtin::Items, [](Context &c, const Map &map) {
    const Type type = c.operandType();
    const bool isNode = type.key().is(Type::Base::Int) && type.element().is(Type::Base::Int);
    return listed(c, map, [&](const Map::Entry &entry) {
      return isNode ? Value{entry.key.x, entry.value.x}
                    : box(c.budget, List({entry.key, entry.value}));
    });
  });
}

void addMapWriters(Natives &all) {
  provide(all, Builtin::NoMap, [](Context &) { return Map(); });
  provide(all, Builtin::MapOf, [](Context &c, const List &pairs) {
    const Type pair = c.operandType().element();
    Map map;
    c.budget.afford(pairs.size(), sizeof(Map::Entry));
    for (const Value &each : pairs)
      if (pair.is(Type::Base::Node))
        map.at(c, {each.x}, Type::Base::Int) = {each.y};
      else
        map.at(c, each.as<List>()[0], pair.parts()[0]) = each.as<List>()[1];
    return map;
  });
  provide(all, Builtin::TakeEntry, [](Context &c, Value &map, const Value &key) {
    valueAt(c, map.as<Map>(), key);
    Value taken;
    edit<Map>(c.budget, map,
              [&](Map &own) { taken = std::move(own.at(c, key, c.operandType().key())); });
    return taken;
  });
  provide(all, Builtin::SetEntry, [](Context &c, Value &map, const Value &key, const Value &value) {
    const Type type = c.operandType();
    edit<Map>(c.budget, map,
              [&](Map &own) { own.at(c, key, type.key()) = stored(value, type.element()); });
  });
  provide(all, Builtin::MapUnion, [](Context &c, Value &map, const Map &more) {
    edit<Map>(c.budget, map, [&](Map &own) {
      for (const Map::Entry &entry : more.entries())
        own.at(c, entry.key, c.operandType().key()) = entry.value;
    });
    return std::move(map);
  });
  provide(all, Builtin::MapWithout, [](Context &c, Value &map, const List &keys) {
    edit<Map>(c.budget, map, [&](Map &own) {
      for (const Value &key : keys)
        own.erase(c, key, c.operandType().key());
    });
    return std::move(map);
  });
}

} // namespace

void addMapNatives(Natives &all) {
  addMapReaders(all);
  addMapWriters(all);
}

} // namespace amb::eval
