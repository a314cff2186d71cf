#include "runtime/search/stick.h"

#include "runtime/engine/contact.h"

namespace amb::searching {
namespace {

engine::Hull hullOf(const Stick &stick) {
  return engine::Hull::of(engine::Vertex{.at = stick.a.from, .shift = stick.a.shift()},
                          engine::Vertex{.at = stick.b.from, .shift = stick.b.shift()});
}

} // namespace

bool collide(const Stick &first, const Stick &second) {
  const engine::Hull one = hullOf(first), other = hullOf(second);
  if (one.staysApartFrom(other))
    return false;
  if (first.a == second.a || first.a == second.b || first.b == second.a || first.b == second.b)
    return false;
  const std::optional<engine::Time> time = engine::firstOverlap(one, other);
  return time && (time->numerator < time->denominator ||
                  std::minmax(first.a.to, first.b.to) == std::minmax(second.a.to, second.b.to));
}

} // namespace amb::searching
