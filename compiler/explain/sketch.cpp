#include "compiler/explain/sketch.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {
namespace {

/// In nodes, without the margin. A node takes four columns and two lines.
constexpr std::int64_t kMaxWidth = 10, kMaxHeight = 6;

/// Bounds on `2x + y`, which is twice the drawn abscissa, and on `y`.
struct SketchArea {
  std::int64_t left, right, bottom, top;

  static SketchArea at(Node node) {
    const std::int64_t across = 2 * std::int64_t(node.x) + node.y;
    return {across, across, node.y, node.y};
  }
  SketchArea with(Node node) const {
    const SketchArea other = at(node);
    return {std::min(left, other.left), std::max(right, other.right),
            std::min(bottom, other.bottom), std::max(top, other.top)};
  }
  bool contains(Node node) const { return with(node) == *this; }
  bool fits() const { return right - left <= 2 * kMaxWidth && top - bottom <= kMaxHeight; }
  friend bool operator==(const SketchArea &, const SketchArea &) = default;
};

class Canvas {
public:
  explicit Canvas(SketchArea window)
      : window_(window), lines_(2 * (window.top - window.bottom) + 1,
                                std::string(2 * (window.right - window.left) + 1, ' ')) {}

  /// Writes on the node, or halfway between two neighbours. A horizontal edge is three wide.
  void mark(Node from, Node to, char symbol, char flank) {
    if (!window_.contains(from) || !window_.contains(to))
      return;
    const auto column =
        std::size_t(SketchArea::at(from).left + SketchArea::at(to).left - 2 * window_.left);
    std::string &line = lines_[2 * window_.top - from.y - to.y];
    if (from.y == to.y && from != to && line[column - 1] == ' ')
      line[column - 1] = line[column + 1] = flank;
    line[column] = symbol;
  }

  Node firstNode(std::int64_t y) const {
    return {std::int32_t((window_.left - y + 1) >> 1), std::int32_t(y)};
  }

  std::string text() const {
    std::size_t margin = 0;
    for (std::int64_t y = window_.bottom; y <= window_.top; ++y)
      margin = std::max(margin, toText(firstNode(y)).size());
    std::string text;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      text += fmt::format("  {:>{}}  {}",
                          i % 2 == 0 ? toText(firstNode(window_.top - std::int64_t(i / 2))) : "",
                          margin, lines_[i]);
      text.erase(text.find_last_not_of(' ') + 1);
      text += '\n';
    }
    return text;
  }

private:
  SketchArea window_;
  std::vector<std::string> lines_;
};

void drawBodies(Canvas &canvas, SketchArea window,
                const std::function<Occupant(Node)> &occupantAt) {
  for (std::int64_t y = window.bottom; y <= window.top; ++y)
    for (Node node = canvas.firstNode(y); window.contains(node); ++node.x) {
      const Occupant occupant = occupantAt(node);
      canvas.mark(node, node, ".o#%"[std::size_t(occupant.kind)], ' ');
      if (occupant.partner)
        canvas.mark(node, node + step(*occupant.partner),
                    "-/\\"[std::size_t(*occupant.partner) % 3], '-');
    }
}

} // namespace

std::string sketch(const std::function<Occupant(Node)> &occupantAt,
                   std::vector<Highlight> highlights, int maxWindows) {
  std::string text;
  for (int count = 0; count < maxWindows && !highlights.empty(); ++count) {
    SketchArea window = SketchArea::at(highlights[0].from);
    for (const Highlight &highlight : highlights)
      if (const SketchArea larger = window.with(highlight.from).with(highlight.to); larger.fits())
        window = larger;
    window = {window.left - 3, window.right + 3, window.bottom - 1, window.top + 1};

    Canvas canvas(window);
    drawBodies(canvas, window, occupantAt);
    for (const Highlight &highlight : highlights)
      canvas.mark(highlight.from, highlight.to, highlight.symbol, ' ');
    std::erase_if(highlights, [&](const Highlight &each) {
      return window.contains(each.from) && window.contains(each.to);
    });
    text += "\n" + canvas.text();
  }
  return text;
}

} // namespace amb
