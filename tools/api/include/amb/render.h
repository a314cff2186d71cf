// Draws a source as a figure, an animation, a player or text.
#pragma once

#include "amb/run.h"

namespace amb {

enum class PictureFormat : std::uint8_t { Html, Svg, Png, Tikz, Gif, Text };

/// Each is the option of `amb render` with that name. One that has no meaning for the format is
/// refused.
struct RenderOptions {
  /// By default the output's name says, or else SVG.
  std::optional<PictureFormat> format;
  /// One moment: the structure after `round`, or `time` in it.
  std::optional<std::int64_t> round;
  std::optional<Fraction> time;
  /// A strip of rounds.
  std::optional<std::int64_t> from, to, every, columns;
  std::optional<Node> around;
  std::optional<std::int64_t> radius;
  bool tiles = false;
  /// A module and its side, such as `rhombus:4`.
  std::optional<std::string> tiling;
  /// One of `paletteNames`.
  std::optional<std::string> palette;
  bool plain = false;
  /// Rounds per second.
  std::optional<Fraction> speed;
  /// In pixels, or for text in columns.
  std::optional<std::int64_t> width;
  /// Whether text has a terminal's colours.
  bool color = false;
  /// For a player that follows its input: the script beside it to poll, and the page's own version.
  std::string statusFile;
  std::uint64_t version = 0;
  /// Any measuring of stability shows the figures and the weakest cut.
  RunOptions run;
};

struct Rendered {
  /// An invalid run is drawn up to its fault. Empty after a failure that leaves nothing to draw.
  std::optional<std::string> bytes;
  Report report;
};

Rendered render(const Source &source, const RenderOptions &options = {});
/// Also writes the picture, if there is one.
Rendered render(const Source &source, const Output &output, const RenderOptions &options = {});

std::vector<std::string> paletteNames();

/// The text of `RenderOptions::statusFile`: the newest page, and why there is no newer one.
std::string playerStatus(std::uint64_t version, std::string_view problem);

} // namespace amb
