// The back ends. Each returns the bytes of a file.
#pragma once

#include "runtime/draw/layout.h"

namespace amb::picture {

inline constexpr Medium kSvg{.width = 1000, .mostPixels = 1.5e8, .mostShapes = 600'000};
inline constexpr Medium kPng{
    .width = 1000, .density = 2, .mostPixels = 4e7, .mostShapes = 8'000'000};
/// The formats for papers are as wide as the text of LaTeX's `article`. TeX keeps a whole picture
/// in its fixed memory, and has its own points.
inline constexpr Medium kTikz{.width = 620,
                              .mostPixels = 1.5e8,
                              .mostShapes = 40'000,
                              .pixelsPerInch = 72.27 / kPointsPerPixel};
inline constexpr Medium kPdf{.width = 620,
                             .mostPixels = 1.5e8,
                             .mostShapes = 600'000,
                             .pixelsPerInch = 72 / kPointsPerPixel};
inline constexpr Medium kGif{.width = 720, .mostPixels = 4e6, .mostShapes = 300'000};
inline constexpr Medium kVideo{
    .width = 960, .density = 2, .mostPixels = 8.3e6, .mostShapes = 300'000};

std::string toSvg(const Page &page);
std::string toPng(const Page &page, const Limits &limits);
/// A `tikzpicture` to `\input`. Run by itself, it is a document of one cropped page.
std::string toTikz(const Page &page);
std::string toPdf(const Page &page);
/// A drawing for the editor Ipe, with a layer for each role.
std::string toIpe(const Page &page);

/// The whole recording as a loop, at `speed` rounds per second or else at its usual speed.
std::string toGif(const Recording &recording, const Style &style, std::optional<Fraction> speed);

struct PlayerOptions {
  Palette palette = palettes()[0];
  std::optional<Viewport> viewport;
  std::optional<Fraction> speed;
  /// For a page that follows its input: the script beside it to poll, and the page's own version.
  std::string statusFile;
  std::uint64_t version = 0;
};

/// What the player knows of the run: the type `Data` in tools/player/recording.js.
std::string playerDataOf(const Recording &recording, const PlayerOptions &options);
/// The player, as one page that needs nothing else.
std::string toHtml(const Recording &recording, const PlayerOptions &options);
/// The script of `PlayerOptions::statusFile`: the newest page, and why there is no newer one.
std::string toStatusScript(std::uint64_t version, std::string_view problem);

struct TerminalOptions {
  Palette palette = palettes()[0];
  std::optional<Viewport> viewport;
  int columns = 100;
  bool color = false;
};

/// Throws `Error` if the view does not fit the columns.
std::string toText(const Recording &recording, const Moment &moment,
                   const TerminalOptions &options);

} // namespace amb::picture
