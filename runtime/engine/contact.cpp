#include "runtime/engine/contact.h"

namespace amb::engine {
namespace {

/// The times at which some linear inequalities all hold.
struct TimeSpan {
  Time first{0, 1}, last{1, 1};

  /// Narrows it to where a value is not negative. Returns false if that is nowhere.
  bool require(std::int64_t before, std::int64_t after) {
    if (before < 0 && after < 0)
      return false;
    if (before < 0)
      first = std::max(first, Time{-before, after - before});
    else if (after < 0)
      last = std::min(last, Time{before, before - after});
    return true;
  }
  bool requireReaches(const Hull &a, const Hull &b, int lane) {
    return require(std::int64_t(a.highBefore[lane]) - b.lowBefore[lane],
                   std::int64_t(a.highAfter[lane]) - b.lowAfter[lane]);
  }
};

bool hasEnd(const Graph &graph, Edge edge, VertexId vertex) {
  return edge.from == vertex || graph.headOf(edge) == vertex;
}

/// Whether the edges hang on the two ends of one contracting amoebot.
bool meetInOneAmoebot(const Graph &graph, Edge first, Edge second) {
  const auto leadsToSecond = [&](VertexId end) {
    return graph[end].contracts() && hasEnd(graph, second, graph[end].partner());
  };
  return leadsToSecond(first.from) || leadsToSecond(graph.headOf(first));
}

} // namespace

std::optional<Time> firstOverlap(const Hull &a, const Hull &b) {
  TimeSpan window;
  for (int lane = 0; lane < 3; ++lane)
    if (!window.requireReaches(a, b, lane) || !window.requireReaches(b, a, lane))
      return std::nullopt;
  if (window.last < window.first || window.last.numerator == 0)
    return std::nullopt;
  return window.first;
}

std::optional<Contact> contactOf(const Graph &graph, Edge first, Edge second) {
  // Edges leave a common end in different directions, and keep them.
  if (hasEnd(graph, second, first.from) || hasEnd(graph, second, graph.headOf(first)))
    return std::nullopt;
  const std::optional<Time> time = firstOverlap(hullOf(graph, first), hullOf(graph, second));
  if (!time)
    return std::nullopt;
  if (time->numerator == time->denominator && meetInOneAmoebot(graph, first, second) &&
      !endsMerged(graph, first, second))
    return std::nullopt;
  return Contact{first, second, *time};
}

bool endsMerged(const Graph &graph, Edge first, Edge second) {
  const Node a = graph[first.from].end(), b = graph[graph.headOf(first)].end();
  const Node c = graph[second.from].end(), d = graph[graph.headOf(second)].end();
  return (a == c && b == d) || (a == d && b == c);
}

std::array<Fraction, 2> placeOf(const Graph &graph, const Contact &contact) {
  // The ranges that the two edges share, times the denominator.
  const Time time = contact.time;
  const auto interpolate = [&](std::int64_t before, std::int64_t after) {
    return before * time.denominator + (after - before) * time.numerator;
  };
  const Hull a = hullOf(graph, contact.first);
  const Hull b = contact.obstacle ? Hull::of(*contact.obstacle) : hullOf(graph, contact.second);
  std::array<std::int64_t, 3> low{}, high{};
  for (int lane = 0; lane < 3; ++lane) {
    low[lane] = std::max(interpolate(a.lowBefore[lane], a.lowAfter[lane]),
                         interpolate(b.lowBefore[lane], b.lowAfter[lane]));
    high[lane] = std::min(interpolate(a.highBefore[lane], a.highAfter[lane]),
                          interpolate(b.highBefore[lane], b.highAfter[lane]));
  }
  const auto middle = [&](int lane, int other) {
    return Fraction(std::max(low[lane], low[2] - high[other]) +
                        std::min(high[lane], high[2] - low[other]),
                    2 * time.denominator);
  };
  return {middle(0, 1), middle(1, 0)};
}

} // namespace amb::engine
