// Reads the entries of a trace's lists.
#pragma once

#include "amb/round.h"
#include "runtime/trace/json.h"

namespace amb::trace {

/// The `[x,y` that every entry starts with. `shape` describes the whole entry.
inline Node openEntry(Json &json, const char *shape, std::int32_t most = kMaxCoordinate) {
  json.expect('[', shape);
  const std::int32_t x = json.coordinate(most);
  json.expect(',', "`,` and a second coordinate");
  return {x, json.coordinate(most)};
}

inline Node readNode(Json &json) {
  const Node node = openEntry(json, "a node `[x,y]`");
  json.expect(']', "the `]` of `[x,y]`");
  return node;
}

/// An object can cross the whole range of coordinates.
inline Node readShift(Json &json) {
  const Node shift = openEntry(json, "a displacement `[dx,dy]`", 2 * kMaxCoordinate);
  json.expect(']', "the `]` of `[dx,dy]`");
  return shift;
}

inline Placement readPlacement(Json &json) {
  Placement placement{openEntry(json, "an amoebot `[x,y]` or `[x,y,dir]`")};
  if (json.take(','))
    placement.toward = json.direction();
  json.expect(']', "the `]` of `[x,y]` or `[x,y,dir]`");
  return placement;
}

/// A `Bond` or a `Handover`.
template <typename Entry> Entry readDirected(Json &json) {
  const Node node = openEntry(json, "an entry `[x,y,dir]`");
  json.expect(',', "`,` and a direction");
  const Entry entry{node, json.direction()};
  json.expect(']', "the `]` of `[x,y,dir]`");
  return entry;
}

inline Expansion readExpansion(Json &json) {
  Expansion expansion{openEntry(json, "an expansion `[x,y,dir,[carried]]`")};
  json.expect(',', "`,` and a direction");
  expansion.dir = json.direction();
  if (json.take(','))
    json.list("a list of carried directions", [&] { expansion.carried.insert(json.direction()); });
  json.expect(']', "the `]` of `[x,y,dir,[carried]]`");
  return expansion;
}

} // namespace amb::trace
