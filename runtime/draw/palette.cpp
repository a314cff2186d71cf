#include "runtime/draw/palette.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

namespace amb::picture {

std::string Color::hex() const { return fmt::format("{:06x}", rgb); }

std::optional<Color> parseColor(std::string_view text) {
  if (text.size() != 7 || text[0] != '#')
    return std::nullopt;
  Color color;
  const char *end = text.data() + text.size();
  if (std::from_chars(text.data() + 1, end, color.rgb, 16).ptr != end)
    return std::nullopt;
  return color;
}

Color mix(Color from, Color to, double share) {
  Color color;
  for (int index = 0; index < 3; ++index) {
    const double value = std::lerp(double(from.channel(index)), double(to.channel(index)), share);
    color.rgb = color.rgb << 8 | std::uint32_t(std::lround(value));
  }
  return color;
}

int squaredDistance(Color a, Color b) {
  int sum = 0;
  for (int index = 0; index < 3; ++index)
    sum += (a.channel(index) - b.channel(index)) * (a.channel(index) - b.channel(index));
  return sum;
}

Color Palette::apartFromActions(Color color) const {
  // A change of lightness keeps the colour's name, and is seen by those who see no hues.
  constexpr int kNear = 75;
  for (const Role action : {Role::Expanding, Role::Contracting})
    if (squaredDistance(color, (*this)[action]) < kNear * kNear)
      return (*this)[action].channel(0) > 0x80 ? mix(color, Color{}, 0.5) : mix(color, kWhite, 0.6);
  return color;
}

std::string_view nameOf(Role role) {
  constexpr std::string_view names[kNumRoles]{
      "grid",      "cut",         "highlight", "object",  "bond",  "amoebot",
      "expanding", "contracting", "tile",      "outline", "arrow", "witness",
      "caption",   "backdrop",    "obstacle",  "place",   "weak",  "label"};
  return names[std::size_t(role)];
}

std::span<const Palette> palettes() {
  // The second takes its hues from the palette of Okabe and Ito.
  static constexpr Palette all[] = {
      {"paper",
       {0xe6e8ec, 0xcdbcff, 0xffe45c, 0xb3b7be, 0xe0312f, 0x111318, 0x1f68e8, 0x18a04a, 0x9aa3b0,
        0x30353d, 0xf08a00, 0xb5179e, 0x3c424c, 0xffffff, 0x7d7166, 0x0b7f87, 0x5b21d6, 0x111318}},
      {"colorblind",
       {0xe6e8ec, 0xbfe3f7, 0xf0e442, 0xb3b7be, 0xcc79a7, 0x111318, 0x0072b2, 0xe69f00, 0x9aa3b0,
        0x30353d, 0x009e73, 0xd55e00, 0x3c424c, 0xffffff, 0x7d7166, 0x009e73, 0x332288, 0x111318}},
  };
  return all;
}

} // namespace amb::picture
