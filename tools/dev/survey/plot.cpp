#include "tools/dev/survey/survey.h"

#include <fmt/core.h>

#include <cmath>

namespace amb::survey {
namespace {

constexpr double kWidth = 240, kHeight = 260, kLeft = 70, kGap = 40, kTop = 40, kBottom = 80;
/// Keeps marks off the frame.
constexpr double kInset = 12, kLegendEntry = 145;
constexpr double kFewestRounds = 50, kMostRounds = 20'000;
/// Okabe and Ito's colours, which people with colour blindness can tell apart.
constexpr std::array<std::string_view, 4> kColors{"#d55e00", "#0072b2", "#009e73", "#cc79a7"};
constexpr std::array<std::string_view, 4> kDashes{"none", "7 4", "2 3", "9 3 2 3"};

/// Where `value` lies from `least` to `most`, on a logarithmic scale from 0 to 1.
double share(double value, double least, double most) {
  return std::log(value / least) / std::log(most / least);
}

double heightOf(double rounds) {
  return kTop + kHeight * (1 - share(rounds, kFewestRounds, kMostRounds));
}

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

std::string panel(const Method &method, double left) {
  const std::vector<Series::Point> &sizes = method.series.front().points;
  const auto xOf = [&](std::size_t modules) {
    return left + kInset +
           (kWidth - 2 * kInset) *
               share(double(modules), double(sizes.front().modules), double(sizes.back().modules));
  };
  std::string svg = words(left + kWidth / 2, kTop - 14, method.title);
  svg += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#888"/>)",
                     left, kTop, kWidth, kHeight) +
         '\n';
  for (const Series::Point &point : sizes)
    svg += words(xOf(point.modules), kTop + kHeight + 18, std::to_string(point.modules));
  svg += words(left + kWidth / 2, kTop + kHeight + 38, "modules");
  for (std::size_t i = 0; i < method.series.size(); ++i) {
    std::string points;
    for (const auto [modules, rounds] : method.series[i].points) {
      const double x = xOf(modules), y = heightOf(double(rounds));
      points += fmt::format("{:.1f},{:.1f} ", x, y);
      svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" fill="{}"/>)", x, y, kColors[i]);
    }
    svg += curve(i, points);
  }
  return svg;
}

} // namespace

std::string surveySvg(const std::vector<Method> &methods) {
  const double right = kLeft + double(methods.size()) * (kWidth + kGap) - kGap;
  const double bottom = kTop + kHeight + kBottom;
  std::string svg =
      fmt::format(
          R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" )"
          R"(font-family="sans-serif" font-size="13"><title>Rounds against modules</title>)"
          R"(<rect width="{0}" height="{1}" fill="#fff"/>)",
          right + kGap / 2, bottom) +
      '\n';
  svg += words(kLeft - 8, kTop - 14, "rounds", "end");
  for (const int rounds : {100, 300, 1'000, 3'000, 10'000}) {
    svg += fmt::format(R"(<path d="M{} {:.1f}H{}" stroke="#e4e4e4"/>)", kLeft, heightOf(rounds),
                       right);
    svg += words(kLeft - 8, heightOf(rounds) + 4, std::to_string(rounds), "end");
  }
  for (std::size_t i = 0; i < methods.size(); ++i)
    svg += panel(methods[i], kLeft + double(i) * (kWidth + kGap));
  svg += words(kLeft, bottom - 12, "to a block, from:", "start");
  for (std::size_t i = 0; i < methods.front().series.size(); ++i) {
    const double x = kLeft + double(i + 1) * kLegendEntry;
    svg += curve(i, fmt::format("{0},{2} {1},{2}", x, x + 28, bottom - 16));
    svg += words(x + 34, bottom - 12, methods.front().series[i].family, "start");
  }
  return svg + "</svg>\n";
}

} // namespace amb::survey
