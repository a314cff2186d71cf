#include "runtime/draw/layout.h"

#include "runtime/draw/font.h"

#include <fmt/core.h>

#include <climits>

namespace amb::picture {
namespace {

constexpr double kMargin = 10, kColumnGap = 40, kRowGap = 10;
constexpr double kTextSize = 13, kLineHeight = 19, kWidestCaption = 260, kWidestLabel = 200;
constexpr double kLeastMessageWidth = 420;
/// Pixels per grid step: at most; the least in which a strip still reads well; the least at all.
constexpr double kLargestUnit = 34, kGoodUnit = 15, kLeastUnit = 2;
/// With tiles, the pixels per side of a module.
constexpr double kLargestTile = 72, kLeastTile = 6;
/// A witness that is drawn smaller than this gets a window of its own.
constexpr double kLeastWitnessUnit = 6;
constexpr double kLongestSide = 12'000;

/// Lengthens one of the two lines by the other, if it goes on from there in the same direction.
bool extend(Line &line, const Line &next) {
  const Point a = line.to - line.from, b = next.to - next.from;
  if (line.to != next.from || std::abs(a.x * b.y - a.y * b.x) > 1e-9 || a.x * b.x + a.y * b.y < 0)
    return false;
  line.to = next.to;
  return true;
}

void joinLines(std::vector<Line> &lines) {
  std::vector<Line> joined;
  for (const Line &line : lines)
    if (joined.empty() || !extend(joined.back(), line))
      joined.push_back(line);
  lines = std::move(joined);
}

} // namespace

PageLayout::PageLayout(const Recording &recording, std::size_t numPanels,
                       const std::vector<std::string> &captions, const std::string &message,
                       const Style &style, const Medium &medium)
    : recording_(recording), style_(style), medium_(medium), numPanels_(numPanels),
      message_(style.plain ? "" : message), look_{.palette = style.palette, .grid = !style.plain} {
  room_ = std::min(medium.width, double(style.width.value_or(INT_MAX)));
  if (!style.plain) {
    for (const std::string &caption : captions)
      captionWidth_ = std::max(captionWidth_, widthOf(caption, kTextSize));
    captionWidth_ = std::min({captionWidth_, kWidestCaption, room_ - 2 * kMargin});
    captionHeight_ = kLineHeight + 6;
  }
  bool fits = fit(style.window);
  if (recording.witness && !style.window && recording.tileSide == 0 &&
      (!fits || look_.unit < kLeastWitnessUnit))
    fits = fit(Window{});
  if (!fits)
    throw refusal(fmt::format("{} {:.0f} by {:.0f} nodes {} too much for one picture{}",
                              numPanels > 1 ? fmt::format("{} panels of", numPanels) : "a view of",
                              look_.view.width(), look_.view.height() / kRowHeight,
                              numPanels > 1 ? "are" : "is", style.width ? " of this width" : ""));
}

Error PageLayout::refusal(const std::string &problem) const {
  return {"picture-size", problem, recording_.title,
          fmt::format("draw {}a part with --around X,Y and --radius N, {}or write an .html file",
                      numPanels_ > 1 ? "one round with --round N, " : "",
                      recording_.tileSide == 0 ? "modules with --tiles, " : "")};
}

double PageLayout::unitFor(std::size_t columns) const {
  const double panelWidth = (room_ - 2 * kMargin + kColumnGap) / double(columns) - kColumnGap;
  if (columns > 1 && panelWidth < captionWidth_)
    return 0;
  const double largest = std::min(kLargestUnit, kLargestTile / std::max(recording_.tileSide, 1));
  return std::min({largest, panelWidth / look_.view.width(), 0.8 * room_ / look_.view.height()});
}

std::size_t PageLayout::chooseColumns() const {
  if (style_.columns)
    return std::min(numPanels_, std::size_t(*style_.columns));
  // The most that read well; but rather smaller panels than a page much higher than wide.
  const auto isTall = [&](std::size_t columns) {
    const double rows = std::ceil(double(numPanels_) / double(columns));
    return rows * unitFor(columns) * look_.view.height() > 1.3 * room_;
  };
  const double good = recording_.tileSide > 0 ? 2 * kGoodUnit / recording_.tileSide : kGoodUnit;
  std::size_t columns = 1;
  while (columns < numPanels_ &&
         (unitFor(columns + 1) >= good || (isTall(columns) && unitFor(columns + 1) > 0)))
    ++columns;
  const std::size_t rows = (numPanels_ + columns - 1) / columns;
  return (numPanels_ + rows - 1) / rows;
}

Point PageLayout::panelSize() const {
  const double share = (room_ - 2 * kMargin + kColumnGap) / double(columns_) - kColumnGap;
  const double forCaption = std::min(captionWidth_, std::max(share, kWidestCaption / 2));
  return {std::max(look_.unit * look_.view.width(), forCaption),
          look_.unit * look_.view.height() + captionHeight_};
}

bool PageLayout::fit(const std::optional<Window> &window) {
  look_.view = viewOf(recording_, window);
  columns_ = chooseColumns();
  const double least =
      recording_.tileSide > 0 ? std::min(kLeastUnit, kLeastTile / recording_.tileSide) : kLeastUnit;
  const double unit = unitFor(columns_);
  look_.unit = unit > 0 ? std::max(unit, least)
                        : std::clamp(kWidestCaption / 2 / look_.view.width(), least, kLargestUnit);

  const Point panel = panelSize();
  const double rows = std::ceil(double(numPanels_) / double(columns_));
  size_ = {double(columns_) * (panel.x + kColumnGap) - kColumnGap + 2 * kMargin,
           rows * (panel.y + kRowGap) - kRowGap + 2 * kMargin};
  if (!message_.empty()) {
    size_.x = std::max(size_.x, std::min(kLeastMessageWidth, room_));
    messageLines_ = wrapped(message_, kTextSize, size_.x - 2 * kMargin, 6);
    size_.y += double(messageLines_.size()) * kLineHeight + 4;
  }

  const auto fitsAt = [&](double zoom) {
    return zoom * std::max(size_.x, size_.y) <= kLongestSide &&
           zoom * zoom * size_.x * size_.y <= medium_.mostPixels;
  };
  zoom_ = style_.width ? *style_.width / size_.x : fitsAt(medium_.density) ? medium_.density : 1;
  return fitsAt(zoom_) && zoom_ * look_.unit >= least / 2;
}

Point PageLayout::cornerOf(std::size_t panel) const {
  const Point size = panelSize();
  const double left = (size_.x + kColumnGap - double(columns_) * (size.x + kColumnGap)) / 2;
  const std::size_t column = panel % columns_, row = panel / columns_;
  return {left + double(column) * (size.x + kColumnGap),
          kMargin + double(row) * (size.y + kRowGap)};
}

void PageLayout::addText(Scene &page, Point middle, std::string text, Role role) const {
  page.texts.push_back(
      {zoom_ * middle, std::move(text), zoom_ * kTextSize, role, look_.palette[role]});
}

void PageLayout::place(Scene scene, Point corner, Scene &page) const {
  const double unit = look_.unit;
  corner.x += (panelSize().x - unit * look_.view.width()) / 2;
  const auto onPage = [&](Point point) {
    return corner + unit * Point{point.x - look_.view.low.x, look_.view.high.y - point.y};
  };
  const auto transform = [&](Point &point) { point = zoom_ * onPage(point); };
  for (Layer &layer : scene.layers) {
    joinLines(layer.lines);
    layer.width *= zoom_ * unit;
    layer.dotSize *= zoom_ * unit;
    for (Line &line : layer.lines) {
      transform(line.from);
      transform(line.to);
    }
    std::ranges::for_each(layer.dots, transform);
    for (Ring &ring : layer.rings)
      ring = {zoom_ * onPage(ring.middle), zoom_ * unit * ring.radius};
    for (std::vector<Point> &area : layer.areas)
      std::ranges::for_each(area, transform);
    page.add(std::move(layer));
  }
  Layer rims{Role::Caption, look_.palette[Role::Caption], zoom_ * (kLineHeight + 1)};
  for (const Text &label : scene.texts) {
    std::string text = shortened(label.text, kTextSize, std::min(kWidestLabel, size_.x - 30));
    const Point half{std::max(0.0, widthOf(text, kTextSize) / 2 - 3), 0};
    Point middle = onPage(label.middle);
    const double reach = std::min(half.x + kLineHeight / 2 + 1, size_.x / 2);
    middle.x = std::clamp(middle.x, reach, size_.x - reach);
    rims.lines.push_back({zoom_ * (middle - half), zoom_ * (middle + half)});
    addText(page, middle, std::move(text), Role::Amoebot);
  }
  Layer plates{Role::Backdrop, kWhite, zoom_ * (kLineHeight - 1), 0, rims.lines};
  page.add(std::move(rims));
  page.add(std::move(plates));
}

Page PageLayout::compose(Playback &replay, const std::vector<Panel> &panels,
                         bool withMessage) const {
  Page page{std::max(1, int(std::lround(zoom_ * size_.x))),
            std::max(1, int(std::lround(zoom_ * size_.y))), recording_.title};
  const Point size = panelSize();
  Layer arrows{Role::Caption, look_.palette[Role::Caption], zoom_ * 1.6};
  for (std::size_t index = 0; index < panels.size(); ++index) {
    const auto &[moment, caption] = panels[index];
    const Point corner = cornerOf(index);
    place(draw(recording_, replay.frame(moment.step), moment, look_), corner, page.scene);
    if (page.scene.size() > medium_.mostShapes)
      throw refusal(fmt::format("the picture has more than {} shapes, too many for this format",
                                medium_.mostShapes));
    if (!style_.plain)
      addText(page.scene, corner + Point{size.x / 2, size.y - kLineHeight / 2},
              shortened(caption, kTextSize, size.x + kMargin), Role::Caption);
    const Point gap = corner + Point{-kColumnGap / 2, (size.y - captionHeight_) / 2};
    if (index % columns_ != 0)
      arrows.addArrow(zoom_ * (gap - Point{10, 0}), zoom_ * (gap + Point{11, 0}), zoom_ * 8);
  }
  page.scene.add(std::move(arrows));
  for (std::size_t line = 0; withMessage && line < messageLines_.size(); ++line) {
    const double fromBottom = (double(messageLines_.size() - line) - 0.5) * kLineHeight;
    addText(page.scene, {size_.x / 2, size_.y - kMargin - fromBottom}, messageLines_[line],
            Role::Witness);
  }
  return page;
}

} // namespace amb::picture
