#include "runtime/support/text.h"
#include "tools/api/sweep/formats.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <set>

namespace amb {
namespace {

constexpr double kPanelWidth = 340, kPanelHeight = 260;
/// The room around a panel: for its scale, its heading and the title, and the sizes.
constexpr double kLeft = 70, kRight = 30, kTop = 64, kBottom = 60;
/// Keeps marks off the frame.
constexpr double kInset = 14, kLegendLine = 20;
/// Okabe and Ito's colours, which people with colour blindness can tell apart.
constexpr std::array<std::string_view, 6> kColors{"#0072b2", "#d55e00", "#009e73",
                                                  "#cc79a7", "#e69f00", "#56b4e9"};
constexpr std::array<std::string_view, 3> kDashes{"none", "7 4", "2 4"};

using Figure = std::vector<SizedFigure> Series::*;

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : decodeText(text))
    if (c == '<' || c == '>' || c == '&')
      result += fmt::format("&#{};", int(c));
    else
      result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  return result;
}

std::string label(double x, double y, std::string_view anchor, std::string_view text,
                  std::string_view style = {}) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y,
                     anchor, style, escaped(text));
}

std::string line(double x1, double y1, double x2, double y2, std::string_view style) {
  return fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" {}/>\n", x1, y1, x2, y2, style);
}

std::string strokeOf(std::size_t series) {
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}")",
                     kColors[series % kColors.size()],
                     kDashes[(series + series / kColors.size()) % kDashes.size()]);
}

/// One measure of all series. Both panels have the same scales, so that slopes can be compared.
class Panel {
public:
  Panel(const Growth &growth, double left) : growth_(growth), left_(left) {
    for (const Series &series : growth.series)
      for (const Figure figure : {&Series::local, &Series::global})
        for (const SizedFigure &point : series.*figure) {
          sizes_.insert(point.size);
          numHalvings_ =
              std::max(numHalvings_, int(std::ceil(-std::log2(point.bounds.lower.approximate()))));
        }
  }

  std::string draw(std::string_view heading, Figure figure) const {
    const double middle = left_ + kPanelWidth / 2;
    std::string svg = label(middle, kTop - 10, "middle", heading) + scales() +
                      label(middle, kTop + kPanelHeight + 38, "middle", growth_.sizeName,
                            R"( font-style="italic")");
    for (std::size_t i = 0; i < growth_.series.size(); ++i) {
      const std::vector<SizedFigure> &points = growth_.series[i].*figure;
      svg += curve(points, i) + legend(points, i);
    }
    return svg;
  }

private:
  double x(std::int64_t size) const {
    const double span = std::log(double(*sizes_.rbegin()) / double(*sizes_.begin()));
    const double share = span > 0 ? std::log(double(size) / double(*sizes_.begin())) / span : 0.5;
    return left_ + kInset + share * (kPanelWidth - 2 * kInset);
  }

  double y(double value) const {
    return kTop + kInset - std::log2(value) / numHalvings_ * (kPanelHeight - 2 * kInset);
  }

  std::string scales() const {
    constexpr std::string_view kGrid = R"(stroke="#e2e2e2")";
    std::string svg;
    for (int halvings = 0; halvings <= numHalvings_; halvings += 1 + numHalvings_ / 10) {
      const Fraction value(1, std::int64_t(1) << halvings);
      const double at = y(value.approximate());
      svg += line(left_, at, left_ + kPanelWidth, at, kGrid) +
             label(left_ - 6, at + 4, "end", value.text());
    }
    double freeFrom = 0;
    for (const std::int64_t size : sizes_) {
      const std::string text = std::to_string(size);
      const double halfWidth = 4.0 * double(text.size()) + 2;
      if (x(size) - halfWidth < freeFrom)
        continue;
      freeFrom = x(size) + halfWidth;
      svg += line(x(size), kTop, x(size), kTop + kPanelHeight, kGrid) +
             label(x(size), kTop + kPanelHeight + 18, "middle", text);
    }
    return svg + fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"none\" "
                             "stroke=\"#777\"/>\n",
                             left_, kTop, kPanelWidth, kPanelHeight);
  }

  /// A dot for each value, joined to its neighbours; bounds are a bar, with no line through it.
  std::string curve(const std::vector<SizedFigure> &points, std::size_t series) const {
    const std::string_view color = kColors[series % kColors.size()];
    std::string marks, path;
    bool joins = false;
    for (const SizedFigure &point : points) {
      const double at = x(point.size), top = y(point.bounds.upper.approximate());
      if (point.bounds.exact()) {
        path += fmt::format("{}{:.1f} {:.1f}", joins ? 'L' : 'M', at, top);
        marks += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"{}\"/>\n", at, top,
                             color);
      } else {
        marks += fmt::format("<path d=\"M{:.1f} {:.1f}h8m-4 0V{:.1f}m-4 0h8\" fill=\"none\" "
                             "stroke=\"{}\" stroke-width=\"2\"/>\n",
                             at - 4, top, y(point.bounds.lower.approximate()), color);
      }
      joins = point.bounds.exact();
    }
    return (path.empty() ? "" : fmt::format("<path d=\"{}\" {}/>\n", path, strokeOf(series))) +
           marks;
  }

  std::string legend(const std::vector<SizedFigure> &points, std::size_t series) const {
    const double at = kTop + kPanelHeight + kBottom + kLegendLine * double(series);
    const std::string others = toText(growth_.series[series].others);
    return line(left_, at - 4, left_ + 26, at - 4, strokeOf(series)) +
           label(left_ + 34, at, "start",
                 (others.empty() ? "" : others + ": ") + trendOf(points).text(growth_.sizeName));
  }

  const Growth &growth_;
  double left_;
  std::set<std::int64_t> sizes_;
  /// The scale reaches from 1 down to this power of one half.
  int numHalvings_ = 2;
};

} // namespace

std::string sweepSvg(const Growth &growth, std::string_view title) {
  constexpr double kColumn = kLeft + kPanelWidth + kRight;
  const double height =
      kTop + kPanelHeight + kBottom + kLegendLine * double(growth.series.size() + 1);
  return fmt::format("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" "
                     "viewBox=\"0 0 {0} {1}\" font-family=\"sans-serif\" font-size=\"13\">\n"
                     "<title>{2}</title>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n",
                     2 * kColumn, height, escaped(title)) +
         label(kColumn, 26, "middle", title, R"( font-size="16" font-weight="bold")") +
         Panel(growth, kLeft).draw("local stability", &Series::local) +
         Panel(growth, kColumn + kLeft).draw("global stability", &Series::global) +
         label(kColumn, height - 12, "middle",
               "Dots are exact values and bars are proven bounds. A trend is evidence, not proof.",
               R"( font-size="11" fill="#555")") +
         "</svg>\n";
}

} // namespace amb
