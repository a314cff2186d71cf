// Puts panels on a page, with captions, and refuses a page that would be of no use.
#pragma once

#include "amb/limits.h"
#include "runtime/draw/framing.h"

namespace amb::picture {

/// What a format can hold, and what suits it.
struct Medium {
  /// The width in pixels that a page fills before its panels shrink or wrap.
  double width = 0;
  /// Pixels in the file for each of those.
  double density = 1;
  double mostPixels = 0;
  std::size_t mostShapes = 0;
  double pixelsPerInch = 96;
};

/// The length of a grid step: in inches, or in the pixels of the file.
struct Scale {
  double length = 0;
  bool inPixels = false;
};

struct Style {
  Palette palette = palettes()[0];
  /// Empty for the whole structure.
  std::optional<Viewport> viewport;
  std::optional<int> width, columns;
  std::optional<Scale> scale;
  /// Leaves out the grid, the captions and the message of a fault.
  bool plain = false;
  /// Whether labels and captions are TeX.
  bool tex = false;
  /// Polled while drawing.
  Limits limits;
};

struct Panel {
  /// An index into the recordings of the page.
  std::size_t run = 0;
  Moment moment;
  std::string caption;
};

/// What a page shows. Its recordings must outlive the layout.
struct Contents {
  std::span<const Recording> runs;
  std::vector<Panel> panels;
  /// They stand below the panels.
  std::vector<std::string> messages;
  /// Whether the panels are the frames of a film, and so all in one place.
  bool isFilm = false;
};

class PageLayout {
public:
  /// Throws `Error` if the contents cannot be made out on a page of `medium`.
  PageLayout(Contents contents, Style style, const Medium &medium);

  /// The page of a figure, or one frame of a film. Each throws `Error` if that takes too many
  /// shapes.
  Page figure();
  Page frame(std::size_t index);

private:
  /// The room of one panel.
  struct Slot {
    Point corner;
    /// Without the caption.
    double drawingHeight = 0;
    bool startsRow = false;
  };

  /// Sets all measures; false if the result is too large or too fine.
  bool fit(bool closeToFaults);
  double unitFor(std::size_t columns) const;
  std::size_t chooseColumns() const;
  double chooseUnit(double least) const;
  void placeSlots();
  double shareOf(std::size_t columns) const;
  double captionWidthOf(const std::string &caption) const;
  std::vector<std::string> linesOf(const std::string &caption) const;

  Page emptyPage() const;
  void addPanel(Page &page, const Panel &panel, const Slot &slot);
  void addLabels(Page &page, const std::vector<Text> &labels, const PanelArea &area) const;
  void addMessages(Page &page) const;
  Text textAt(Point middle, std::string text, Role role) const;
  Error refusal(const std::string &problem) const;

  Contents contents_;
  Style style_;
  Medium medium_;
  std::vector<Playback> playbacks_;
  /// One for each run, and the largest width and height among them.
  std::vector<PlaneBox> views_;
  Point extent_;
  /// The smallest of the runs; 0 without tiles.
  std::int32_t tileSide_ = 0;
  /// The panels that belong in one row, and whether each run starts a row of its own.
  std::size_t numAbreast_ = 1, columns_ = 1;
  bool rowsByRun_ = false;
  std::vector<Slot> slots_;
  std::vector<std::string> messageLines_;
  /// In the pixels of `Medium::width`; `zoom_` turns them into those of the file.
  double unit_ = 0, captionWidth_ = 0, panelWidth_ = 0, room_ = 0, zoom_ = 1;
  Point size_;
};

/// In those pixels.
inline constexpr double kMargin = 10, kColumnGap = 40, kCaptionGap = 6;

} // namespace amb::picture
