// Nodes and directions of the triangular grid.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace amb {

/// No coordinate is larger in magnitude, so that sums and differences of two nodes fit 32 bits.
inline constexpr std::int32_t kMaxCoordinate = 500'000'000;

/// A grid node, or a displacement. It is drawn at `(x + y/2, y·√3/2)`.
struct Node {
  std::int32_t x = 0;
  std::int32_t y = 0;

  friend constexpr bool operator==(Node, Node) = default;
  /// Row by row from the south, and from the west within a row.
  friend constexpr bool operator<(Node a, Node b) { return a.y != b.y ? a.y < b.y : a.x < b.x; }
  friend constexpr Node operator+(Node a, Node b) { return {a.x + b.x, a.y + b.y}; }
  friend constexpr Node operator-(Node a, Node b) { return {a.x - b.x, a.y - b.y}; }
  friend constexpr Node operator-(Node a) { return {-a.x, -a.y}; }
  friend constexpr Node operator*(std::int32_t k, Node a) { return {k * a.x, k * a.y}; }
};

/// The six directions, counter-clockwise.
enum class Dir : std::uint8_t { E, NE, NW, W, SW, SE };

inline constexpr std::array<Dir, 6> kDirs{Dir::E, Dir::NE, Dir::NW, Dir::W, Dir::SW, Dir::SE};
inline constexpr std::array<Node, 6> kSteps{{{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}}};
inline constexpr std::array<std::string_view, 6> kDirNames{"E", "NE", "NW", "W", "SW", "SE"};

constexpr Node step(Dir dir) { return kSteps[std::size_t(dir)]; }
constexpr std::string_view nameOf(Dir dir) { return kDirNames[std::size_t(dir)]; }

/// `dir` turned counter-clockwise by `sixths` times 60°; negative values turn clockwise.
constexpr Dir turned(Dir dir, int sixths) { return Dir((int(dir) + sixths % 6 + 6) % 6); }
constexpr Dir opposite(Dir dir) { return Dir(int(dir) < 3 ? int(dir) + 3 : int(dir) - 3); }

/// The direction whose step is `offset`, if there is one.
constexpr std::optional<Dir> dirOf(Node offset) {
  for (const Dir dir : kDirs)
    if (step(dir) == offset)
      return dir;
  return std::nullopt;
}

constexpr std::optional<Dir> dirNamed(std::string_view name) {
  for (const Dir dir : kDirs)
    if (nameOf(dir) == name)
      return dir;
  return std::nullopt;
}

/// A set of directions.
struct DirSet {
  std::uint8_t bits = 0;

  constexpr bool contains(Dir dir) const { return (bits >> int(dir) & 1) != 0; }
  constexpr void insert(Dir dir) { bits |= std::uint8_t(1 << int(dir)); }
  friend constexpr bool operator==(DirSet, DirSet) = default;
};

} // namespace amb
