// The bodies on the grid between two rounds.
#pragma once

#include "amb/round.h"

#include <span>

namespace amb {

/// What occupies a node.
struct Body {
  enum class Kind : std::uint8_t { None, Amoebot, Object };
  Kind kind = Kind::None;
  std::uint32_t index = 0;

  bool isAmoebot() const { return kind == Kind::Amoebot; }
  explicit operator bool() const { return kind != Kind::None; }
  friend bool operator==(Body, Body) = default;
};

/// Read-only for everyone but the engine. Each look-up takes constant time.
class Structure {
public:
  std::size_t numAmoebots() const;
  std::size_t numObjects() const;
  /// Nodes of amoebots and of objects.
  std::size_t numNodes() const;

  Body bodyAt(Node node) const;
  /// In canonical form.
  Placement placement(AmoebotId amoebot) const;
  /// The object's nodes at the start of the run; add `objectShift` for where they are now.
  std::span<const Node> objectNodes(ObjectId object) const;
  Node objectShift(ObjectId object) const;

  /// A copy of the present positions.
  Layout layout() const;
};

} // namespace amb
