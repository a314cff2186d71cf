// Puts panels on a page, with captions, and refuses a page that would be of no use.
#pragma once

#include "amb/error.h"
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
};

struct Style {
  Palette palette = palettes()[0];
  /// Empty for the whole structure.
  std::optional<Window> window;
  std::optional<int> width, columns;
  /// Leaves out the grid, the captions and the message of a fault.
  bool plain = false;
};

struct Panel {
  Moment moment;
  std::string caption;
};

class PageLayout {
public:
  /// Makes room for `numPanels` panels with any of `captions`, and for `message` below them.
  /// Throws `Error` if they cannot be made out on a page of `medium`.
  PageLayout(const Recording &recording, std::size_t numPanels,
             const std::vector<std::string> &captions, const std::string &message,
             const Style &style, const Medium &medium);

  /// Throws `Error` if that takes too many shapes.
  Page compose(Playback &replay, const std::vector<Panel> &panels, bool withMessage) const;

private:
  /// Sets all measures; false if the result is too large or too fine.
  bool fit(const std::optional<Window> &window);
  double unitFor(std::size_t columns) const;
  std::size_t chooseColumns() const;
  Point panelSize() const;
  Point cornerOf(std::size_t panel) const;
  void place(Scene scene, Point corner, Scene &page) const;
  void addText(Scene &page, Point middle, std::string text, Role role) const;
  Error refusal(const std::string &problem) const;

  const Recording &recording_;
  Style style_;
  Medium medium_;
  std::size_t numPanels_, columns_ = 1;
  std::string message_;
  std::vector<std::string> messageLines_;
  Look look_;
  /// In the pixels of `Medium::width`; `zoom_` turns them into those of the file.
  double captionWidth_ = 0, captionHeight_ = 0, room_ = 0, zoom_ = 1;
  Point size_;
};

} // namespace amb::picture
