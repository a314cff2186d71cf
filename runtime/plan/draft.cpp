#include "runtime/plan/draft.h"

#include "amb/error.h"
#include "runtime/engine/structure.h"
#include "runtime/support/text.h"

namespace amb::planning {

AmoebotId Draft::amoebotAt(Node node) const {
  const Body body = structure_.bodyAt(origin_ + node);
  if (!body.isAmoebot())
    throw Error("no-plan", "the plan needs an amoebot on " + toText(origin_ + node));
  return AmoebotId(body.index);
}

void Draft::place(Node node, Placement placement) {
  outcome_.targets.push_back({amoebotAt(node), {origin_ + placement.node, placement.toward}});
}

void Draft::shift(Node node, Node offset) {
  const AmoebotId amoebot = amoebotAt(node);
  const Placement now = structure_.placement(amoebot);
  if (now.node == origin_ + node)
    outcome_.targets.push_back({amoebot, {now.node + offset, now.toward}});
}

} // namespace amb::planning
