#include "runtime/draw/font.h"
#include "runtime/draw/formats.h"
#include "runtime/draw/markup.h"

#include <fmt/core.h>

namespace amb::picture {
namespace {

std::string toText(Point point) { return fmt::format("{} {}", rounded(point.x), rounded(point.y)); }

void writeLayer(std::string &out, const Layer &layer) {
  const std::string color = layer.color.hex();
  out += fmt::format("<g class=\"{}\" fill=\"#{}\">\n", nameOf(layer.role), color);
  const std::string stroke =
      fmt::format(R"(fill="none" stroke="#{}" stroke-width="{}")", color, rounded(layer.width));
  // Some readers refuse very long attributes.
  constexpr std::size_t kLinesPerPath = 500;
  for (std::size_t first = 0; first < layer.lines.size(); first += kLinesPerPath) {
    out += fmt::format("<path {} d=\"", stroke);
    for (std::size_t k = first; k < std::min(first + kLinesPerPath, layer.lines.size()); ++k)
      out += fmt::format("M{}L{}", toText(layer.lines[k].from), toText(layer.lines[k].to));
    out += "\"/>\n";
  }
  const auto circle = [](Point middle, double radius) {
    return fmt::format(R"(<circle cx="{}" cy="{}" r="{}")", rounded(middle.x), rounded(middle.y),
                       rounded(radius));
  };
  for (const Point dot : layer.dots)
    out += circle(dot, layer.dotSize / 2) + "/>\n";
  for (const Ring &ring : layer.rings)
    out += fmt::format("{} {}/>\n", circle(ring.middle, ring.radius), stroke);
  for (const std::vector<Point> &area : layer.areas) {
    out += "<path d=\"";
    for (const Point &corner : area)
      out += (&corner == area.data() ? "M" : "L") + toText(corner);
    out += "Z\"/>\n";
  }
  out += "</g>\n";
}

} // namespace

std::string toSvg(const Page &page) {
  std::string out = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" "
      "viewBox=\"0 0 {0} {1}\" stroke-linecap=\"round\" text-anchor=\"middle\" "
      "font-family=\"DejaVu Sans, Verdana, sans-serif\">\n"
      "<title>{2}</title>\n<rect class=\"backdrop\" width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n",
      page.width, page.height, xmlText(page.title));
  for (const Layer &layer : page.scene.layers)
    writeLayer(out, layer);
  for (const Text &text : page.scene.texts)
    out += fmt::format("<text x=\"{}\" y=\"{}\" font-size=\"{}\" fill=\"#{}\">{}</text>\n",
                       rounded(text.middle.x), rounded(text.middle.y + kMiddleHeight * text.size),
                       rounded(text.size), text.color.hex(), xmlText(text.text));
  return out + "</svg>\n";
}

} // namespace amb::picture
