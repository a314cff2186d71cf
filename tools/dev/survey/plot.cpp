#include "tools/dev/survey/survey.h"

#include <fmt/core.h>

#include <cmath>

namespace amb::survey {
namespace {

constexpr std::size_t kPanelsInRow = 4;
constexpr double kWidth = 200, kHeight = 240, kLeft = 60, kGap = 24, kTop = 36, kBottom = 56;
/// Keeps marks off the frame.
constexpr double kInset = 18, kLegendLine = 24;
constexpr double kFewestRounds = 5, kMostRounds = 30'000;
/// Okabe and Ito's colours, which people with colour blindness can tell apart.
constexpr std::array<std::string_view, 6> kColors{"#d55e00", "#0072b2", "#009e73",
                                                  "#cc79a7", "#e69f00", "#000000"};
constexpr std::array<std::string_view, 6> kDashes{"none", "7 4", "2 3", "9 3 2 3", "4 2", "none"};

struct Spot {
  double x, y;
};

/// The top left corner of a panel.
Spot cornerOf(std::size_t panel) {
  const std::size_t row = panel / kPanelsInRow;
  return {kLeft + double(panel % kPanelsInRow) * (kWidth + kGap),
          kTop + double(row) * (kTop + kHeight + kBottom)};
}

/// Where `value` lies from `least` to `most`, on a logarithmic scale from 0 to 1.
double share(double value, double least, double most) {
  return std::log(value / least) / std::log(most / least);
}

double depthOf(double rounds) { return kHeight * (1 - share(rounds, kFewestRounds, kMostRounds)); }

std::string words(double x, double y, std::string_view text, std::string_view anchor = "middle") {
  return fmt::format(R"(<text x="{:.0f}" y="{:.0f}" text-anchor="{}">{}</text>)", x, y, anchor,
                     text) +
         '\n';
}

std::string curve(std::size_t series, std::string_view points) {
  return fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="2" )"
                     R"(stroke-dasharray="{}"/>)",
                     points, kColors[series], kDashes[series]) +
         '\n';
}

std::string frameAt(Spot corner, bool labelled) {
  std::string svg = labelled ? words(corner.x - 8, corner.y - 12, "rounds", "end") : "";
  for (const int rounds : {10, 100, 1'000, 10'000}) {
    const double y = corner.y + depthOf(rounds);
    svg += fmt::format(R"(<path d="M{} {:.1f}h{}" stroke="#ddd"/>)", corner.x, y, kWidth);
    if (labelled)
      svg += words(corner.x - 8, y + 4, std::to_string(rounds), "end");
  }
  return svg +
         fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#888"/>)",
                     corner.x, corner.y, kWidth, kHeight) +
         '\n';
}

std::string panel(const Method &method, Spot corner) {
  const std::vector<Series::Point> &sizes = method.series.front().points;
  const auto xOf = [&](std::size_t size) {
    return corner.x + kInset +
           (kWidth - 2 * kInset) *
               share(double(size), double(sizes.front().size), double(sizes.back().size));
  };
  std::string svg = words(corner.x + kWidth / 2, corner.y - 12, method.title);
  for (const Series::Point &point : sizes)
    svg += words(xOf(point.size), corner.y + kHeight + 18, std::to_string(point.size));
  svg += words(corner.x + kWidth / 2, corner.y + kHeight + 38, method.unit);
  for (std::size_t i = 0; i < method.series.size(); ++i) {
    std::string points;
    for (const auto [size, rounds] : method.series[i].points) {
      const double x = xOf(size), y = corner.y + depthOf(double(rounds));
      points += fmt::format("{:.1f},{:.1f} ", x, y);
      svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" fill="{}"/>)", x, y, kColors[i]);
    }
    svg += curve(i, points);
  }
  return svg;
}

std::string legend(const Method &method, Spot corner) {
  std::string svg = words(corner.x + kInset, corner.y + kLegendLine, "to a block, from:", "start");
  for (std::size_t i = 0; i < method.series.size(); ++i) {
    const double x = corner.x + kInset, y = corner.y + double(i + 2) * kLegendLine;
    svg += curve(i, fmt::format("{0},{2} {1},{2}", x, x + 36, y - 4));
    svg += words(x + 44, y, method.series[i].family, "start");
  }
  return svg;
}

} // namespace

std::string surveySvg(const std::vector<Method> &methods) {
  std::string svg =
      fmt::format(
          R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" )"
          R"(font-family="sans-serif" font-size="12"><title>Rounds against size</title>)"
          R"(<rect width="{0}" height="{1}" fill="#fff"/>)",
          cornerOf(kPanelsInRow - 1).x + kWidth + kGap,
          cornerOf(methods.size()).y + kHeight + kBottom) +
      '\n';
  for (std::size_t i = 0; i < methods.size(); ++i)
    svg += frameAt(cornerOf(i), i % kPanelsInRow == 0) + panel(methods[i], cornerOf(i));
  return svg + legend(methods.back(), cornerOf(methods.size())) + "</svg>\n";
}

} // namespace amb::survey
