// Draws a source as a figure, an animation, a player or text.
#pragma once

#include "amb/run.h"

namespace amb {

/// `Mp4` and `Webm` start `ffmpeg`, and throw `missing-program` without it.
enum class PictureFormat : std::uint8_t { Html, Svg, Png, Tikz, Gif, Text, Pdf, Ipe, Mp4, Webm };

/// Each is the option of `amb render` with that name. One that has no meaning for the format is
/// refused.
struct RenderOptions {
  /// By default the output's name says, or else SVG.
  std::optional<PictureFormat> format;
  /// One moment: the structure after `round`, or `time` in it. A number, `last` or `weakest`.
  std::optional<std::variant<std::int64_t, std::string>> round;
  std::optional<Fraction> time;
  /// Chosen moments, such as `0,1@1/2,last`; with `1:0,2:last`, each of one source.
  std::optional<std::string> panels;
  /// A strip of rounds.
  std::optional<std::int64_t> from, to, every, columns;
  /// A node, or `weakest`.
  std::optional<std::variant<Node, std::string>> around;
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
  /// The length of a grid step, such as `3mm`.
  std::optional<std::string> scale;
  /// Whether the run's labels and captions are TeX.
  bool texLabels = false;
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
  /// Of the first source, and of each further one.
  Report report;
  std::vector<Report> otherReports;
};

Rendered render(const Source &source, const RenderOptions &options = {});
/// Also writes the picture, if there is one.
Rendered render(const Source &source, const Output &output, const RenderOptions &options = {});
/// One figure of several sources, at one scale.
Rendered render(const std::vector<Source> &sources, const RenderOptions &options = {});
Rendered render(const std::vector<Source> &sources, const Output &output,
                const RenderOptions &options = {});

/// The format that a name's ending stands for, such as `.pdf`. Throws a usage `Error` for no such.
PictureFormat pictureFormatOf(const std::string &path);
/// Reads `3`, `1/2` or `0.25`, with up to nine digits in each number.
std::optional<Fraction> parseFraction(std::string_view text);
std::vector<std::string> paletteNames();

/// The text of `RenderOptions::statusFile`: the newest page, and why there is no newer one.
std::string playerStatus(std::uint64_t version, std::string_view problem);

} // namespace amb
