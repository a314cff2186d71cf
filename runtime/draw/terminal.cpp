#include "runtime/draw/font.h"
#include "runtime/draw/formats.h"

#include <fmt/core.h>

namespace amb::picture {
namespace {

/// Columns for each grid step: with room for edges, and for nodes alone.
constexpr int kWide = 4, kNarrow = 2;
constexpr int kMostLines = 400;

struct Glyph {
  Role role;
  char mark;
  std::string_view meaning;
};
constexpr Glyph kGlyphs[]{{Role::Amoebot, 'o', "amoebot"},
                          {Role::Expanding, 'e', "expanding"},
                          {Role::Contracting, 'c', "contracting"},
                          {Role::Object, '#', "object"},
                          {Role::Obstacle, '%', "obstacle"},
                          {Role::Bond, '.', "bond"},
                          {Role::Weak, '!', "bond of the weakest cut"},
                          {Role::Witness, 'X', "fault"},
                          {Role::Highlight, '*', "witness"}};

const Glyph *glyphOf(Role role) {
  const Glyph *glyph = std::ranges::find(kGlyphs, role, &Glyph::role);
  return glyph == std::end(kGlyphs) ? nullptr : glyph;
}

struct Cell {
  char mark = ' ';
  Role role = Role::Backdrop;
  Color color;
  bool highlighted = false;
};

class Screen {
public:
  Screen(const PlaneBox &view, int scale, const Palette &palette)
      : scale_(scale), palette_(palette), left_(std::llround(view.low.x * scale)),
        top_(std::llround(view.high.y / kRowHeight * scale / 2)),
        width_(std::llround(view.high.x * scale) - left_ + 1),
        height_(top_ - std::llround(view.low.y / kRowHeight * scale / 2) + 1) {}

  bool fits(int columns) const { return width_ + gutter() <= columns && height_ <= kMostLines; }

  void draw(const Scene &scene, bool withBonds) {
    cells_.resize(std::size_t(width_ * height_));
    for (const Layer &layer : scene.layers)
      if (glyphOf(layer.role) && (withBonds || layer.role != Role::Bond))
        draw(layer);
  }

  std::string text(bool color) const {
    std::string out;
    for (std::int64_t row = 0; row < height_; ++row) {
      const std::string line = rowText(cellsOf(row), color);
      const std::int64_t level = (top_ - row) * 2;
      if (!line.empty() && level % scale_ == 0)
        out += fmt::format("{:>{}} {}", level / scale_, gutter() - 1, line);
      else if (!line.empty())
        out += std::string(std::size_t(gutter()), ' ') + line;
      if (!out.empty())
        out += '\n';
    }
    return out.substr(0, out.find_last_not_of('\n') + 1) + '\n';
  }

  std::string legend(bool color) const {
    std::string out;
    for (const auto &[role, mark, meaning] : kGlyphs)
      if (std::ranges::any_of(cells_, [&, role = role](const Cell &cell) {
            return roleShown(cell, color) == role;
          }))
        out += fmt::format("{}{} {}", out.empty() ? "" : "   ",
                           cellText({mark, role, palette_[role]}, color), meaning);
    return out;
  }

  /// Where one node is, so that the others can be counted off.
  std::string landmark() const {
    for (std::int64_t row = 0; row < height_; ++row) {
      const std::span<const Cell> cells = cellsOf(row);
      const auto first =
          std::ranges::find_if(cells, [](const Cell &cell) { return cell.mark != ' '; });
      const std::int64_t level = (top_ - row) * 2;
      const std::int64_t along = left_ + (first - cells.begin()) - level / 2;
      if (first != cells.end() && level % scale_ == 0 && along % scale_ == 0)
        return fmt::format("row {} starts at x = {}", level / scale_, along / scale_);
    }
    return {};
  }

private:
  std::span<const Cell> cellsOf(std::int64_t row) const {
    return std::span(cells_).subspan(std::size_t(row * width_), std::size_t(width_));
  }

  std::int64_t gutter() const {
    return 1 + std::int64_t(std::max(std::to_string(top_ * 2 / scale_).size(),
                                     std::to_string((top_ - height_) * 2 / scale_).size()));
  }

  Cell *cellAt(Point point) {
    const std::int64_t column = std::llround(point.x * scale_) - left_;
    const std::int64_t row = top_ - std::llround(point.y / kRowHeight * scale_ / 2);
    const bool inside = column >= 0 && column < width_ && row >= 0 && row < height_;
    return inside ? &cells_[std::size_t(row * width_ + column)] : nullptr;
  }

  void put(Point point, char mark, const Layer &layer) {
    Cell *cell = cellAt(point);
    if (!cell)
      return;
    if (layer.role == Role::Highlight)
      cell->highlighted = true;
    else
      *cell = {mark, layer.role, layer.color, cell->highlighted};
  }

  void drawLine(const Line &line, const Layer &layer) {
    const Point along = line.to - line.from;
    const bool isLevel = std::abs(along.y) < 1e-6;
    if (!isLevel && scale_ == kNarrow)
      return;
    const char bar = isLevel ? '-' : along.x * along.y > 0 ? '/' : '\\';
    const bool hasBar =
        layer.role != Role::Bond && layer.role != Role::Object && layer.role != Role::Obstacle;
    const char mark = hasBar ? bar : glyphOf(layer.role)->mark;
    const std::int64_t numCells = std::llround(along.length() * (isLevel ? scale_ : 2));
    for (std::int64_t cell = 1; cell < numCells; ++cell)
      if (layer.role != Role::Bond || 2 * cell == numCells)
        put(line.from + double(cell) / double(numCells) * along, mark, layer);
  }

  void draw(const Layer &layer) {
    for (const Line &line : layer.lines)
      if (layer.role == Role::Witness || layer.role == Role::Weak)
        put(0.5 * (line.from + line.to), glyphOf(layer.role)->mark, layer);
      else
        drawLine(line, layer);
    for (const Point dot : layer.dots)
      put(dot, glyphOf(layer.role)->mark, layer);
    for (const Ring &ring : layer.rings)
      put(ring.middle, 'X', layer);
  }

  /// Without colours, a highlighted node is a star.
  static Role roleShown(const Cell &cell, bool color) {
    const bool isNode = std::string_view("oec#%").find(cell.mark) != std::string_view::npos;
    return cell.highlighted && isNode && !color ? Role::Highlight : cell.role;
  }

  std::string cellText(const Cell &cell, bool color) const {
    if (!color)
      return {roleShown(cell, color) == Role::Highlight ? '*' : cell.mark};
    const auto code = [](int kind, Color of) {
      return fmt::format("\x1b[{};2;{};{};{}m", kind, of.channel(0), of.channel(1), of.channel(2));
    };
    // Plain amoebots take the terminal's own colour, which shows on any background.
    const bool isPlain = cell.mark == ' ' || cell.color == palette_[Role::Amoebot];
    if (isPlain && !cell.highlighted)
      return {cell.mark};
    return fmt::format("{}{}{}\x1b[0m", cell.highlighted ? code(48, palette_[Role::Highlight]) : "",
                       code(38, cell.color), cell.mark);
  }

  std::string rowText(std::span<const Cell> cells, bool color) const {
    while (!cells.empty() && cells.back().mark == ' ')
      cells = cells.first(cells.size() - 1);
    std::string line;
    for (const Cell &cell : cells)
      line += cellText(cell, color);
    return line;
  }

  int scale_;
  Palette palette_;
  std::int64_t left_, top_, width_, height_;
  std::vector<Cell> cells_;
};

std::string labelsOf(const Scene &scene) {
  std::string out;
  for (const Text &label : scene.texts) {
    const double y = label.middle.y / kRowHeight;
    out += fmt::format("\"{}\" is near ({}, {})\n", printable(label.text),
                       std::llround(label.middle.x - y / 2), std::llround(y));
  }
  return out;
}

} // namespace

std::string toText(const Recording &recording, const Moment &moment,
                   const TerminalOptions &options) {
  std::vector<std::pair<std::optional<Viewport>, int>> attempts{{options.viewport, kWide},
                                                                {options.viewport, kNarrow}};
  if (showsFault(recording, moment) && !options.viewport) {
    // A round's fault needs its bonds; a start is shown whole for as long as it can be.
    if (recording.witness->conflict.fault.round > 0)
      attempts.pop_back();
    attempts.emplace_back(Viewport{.radius = std::max(1, options.columns / kWide / 2 - 3)}, kWide);
  }
  PlaneBox view;
  for (const auto &[viewport, scale] : attempts) {
    view = viewOf(recording, viewport).grown(-0.5);
    Screen screen(view, scale, options.palette);
    if (!screen.fits(options.columns))
      continue;
    Playback replay(recording);
    const Scene scene = draw(recording, replay.frame(moment.step), moment,
                             {.palette = options.palette, .view = view, .grid = false});
    screen.draw(scene, moment.time && scale == kWide);
    const std::string landmark = screen.landmark();
    return fmt::format("{}\n\n{}\n{}{}{}\n{}", printable(captionOf(recording, moment)),
                       screen.text(options.color), screen.legend(options.color),
                       landmark.empty() ? "" : "   ", landmark, labelsOf(scene));
  }
  throw Error("picture-size",
              fmt::format("a view of {:.0f} by {:.0f} nodes does not fit {} columns and {} lines",
                          view.width(), view.height() / kRowHeight, options.columns, kMostLines),
              recording.title,
              "draw a part with --around X,Y and --radius N, allow more columns with --width N, or "
              "open the player with `amb view`");
}

} // namespace amb::picture
