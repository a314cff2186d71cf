// The measures of a page.
#include "runtime/draw/layout.h"

#include "runtime/draw/font.h"
#include "runtime/draw/tex.h"

#include <fmt/core.h>

#include <climits>

namespace amb::picture {
namespace {

constexpr double kRowGap = 10, kWidestCaption = 260, kLeastMessageWidth = 420;
/// Pixels per grid step: at most; the least in which a strip still reads well; the least at all.
constexpr double kLargestUnit = 34, kGoodUnit = 15, kLeastUnit = 2;
/// With tiles, the pixels per side of a module.
constexpr double kLargestTile = 72, kLeastTile = 6;
/// A witness that is drawn smaller than this gets a view of its own.
constexpr double kLeastWitnessUnit = 6;
constexpr double kLongestSide = 12'000;
/// Only a trace from elsewhere has texts that fill these.
constexpr std::size_t kMostTextLines = 200;

/// The most panels in a row that are of one run.
std::size_t longestStretch(const std::vector<Panel> &panels) {
  std::size_t longest = 0, length = 0;
  for (std::size_t index = 0; index < panels.size(); ++index) {
    length = index > 0 && panels[index].run == panels[index - 1].run ? length + 1 : 1;
    longest = std::max(longest, length);
  }
  return longest;
}

} // namespace

PageLayout::PageLayout(Contents contents, Style style, const Medium &medium)
    : contents_(std::move(contents)), style_(std::move(style)), medium_(medium),
      tileSide_(std::ranges::min_element(contents_.runs, {}, &Recording::tileSide)->tileSide),
      room_(std::min(medium.width, double(style_.width.value_or(INT_MAX)))) {
  for (const Recording &run : contents_.runs)
    playbacks_.emplace_back(run);
  if (style_.plain)
    contents_.messages.clear();
  else
    for (const Panel &panel : contents_.panels)
      captionWidth_ = std::max(captionWidth_, captionWidthOf(panel.caption));
  captionWidth_ = std::min({captionWidth_, kWidestCaption, room_ - 2 * kMargin});
  const std::size_t numPanels = contents_.isFilm ? 1 : contents_.panels.size();
  rowsByRun_ = !contents_.isFilm && !style_.columns && longestStretch(contents_.panels) > 1;
  numAbreast_ = rowsByRun_ ? longestStretch(contents_.panels) : numPanels;

  bool fits = fit(false);
  // A start is shown whole for as long as it can be: it is what the user gave.
  const auto hasFaultToNear = [&](const Recording &run) {
    return run.witness &&
           (!fits || (unit_ < kLeastWitnessUnit && run.witness->conflict.fault.round > 0));
  };
  if (!style_.viewport && !style_.scale && tileSide_ == 0 &&
      std::ranges::any_of(contents_.runs, hasFaultToNear))
    fits = fit(true);
  if (!fits)
    throw refusal(fmt::format("{} {:.0f} by {:.0f} nodes {} too much for one picture{}",
                              numPanels > 1 ? fmt::format("{} panels of", numPanels) : "a view of",
                              extent_.x, extent_.y / kRowHeight, numPanels > 1 ? "are" : "is",
                              style_.width   ? " of this width"
                              : style_.scale ? " at this scale"
                                             : ""));
}

Error PageLayout::refusal(const std::string &problem) const {
  return {"picture-size", problem, contents_.runs[0].title,
          fmt::format("draw {}a part with --around X,Y and --radius N, {}or write an .html file",
                      numAbreast_ > 1 ? "one round with --round N, " : "",
                      tileSide_ == 0 ? "modules with --tiles, " : "")};
}

double PageLayout::captionWidthOf(const std::string &caption) const {
  return style_.tex ? texWidthOf(caption, kTextSize) : widthOf(caption, kTextSize);
}

std::vector<std::string> PageLayout::linesOf(const std::string &caption) const {
  if (style_.plain)
    return {};
  return style_.tex ? wrappedTex(caption, kTextSize, panelWidth_ + kMargin)
                    : wrapped(caption, kTextSize, panelWidth_ + kMargin, kMostTextLines);
}

double PageLayout::shareOf(std::size_t columns) const {
  return (room_ - 2 * kMargin + kColumnGap) / double(columns) - kColumnGap;
}

double PageLayout::unitFor(std::size_t columns) const {
  // Panels that belong together are worth a caption in two lines.
  const double forCaption = contents_.runs.size() > 1 ? captionWidth_ / 2 : captionWidth_;
  if (columns > 1 && shareOf(columns) < forCaption)
    return 0;
  const double largest = std::min(kLargestUnit, kLargestTile / std::max(tileSide_, 1));
  return std::min({largest, shareOf(columns) / extent_.x, 0.8 * room_ / extent_.y});
}

std::size_t PageLayout::chooseColumns() const {
  if (style_.columns)
    return std::min(numAbreast_, std::size_t(*style_.columns));
  // The most that read well; but rather smaller panels than a page much higher than wide.
  const auto isTall = [&](std::size_t columns) {
    const double rows = std::ceil(double(contents_.panels.size()) / double(columns));
    return rows * unitFor(columns) * extent_.y > 1.3 * room_;
  };
  const double good = tileSide_ > 0 ? 2 * kGoodUnit / tileSide_ : kGoodUnit;
  const auto takesOneMore = [&](std::size_t columns) {
    if (style_.scale)
      return shareOf(columns + 1) >= std::max(chooseUnit(0) * extent_.x, captionWidth_ / 2);
    return unitFor(columns + 1) >= good || (isTall(columns) && unitFor(columns + 1) > 0);
  };
  std::size_t columns = 1;
  while (columns < numAbreast_ && takesOneMore(columns))
    ++columns;
  const std::size_t rows = (numAbreast_ + columns - 1) / columns;
  return (numAbreast_ + rows - 1) / rows;
}

double PageLayout::chooseUnit(double least) const {
  if (const std::optional<Scale> &scale = style_.scale)
    return scale->length * (scale->inPixels ? 1 : medium_.pixelsPerInch);
  const double unit = unitFor(columns_);
  return unit > 0 ? std::max(unit, least)
                  : std::clamp(kWidestCaption / 2 / extent_.x, least, kLargestUnit);
}

void PageLayout::placeSlots() {
  const std::vector<Panel> &panels = contents_.panels;
  const double left = (size_.x + kColumnGap - double(columns_) * (panelWidth_ + kColumnGap)) / 2;
  double top = kMargin;
  slots_.clear();
  for (std::size_t first = 0, end = 0; first < panels.size(); first = end) {
    double drawing = 0, caption = 0;
    for (; end < panels.size() && (contents_.isFilm || end < first + columns_) &&
           (!rowsByRun_ || panels[end].run == panels[first].run);
         ++end) {
      drawing = std::max(drawing, unit_ * views_[panels[end].run].height());
      if (const std::size_t numLines = linesOf(panels[end].caption).size())
        caption = std::max(caption, kCaptionGap + double(numLines) * kLineHeight);
    }
    for (std::size_t column = 0; column < (contents_.isFilm ? 1 : end - first); ++column)
      slots_.push_back(
          {{left + double(column) * (panelWidth_ + kColumnGap), top}, drawing, column == 0});
    top += drawing + caption + kRowGap;
  }
  size_.y = top - kRowGap + kMargin;
}

bool PageLayout::fit(bool closeToFaults) {
  views_.clear();
  extent_ = {};
  for (const Recording &run : contents_.runs) {
    views_.push_back(viewOf(run, closeToFaults && run.witness ? Viewport{} : style_.viewport));
    extent_ = {std::max(extent_.x, views_.back().width()),
               std::max(extent_.y, views_.back().height())};
  }
  columns_ = chooseColumns();
  const double least = tileSide_ > 0 ? std::min(kLeastUnit, kLeastTile / tileSide_) : kLeastUnit;
  unit_ = chooseUnit(least);
  panelWidth_ = std::max(unit_ * extent_.x,
                         std::min(captionWidth_, std::max(shareOf(columns_), kWidestCaption / 2)));
  size_.x = double(columns_) * (panelWidth_ + kColumnGap) - kColumnGap + 2 * kMargin;
  if (!contents_.messages.empty())
    size_.x = std::max(size_.x, std::min(kLeastMessageWidth, room_));
  placeSlots();
  messageLines_.clear();
  for (const std::string &message : contents_.messages)
    std::ranges::move(wrapped(message, kTextSize, size_.x - 2 * kMargin, kMostTextLines),
                      std::back_inserter(messageLines_));
  if (!messageLines_.empty())
    size_.y += double(messageLines_.size()) * kLineHeight + 4;

  const auto fitsAt = [&](double zoom) {
    return zoom * std::max(size_.x, size_.y) <= kLongestSide &&
           zoom * zoom * size_.x * size_.y <= medium_.mostPixels;
  };
  if (style_.scale)
    return fitsAt(zoom_ = style_.scale->inPixels ? 1 : medium_.density);
  zoom_ = style_.width ? *style_.width / size_.x : fitsAt(medium_.density) ? medium_.density : 1;
  return fitsAt(zoom_) && zoom_ * unit_ >= least / 2;
}

} // namespace amb::picture
