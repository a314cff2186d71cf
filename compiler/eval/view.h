// Frames, and the way from a script's coordinates to the grid's.
//
// A script's `node` is a pair of numbers in the current frame. Every other value is stored in
// "world" coordinates, and so means the same in every frame. Inside `ride`, the world travels with
// the riders: the grid is the world shifted by the drift.
#pragma once

#include "amb/round.h"

namespace amb::eval {

/// A script's `node`.
struct Vec {
  std::int64_t x = 0, y = 0;
  friend bool operator==(Vec, Vec) = default;
};

/// An origin, and two axes that are 60° or 120° apart.
struct Frame {
  Node origin;
  Dir x = Dir::E, y = Dir::NE;
  friend bool operator==(Frame, Frame) = default;
};

[[noreturn]] void refuseCoordinates(Vec far);

/// `node` as a grid node. Throws beyond `kMaxCoordinate`.
inline Node bounded(Vec node) {
  if (node.x < -kMaxCoordinate || node.x > kMaxCoordinate || node.y < -kMaxCoordinate ||
      node.y > kMaxCoordinate)
    refuseCoordinates(node);
  return {std::int32_t(node.x), std::int32_t(node.y)};
}

inline Node boundedSum(Node a, Node b) {
  return bounded({std::int64_t(a.x) + b.x, std::int64_t(a.y) + b.y});
}

class View {
public:
  explicit View(Frame frame = {}) { enter(frame); }

  void enter(Frame frame);
  Frame frame() const { return frame_; }
  /// Whether the y axis lies clockwise from the x axis.
  bool isMirrored() const { return sign_ < 0; }
  /// Whether rows and their order are those of the grid.
  bool isUpright() const { return frame_.x == Dir::E && frame_.y == Dir::NE; }

  Node drift;

  Node worldOffset(Vec offset) const {
    const Node own = bounded(offset);
    return own.x * x_ + own.y * y_;
  }
  Node toWorld(Vec node) const { return boundedSum(frame_.origin, worldOffset(node)); }
  Node toGrid(Vec node) const { return boundedSum(toWorld(node), drift); }

  Vec ownOffset(Node offset) const { return unturn(offset.x, offset.y); }
  Vec fromWorld(Node node) const {
    return unturn(std::int64_t(node.x) - frame_.origin.x, std::int64_t(node.y) - frame_.origin.y);
  }
  Vec fromGrid(Node node) const { return fromWorld(node - drift); }

  /// What the script means by `name`. Throws for NW and SE when the axes are 120° apart.
  Dir direction(Dir name) const {
    if (!directions_[std::size_t(name)])
      refuseDirection(name);
    return *directions_[std::size_t(name)];
  }

private:
  Vec unturn(std::int64_t x, std::int64_t y) const {
    return {sign_ * (x * y_.y - y * y_.x), sign_ * (y * x_.x - x * x_.y)};
  }
  [[noreturn]] static void refuseDirection(Dir name);

  Frame frame_;
  Node x_, y_;
  /// The determinant of the axes: 1 or -1.
  std::int32_t sign_ = 1;
  std::array<std::optional<Dir>, 6> directions_;
};

} // namespace amb::eval
