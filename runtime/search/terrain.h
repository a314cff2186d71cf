// All that never moves: objects, obstacles and resting amoebots.
#pragma once

#include "runtime/engine/node_table.h"
#include "runtime/search/question.h"

namespace amb::searching {

class Terrain {
public:
  struct Fixture {
    enum class Kind : std::uint8_t { Object, Obstacle, Amoebot };
    Node node;
    Kind kind;
    /// Its number among those of its kind.
    std::uint32_t owner;
    /// The directions of the edges that cannot be released.
    DirSet edges;
  };
  /// A bond between two objects.
  struct Seam {
    Bond bond;
    std::uint32_t first, second;
  };

  explicit Terrain(const Question &question);

  const std::vector<Fixture> &fixtures() const { return fixtures_; }
  const std::vector<Seam> &seams() const { return seams_; }
  /// Null if nothing rests there.
  const Fixture *at(Node node) const;
  bool has(Node node, Fixture::Kind kind) const;
  bool touchesObject(Node node) const;
  /// Whether an end that travels straight from one node to the other touches anything that rests.
  bool blocks(Node from, Node to) const;

private:
  void add(const std::vector<Node> &nodes, Fixture::Kind kind, std::uint32_t owner);

  std::vector<Fixture> fixtures_;
  std::vector<Seam> seams_;
  engine::NodeTable index_;
};

} // namespace amb::searching
