#include "runtime/draw/font.h"
#include "runtime/draw/formats.h"
#include "runtime/draw/markup.h"

#include <fmt/core.h>

#include <map>

namespace amb::picture {
namespace {

/// Short paths keep TikZ's time linear, and the lines of the file readable.
constexpr std::size_t kShapesPerPath = 8;
/// In points, and in grid steps. TeX's lengths and numbers end at four times this.
constexpr double kFarthest = 4000;

constexpr std::string_view kOpening =
    R"(% Made by amb. Run pdflatex on this file, or \input it in a document that loads TikZ.
% To add to it, define \ambpanel before: it gets each panel's number, and draws in its grid.
\ifdefined\tikzpicture
  \def\ambfinish{{\egroup\noindent{}}}%
\else
  \documentclass{{article}}
  \usepackage{{tikz}}
  \begin{{document}}
  \def\ambfinish{{\egroup
    \hoffset=-1in \voffset=-1in \pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0\relax
    \shipout\box0 \end{{document}}}}
\fi
)";
constexpr std::string_view kFitted =
    R"(\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\box0}\else\box0\fi)";

/// The coordinates of a part of the picture: the pixels of the page, or the grid of a panel.
class Axes {
public:
  Axes() = default;
  explicit Axes(const PanelArea &panel) : panel_(&panel) {
    const double y = panel.corner.y / kRowHeight, x = panel.corner.x - y / 2;
    if (std::max(std::abs(x), std::abs(y)) * std::max(1.0, panel.unit) > kFarthest)
      origin_ = {std::int32_t(std::lround(x)), std::int32_t(std::lround(y))};
  }

  std::string coordinate(Point pixel) const {
    if (!panel_)
      return fmt::format("({:.2f},{:.2f})", pixel.x, pixel.y);
    const Point offset = 1 / panel_->unit * (pixel - originPixel());
    const double y = -offset.y / kRowHeight;
    const auto trimmed = [](double value) { return std::round(value * 1000) / 1000 + 0.0; };
    return fmt::format("({},{})", trimmed(offset.x - y / 2), trimmed(y));
  }

  /// The options of its scope.
  std::string style() const {
    const double unit = panel_->unit * kPointsPerPixel;
    const Point shift = kPointsPerPixel * originPixel();
    return fmt::format(
        "shift={{({:.3f}pt,{:.3f}pt)}},x={{({:.5f}pt,0pt)}},y={{({:.5f}pt,{:.5f}pt)}}", shift.x,
        -shift.y, unit, unit / 2, unit * kRowHeight);
  }
  std::string remark() const {
    return origin_ == Node{} ? ""
                             : fmt::format(" % (0,0) is the node ({},{})", origin_.x, origin_.y);
  }

private:
  Point originPixel() const { return panel_->pixelOf(toPlane(origin_)); }

  const PanelArea *panel_ = nullptr;
  Node origin_;
};

/// Writes the shapes in paths that start with `command`.
template <typename Shape, typename Format>
void writePaths(std::string &out, const std::string &command, const std::vector<Shape> &shapes,
                Format format) {
  for (std::size_t k = 0; k < shapes.size(); ++k) {
    out += (k % kShapesPerPath == 0 ? command : "") + ' ' + format(shapes[k]);
    if ((k + 1) % kShapesPerPath == 0 || k + 1 == shapes.size())
      out += ";\n";
  }
}

void writeLayer(std::string &out, const Layer &layer, const std::string &color, const Axes &axes) {
  const auto draw = [&](double width) {
    return fmt::format("\\draw[{},line width={:.2f}pt]", color, width * kPointsPerPixel);
  };
  writePaths(out, draw(layer.width), layer.lines, [&](const Line &line) {
    return axes.coordinate(line.from) + "--" + axes.coordinate(line.to);
  });
  // A line without length is a dot, and takes a fifth of the memory of a circle.
  writePaths(out, draw(layer.dotSize), layer.dots,
             [&](Point dot) { return axes.coordinate(dot) + "--+(.01pt,0pt)"; });
  writePaths(out, draw(layer.width), layer.rings, [&](const Ring &ring) {
    return fmt::format("{} circle[radius={:.2f}pt]", axes.coordinate(ring.middle),
                       ring.radius * kPointsPerPixel);
  });
  for (const std::vector<Point> &area : layer.areas) {
    out += fmt::format("\\fill[{}] ", color);
    for (const Point corner : area)
      out += axes.coordinate(corner) + "--";
    out += "cycle;\n";
  }
}

/// Names each colour after its role, so that an author can change it in one place.
class ColorNames {
public:
  const std::string &of(Role role, Color color) {
    const auto [entry, isNew] = names_.try_emplace({role, color});
    if (isNew) {
      const int count = ++counts_[std::size_t(role)];
      entry->second = fmt::format("amb{}{}", nameOf(role), count > 1 ? std::to_string(count) : "");
      definitions_ +=
          fmt::format("\\definecolor{{{}}}{{HTML}}{{{:06X}}}\n", entry->second, color.rgb);
    }
    return entry->second;
  }
  const std::string &definitions() const { return definitions_; }

private:
  std::map<std::pair<Role, Color>, std::string> names_;
  std::array<int, kNumRoles> counts_{};
  std::string definitions_;
};

/// The shapes of the panels, each in a scope with its grid, and those between them.
std::string tikzShapes(const Page &page, ColorNames &colors) {
  std::string out;
  std::size_t next = 0;
  const auto writeUpTo = [&](std::size_t end, const Axes &axes) {
    for (; next < end; ++next) {
      const Layer &layer = page.scene.layers[next];
      writeLayer(out, layer, colors.of(layer.role, layer.color), axes);
    }
  };
  for (std::size_t index = 0; index < page.panels.size(); ++index) {
    const PanelArea &panel = page.panels[index];
    const Axes axes(panel);
    writeUpTo(panel.firstLayer, {});
    out += fmt::format("\\begin{{scope}}[{}]{}\n", axes.style(), axes.remark());
    writeUpTo(panel.endLayer, axes);
    out += fmt::format("\\ifdefined\\ambpanel\\ambpanel{{{}}}\\fi\n\\end{{scope}}\n", index + 1);
  }
  writeUpTo(page.scene.layers.size(), {});
  return out;
}

} // namespace

std::string toTikz(const Page &page) {
  ColorNames colors;
  std::string body = tikzShapes(page, colors);
  for (const Text &text : page.scene.texts)
    body += fmt::format(
        "\\node[{0},anchor=base,inner sep=0,font=\\fontsize{{8}}{{8}}\\selectfont,"
        "scale={1:.3f}] at {2} {{{3}}};\n",
        colors.of(text.role, text.color), text.size * kPointsPerPixel * kTexEnlargement / 8,
        Axes().coordinate(text.middle + Point{0, kMiddleHeight * text.size}), texOf(text));
  return fmt::format(kOpening, page.hasChosenSize ? "\\box0" : kFitted) +
         fmt::format("\\setbox0=\\hbox\\bgroup\n"
                     "\\begin{{tikzpicture}}[x={0}pt,y=-{0}pt,line cap=round]\n{1}"
                     "\\useasboundingbox (0,0) rectangle ({2},{3});\n{4}"
                     "\\end{{tikzpicture}}\\ambfinish\n",
                     kPointsPerPixel, colors.definitions(), page.width, page.height, body);
}

} // namespace amb::picture
