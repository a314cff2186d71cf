#include "runtime/plan/flow.h"

namespace amb::planning {

FlowNetwork::Vertex FlowNetwork::addVertices(std::size_t count) {
  junctions_.resize(junctions_.size() + count);
  return Vertex(junctions_.size() - count);
}

FlowNetwork::ArcId FlowNetwork::addArc(const Arc &arc) {
  const auto index = std::uint32_t(arcs_.size());
  arcs_.push_back(arc);
  junctions_[arc.from].arcs.push_back(index);
  junctions_[arc.to].arcs.push_back(index);
  return ArcId(index);
}

std::optional<FlowNetwork::Vertex> FlowNetwork::send(Vertex start, int amount,
                                                     const std::function<bool(Vertex)> &accepts) {
  junctions_[start].search = ++numSearches_;
  std::vector<Vertex> queue{start};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const Vertex vertex = queue[i];
    effort_.note(1);
    if (accepts(vertex)) {
      for (Vertex back = vertex; back != start;) {
        Arc &arc = arcs_[junctions_[back].arrival];
        arc.flow += arc.to == back ? amount : -amount;
        back = arc.to == back ? arc.from : arc.to;
      }
      return vertex;
    }
    for (const std::uint32_t index : junctions_[vertex].arcs) {
      const Arc &arc = arcs_[index];
      const Vertex other = arc.from == vertex ? arc.to : arc.from;
      const std::int32_t flow = arc.flow + (arc.from == vertex ? amount : -amount);
      if (junctions_[other].search == numSearches_ || flow < arc.least || flow > arc.most)
        continue;
      junctions_[other].search = numSearches_;
      junctions_[other].arrival = index;
      queue.push_back(other);
    }
  }
  return std::nullopt;
}

} // namespace amb::planning
