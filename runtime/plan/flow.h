// A flow network that is improved one unit at a time.
#pragma once

#include "runtime/plan/effort.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace amb::planning {

class FlowNetwork {
public:
  using Vertex = std::uint32_t;
  enum class ArcId : std::uint32_t {};
  struct Arc {
    Vertex from, to;
    std::int32_t least, most, flow = 0;
  };

  explicit FlowNetwork(Effort &effort) : effort_(effort) {}

  /// Returns the first of the new vertices.
  Vertex addVertices(std::size_t count);
  ArcId addArc(const Arc &arc);
  std::int32_t flow(ArcId arc) const { return arcs_[std::size_t(arc)].flow; }

  /// Sends `amount`, which is 1 or -1, from `start` to the nearest vertex that `accepts` it.
  std::optional<Vertex> send(Vertex start, int amount, const std::function<bool(Vertex)> &accepts);

private:
  struct Junction {
    std::vector<std::uint32_t> arcs;
    /// The last search that came here, and the arc by which it came.
    std::uint32_t search = 0, arrival = 0;
  };

  Effort &effort_;
  std::vector<Arc> arcs_;
  std::vector<Junction> junctions_;
  std::uint32_t numSearches_ = 0;
};

} // namespace amb::planning
