// Each edge becomes two ports, joined with its weight, and the ports of a vertex are joined to each
// other for free. The edges that a perfect matching leaves out then meet every vertex an even
// number of times, so the heaviest matching leaves out the lightest such set.
#include "runtime/stability/matching.h"

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

namespace amb::stability {
namespace {

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<std::int64_t>;

/// Lets any even number of `ports` be matched among themselves. More than four ports are split into
/// a balanced tree of triangles, which needs only linearly many edges.
void joinPorts(Graph &graph, std::vector<Graph::Node> &ports) {
  std::size_t first = 0;
  for (; ports.size() - first > 4; first += 2) {
    const Graph::Node inner = graph.addNode(), outer = graph.addNode();
    graph.addEdge(ports[first], ports[first + 1]);
    graph.addEdge(ports[first], inner);
    graph.addEdge(ports[first + 1], inner);
    graph.addEdge(inner, outer);
    ports.push_back(outer);
  }
  for (std::size_t i = first; i < ports.size(); ++i)
    for (std::size_t j = first; j < i; ++j)
      graph.addEdge(ports[i], ports[j]);
}

} // namespace

std::vector<std::size_t> lightestEvenSubgraph(std::uint32_t numVertices,
                                              const std::vector<WeightedEdge> &edges) {
  Graph graph;
  std::vector<std::vector<Graph::Node>> ports(numVertices);
  for (const WeightedEdge &edge : edges) {
    const Graph::Node from = graph.addNode(), to = graph.addNode();
    graph.addEdge(from, to);
    ports[edge.from].push_back(from);
    ports[edge.to].push_back(to);
  }
  for (std::vector<Graph::Node> &around : ports)
    joinPorts(graph, around);

  Weights weights(graph, 0);
  for (std::size_t i = 0; i < edges.size(); ++i)
    weights[Graph::edgeFromId(int(i))] = edges[i].weight;
  lemon::MaxWeightedPerfectMatching<Graph, Weights> matching(graph, weights);
  matching.run();

  std::vector<std::size_t> chosen;
  for (std::size_t i = 0; i < edges.size(); ++i)
    if (!matching.matching(Graph::edgeFromId(int(i))))
      chosen.push_back(i);
  return chosen;
}

} // namespace amb::stability
