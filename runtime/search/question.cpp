#include "runtime/search/question.h"

#include <algorithm>

namespace amb::searching {

bool Question::isGoal(std::vector<Placement> amoebots) const {
  const auto normalize = [&](std::vector<Placement> &list) {
    std::ranges::sort(list, [](Placement a, Placement b) { return a.node < b.node; });
    const Node origin = fixed() ? Node{} : list.front().node;
    for (Placement &amoebot : list)
      amoebot.node = amoebot.node - origin;
  };
  std::vector<Placement> wanted = goal;
  normalize(wanted);
  normalize(amoebots);
  return amoebots == wanted;
}

std::vector<Node> nodesOf(const std::vector<Placement> &amoebots) {
  std::vector<Node> nodes;
  for (const Placement &amoebot : amoebots) {
    nodes.push_back(amoebot.node);
    if (amoebot.toward)
      nodes.push_back(amoebot.other());
  }
  std::sort(nodes.begin(), nodes.end());
  return nodes;
}

} // namespace amb::searching
