// The colours and proportions that all back ends and the player share.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace amb::picture {

struct Color {
  std::uint32_t rgb = 0;

  /// Red, green or blue, for 0, 1 or 2.
  constexpr int channel(int index) const { return int(rgb >> (16 - 8 * index) & 0xff); }
  /// `rrggbb`
  std::string hex() const;
  friend constexpr auto operator<=>(Color, Color) = default;
};

inline constexpr Color kWhite{0xffffff};

/// Reads `#rrggbb`.
std::optional<Color> parseColor(std::string_view text);
/// `from` at 0, `to` at 1.
Color mix(Color from, Color to, double share);
int squaredDistance(Color a, Color b);

/// What a shape stands for. SVG classes, TikZ colours and Ipe layers are named after it.
enum class Role : std::uint8_t {
  Grid,
  Cut,
  Highlight,
  Object,
  Bond,
  Amoebot,
  Expanding,
  Contracting,
  ModuleTile,
  Outline,
  Arrow,
  Witness,
  Caption,
  Backdrop,
  Obstacle,
  Place,
  Weak,
  Label
};
inline constexpr std::size_t kNumRoles = std::size_t(Role::Label) + 1;

std::string_view nameOf(Role role);

struct Palette {
  std::string_view name;
  std::uint32_t colors[kNumRoles];

  Color operator[](Role role) const { return {colors[std::size_t(role)]}; }
  /// A script's colour, made paler or darker if it could be taken for an action.
  Color apartFromActions(Color color) const;
};

/// The first is the default.
std::span<const Palette> palettes();

/// Widths and diameters, in grid steps.
struct Proportions {
  double node = 0.5, core = 0.3, bar = 0.25, bond = 0.085, object = 0.6, halo = 1.16;
  double obstacle = 0.7, place = 0.9, placeTint = 0.6, weakBond = 0.22;
  /// How far a tile reaches beyond its nodes, and how much white lightens its colour.
  double tilePadding = 0.34, tileTint = 0.5;
};
inline constexpr Proportions kSizes;

} // namespace amb::picture
