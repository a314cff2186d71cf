// A small window of the grid as text.
#pragma once

#include "amb/round.h"

#include <functional>
#include <string>

namespace amb {

/// What is on a node.
struct Occupant {
  enum class Kind : std::uint8_t { None, Amoebot, Object, Obstacle };
  Kind kind = Kind::None;
  /// For an expanded amoebot, the direction of its other end.
  std::optional<Dir> partner;
};

struct Highlight {
  /// The same node twice marks that node; two neighbours mark the edge between them.
  Node from, to;
  char symbol;
};

/// Draws a window around the first highlight that takes in as many others as fit, and further
/// windows, up to `maxWindows`, for those left out. Each row is labelled with its first node.
std::string sketch(const std::function<Occupant(Node)> &occupantAt,
                   std::vector<Highlight> highlights, int maxWindows);

} // namespace amb
