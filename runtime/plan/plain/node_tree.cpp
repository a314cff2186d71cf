#include "runtime/plan/plain/node_tree.h"

#include <algorithm>

namespace amb::planning {

using engine::kNone;

NodeTree::NodeTree(std::span<const Placement> amoebots, Node root) {
  engine::NodeTable owners;
  for (std::uint32_t i = 0; i < amoebots.size(); ++i) {
    owners.insert(amoebots[i].node, i);
    if (amoebots[i].toward)
      owners.insert(amoebots[i].other(), i);
  }
  std::vector<bool> entered(amoebots.size());
  const auto add = [&](const Vertex &vertex) {
    indices_.insert(vertex.node, Index(vertices_.size()));
    vertices_.push_back(vertex);
  };
  const auto enter = [&](Node node, Index parent) {
    const std::uint32_t owner = owners.find(node);
    if (owner == kNone || entered[owner])
      return;
    entered[owner] = true;
    add({node, parent});
    if (const Placement at = amoebots[owner]; at.toward)
      add({.node = at.node == node ? at.other() : at.node,
           .parent = Index(vertices_.size() - 1),
           .isTail = true});
  };
  enter(root, kNone);
  for (Index index = 0; index < vertices_.size(); ++index)
    for (const Node offset : kSteps)
      enter(vertices_[index].node + offset, index);
  linkChildren();
}

void NodeTree::linkChildren() {
  for (auto index = Index(vertices_.size() - 1); index > 0; --index) {
    Vertex &child = vertices_[index], &parent = vertices_[child.parent];
    parent.height = std::max(parent.height, child.height + 1);
    Index *link = &parent.firstChild;
    while (*link != kNone && vertices_[*link].height < child.height)
      link = &vertices_[*link].nextSibling;
    child.nextSibling = *link;
    *link = index;
  }
}

Node middleOf(std::span<const Placement> amoebots) {
  const NodeTree tree(amoebots, NodeTree(amoebots, amoebots.front().node).vertices().back().node);
  const std::vector<NodeTree::Vertex> &vertices = tree.vertices();
  const NodeTree::Vertex *middle = &vertices.back();
  for (std::uint32_t i = 0; i < vertices.front().height / 2 && middle->parent != kNone; ++i)
    middle = &vertices[middle->parent];
  return middle->node;
}

} // namespace amb::planning
