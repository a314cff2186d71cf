// Fills a page whose measures are known.
#include "runtime/draw/font.h"
#include "runtime/draw/layout.h"

#include <fmt/core.h>

namespace amb::picture {
namespace {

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

/// `layer` in the pixels of the page.
Layer placed(Layer layer, const PanelArea &area) {
  const auto transform = [&](Point &point) { point = area.pixelOf(point); };
  joinLines(layer.lines);
  layer.width *= area.unit;
  layer.dotSize *= area.unit;
  for (Line &line : layer.lines) {
    transform(line.from);
    transform(line.to);
  }
  std::ranges::for_each(layer.dots, transform);
  for (Ring &ring : layer.rings)
    ring = {area.pixelOf(ring.middle), area.unit * ring.radius};
  for (std::vector<Point> &corners : layer.areas)
    std::ranges::for_each(corners, transform);
  return layer;
}

/// Whether `next` shows the same run at a later moment.
bool follows(const Panel &next, const Panel &panel) {
  return next.run == panel.run && std::tie(next.moment.step, next.moment.time) >=
                                      std::tie(panel.moment.step, panel.moment.time);
}

} // namespace

Text PageLayout::textAt(Point middle, std::string text, Role role) const {
  return {zoom_ * middle, std::move(text),      zoom_ * kTextSize,
          role,           style_.palette[role], style_.tex && role != Role::Witness};
}

Page PageLayout::emptyPage() const {
  return {.width = std::max(1, int(std::lround(zoom_ * size_.x))),
          .height = std::max(1, int(std::lround(zoom_ * size_.y))),
          .title = contents_.runs[0].title,
          .hasChosenSize = style_.width || style_.scale,
          .pixelsPerInch =
              style_.scale && !style_.scale->inPixels ? zoom_ * medium_.pixelsPerInch : 0};
}

void PageLayout::addLabels(Page &page, const std::vector<Text> &labels,
                           const PanelArea &area) const {
  Layer rims{Role::Label, style_.palette[Role::Caption], zoom_ * (kLineHeight + 1)};
  for (const Text &label : labels) {
    std::string text = style_.tex ? label.text : shortened(label.text, kTextSize, size_.x - 30);
    const Point half{std::max(0.0, captionWidthOf(text) / 2 - 3), 0};
    Point middle = 1 / zoom_ * area.pixelOf(label.middle);
    const double reach = std::min(half.x + kLineHeight / 2 + 1, size_.x / 2);
    middle.x = std::clamp(middle.x, reach, size_.x - reach);
    rims.lines.push_back({zoom_ * (middle - half), zoom_ * (middle + half)});
    page.scene.texts.push_back(textAt(middle, std::move(text), Role::Label));
  }
  Layer plates{Role::Label, kWhite, zoom_ * (kLineHeight - 1), 0, rims.lines};
  page.scene.add(std::move(rims));
  page.scene.add(std::move(plates));
}

void PageLayout::addPanel(Page &page, const Panel &panel, const Slot &slot) {
  style_.limits.poll();
  const PlaneBox &view = views_[panel.run];
  Scene scene = draw(contents_.runs[panel.run], playbacks_[panel.run].frame(panel.moment.step),
                     panel.moment, {style_.palette, view, unit_, !style_.plain});
  const Point corner = slot.corner + Point{(panelWidth_ - unit_ * view.width()) / 2,
                                           slot.drawingHeight - unit_ * view.height()};
  PanelArea area{
      {view.low.x, view.high.y}, zoom_ * corner, zoom_ * unit_, page.scene.layers.size()};
  for (Layer &layer : scene.layers)
    page.scene.add(placed(std::move(layer), area));
  area.endLayer = page.scene.layers.size();
  page.panels.push_back(area);
  addLabels(page, scene.texts, area);
  if (page.scene.size() > medium_.mostShapes)
    throw refusal(fmt::format("the picture has more than {} shapes, too many for this format",
                              medium_.mostShapes));
  Point middle = slot.corner + Point{panelWidth_ / 2, slot.drawingHeight + kCaptionGap};
  middle.y += kLineHeight / 2;
  for (std::string &line : linesOf(panel.caption)) {
    page.scene.texts.push_back(textAt(middle, std::move(line), Role::Caption));
    middle.y += kLineHeight;
  }
}

void PageLayout::addMessages(Page &page) const {
  for (std::size_t line = 0; line < messageLines_.size(); ++line) {
    const double fromBottom = (double(messageLines_.size() - line) - 0.5) * kLineHeight;
    page.scene.texts.push_back(
        textAt({size_.x / 2, size_.y - kMargin - fromBottom}, messageLines_[line], Role::Witness));
  }
}

Page PageLayout::figure() {
  const std::vector<Panel> &panels = contents_.panels;
  Page page = emptyPage();
  Layer arrows{Role::Caption, style_.palette[Role::Caption], zoom_ * 1.6};
  for (std::size_t index = 0; index < panels.size(); ++index) {
    const Slot &slot = slots_[index];
    addPanel(page, panels[index], slot);
    const Point gap = slot.corner + Point{-kColumnGap / 2, slot.drawingHeight / 2};
    if (!slot.startsRow && follows(panels[index], panels[index - 1]))
      arrows.addArrow(zoom_ * (gap - Point{10, 0}), zoom_ * (gap + Point{11, 0}), zoom_ * 8);
  }
  page.scene.add(std::move(arrows));
  addMessages(page);
  return page;
}

Page PageLayout::frame(std::size_t index) {
  Page page = emptyPage();
  addPanel(page, contents_.panels[index], slots_[0]);
  if (index + 1 == contents_.panels.size())
    addMessages(page);
  return page;
}

} // namespace amb::picture
