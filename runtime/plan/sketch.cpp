#include "runtime/plan/sketch.h"

#include "runtime/engine/structure.h"
#include "runtime/support/text.h"

namespace amb::planning {

AmoebotId Sketch::amoebotAt(Node node) const {
  const Body body = structure_.bodyAt(node);
  if (!body.isAmoebot())
    throw Error("no-plan", "the plan needs an amoebot on " + toText(node));
  return AmoebotId(body.index);
}

void Sketch::place(Node node, Placement placement) {
  if (basis_ != Basis{}) {
    node = basis_.toGrid(node);
    placement = basis_.toGrid(placement);
  }
  outcome_.targets.push_back(
      {amoebotAt(origin_ + node), {origin_ + placement.node, placement.toward}});
}

void Sketch::shift(Node node, Node offset) {
  node = origin_ + basis_.toGrid(node);
  const AmoebotId amoebot = amoebotAt(node);
  const Placement now = structure_.placement(amoebot);
  if (now.node == node)
    outcome_.targets.push_back({amoebot, {node + basis_.toGrid(offset), now.toward}});
}

} // namespace amb::planning
