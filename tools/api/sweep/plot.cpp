#include "runtime/support/text.h"
#include "tools/api/sweep/formats.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <set>

namespace amb::sweeping {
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

/// One column of all series. The two stability figures share a scale, so that slopes can be
/// compared. A logarithmic scale has no place for a value that is not positive.
class Panel {
public:
  Panel(const SweepReport &report, std::size_t column, double left)
      : report_(report), column_(column), name_(report.series[0].trends[column].column),
        left_(left) {
    double least = isStability(name_) ? 1 : HUGE_VAL, greatest = isStability(name_) ? 1 : 0;
    for (const SweepSeries &series : report.series)
      for (const Trend &trend : series.trends)
        for (const SweepPoint &point : trend.points) {
          sizes_.insert(point.size);
          if (isDrawn(point) &&
              (trend.column == name_ || (isStability(name_) && isStability(trend.column)))) {
            least = std::min(least, point.lower);
            greatest = std::max(greatest, point.upper);
          }
        }
    if (greatest > 0) {
      topPower_ = int(std::ceil(std::log2(greatest)));
      numHalvings_ = std::max(numHalvings_, topPower_ - int(std::floor(std::log2(least))));
    }
  }

  std::string draw() const {
    const double middle = left_ + kPanelWidth / 2;
    std::string svg =
        label(middle, kTop - 10, "middle", name_ + (isStability(name_) ? " stability" : "")) +
        scales() +
        label(middle, kTop + kPanelHeight + 38, "middle", report_.size, R"( font-style="italic")");
    for (std::size_t i = 0; i < report_.series.size(); ++i)
      svg += curve(i) + legend(i);
    return svg;
  }

private:
  static bool isDrawn(const SweepPoint &point) { return point.lower > 0 && point.upper > 0; }

  static std::string powerOfTwo(int power) {
    constexpr int kLongest = 26;
    if (std::abs(power) > kLongest)
      return fmt::format("2^{}", power);
    return fmt::format("{}{}", power < 0 ? "1/" : "", 1 << std::abs(power));
  }

  double x(std::int64_t size) const {
    const double span = std::log(double(*sizes_.rbegin()) / double(*sizes_.begin()));
    const double share = span > 0 ? std::log(double(size) / double(*sizes_.begin())) / span : 0.5;
    return left_ + kInset + share * (kPanelWidth - 2 * kInset);
  }

  double y(double value) const {
    return kTop + kInset +
           (topPower_ - std::log2(value)) / numHalvings_ * (kPanelHeight - 2 * kInset);
  }

  std::string scales() const {
    constexpr std::string_view kGrid = R"(stroke="#e2e2e2")";
    std::string svg;
    for (int halvings = 0; halvings <= numHalvings_; halvings += 1 + numHalvings_ / 10) {
      const double at = y(std::ldexp(1, topPower_ - halvings));
      svg += line(left_, at, left_ + kPanelWidth, at, kGrid) +
             label(left_ - 6, at + 4, "end", powerOfTwo(topPower_ - halvings));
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
  std::string curve(std::size_t series) const {
    const std::string_view color = kColors[series % kColors.size()];
    std::string marks, path;
    bool joins = false;
    for (const SweepPoint &point : report_.series[series].trends[column_].points) {
      joins = joins && isDrawn(point);
      if (!isDrawn(point))
        continue;
      const double at = x(point.size), top = y(point.upper);
      if (point.lower == point.upper) {
        path += fmt::format("{}{:.1f} {:.1f}", joins ? 'L' : 'M', at, top);
        marks += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"{}\"/>\n", at, top,
                             color);
      } else {
        marks += fmt::format("<path d=\"M{:.1f} {:.1f}h8m-4 0V{:.1f}m-4 0h8\" fill=\"none\" "
                             "stroke=\"{}\" stroke-width=\"2\"/>\n",
                             at - 4, top, y(point.lower), color);
      }
      joins = point.lower == point.upper;
    }
    return (path.empty() ? "" : fmt::format("<path d=\"{}\" {}/>\n", path, strokeOf(series))) +
           marks;
  }

  std::string legend(std::size_t series) const {
    const double at = kTop + kPanelHeight + kBottom + kLegendLine * double(series);
    const std::string others = toText(report_.series[series].values);
    return line(left_, at - 4, left_ + 26, at - 4, strokeOf(series)) +
           label(left_ + 34, at, "start",
                 (others.empty() ? "" : others + ": ") +
                     report_.series[series].trends[column_].text(report_.size));
  }

  const SweepReport &report_;
  std::size_t column_;
  std::string name_;
  double left_;
  std::set<std::int64_t> sizes_;
  /// The scale reaches down from this power of two.
  int topPower_ = 0, numHalvings_ = 2;
};

} // namespace

std::string toSvg(const SweepReport &report) {
  constexpr double kColumn = kLeft + kPanelWidth + kRight;
  const Definitions &fixed = report.setup.definitions;
  const std::string title = report.setup.script + (fixed.empty() ? "" : " ") + toText(fixed);
  const std::size_t numPanels = report.series.empty() ? 0 : report.series[0].trends.size();
  const double width = numPanels == 1 ? kColumn + kLeft - kRight : 2 * kColumn,
               rowHeight = kTop + kPanelHeight + kBottom +
                           kLegendLine * double(report.series.size()) - kLegendLine;
  std::string panels;
  double shift = 0;
  for (std::size_t i = 0; i < numPanels; ++i) {
    shift += i > 0 && i % 2 == 0 ? rowHeight : 0;
    const std::string panel = Panel(report, i, kLeft + kColumn * double(i % 2)).draw();
    panels +=
        i < 2 ? panel : fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n", shift, panel);
  }
  const double height = shift + rowHeight + 2 * kLegendLine;
  return fmt::format("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" "
                     "viewBox=\"0 0 {0} {1}\" font-family=\"sans-serif\" font-size=\"13\">\n"
                     "<title>{2}</title>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n",
                     width, height, escaped(title)) +
         label(width / 2, 26, "middle", title, R"( font-size="16" font-weight="bold")") + panels +
         label(width / 2, height - 12, "middle",
               "Dots are exact values and bars are proven bounds. A trend is evidence, not proof.",
               R"( font-size="11" fill="#555")") +
         "</svg>\n";
}

} // namespace amb::sweeping
