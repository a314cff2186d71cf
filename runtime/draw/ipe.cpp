#include "runtime/draw/font.h"
#include "runtime/draw/formats.h"
#include "runtime/draw/markup.h"

#include <fmt/core.h>

#include <set>

namespace amb::picture {
namespace {

std::string ipeCircle(const Paper &paper, Point middle, double radius) {
  return fmt::format("{0} 0 0 {0} {1} e\n", Paper::length(radius), paper.place(middle));
}

/// Each shape is an object of its own, so that an author can pick it.
std::string ipeObjects(const Layer &layer, const Paper &paper) {
  const std::string color = sharesOf(layer.color);
  const std::string stroke = fmt::format(R"(stroke="{}" pen="{}" cap="1")", color,
                                         std::max(Paper::length(layer.width), 0.01));
  const std::string fill = fmt::format(R"(fill="{}")", color);
  std::string out;
  const auto add = [&](const std::string &attributes, const std::string &path) {
    out += fmt::format("<path layer=\"{}\" {}>\n{}</path>\n", nameOf(layer.role), attributes, path);
  };
  if (layer.role == Role::Grid)
    add(stroke, paper.path(layer.lines));
  else
    for (const Line &line : layer.lines)
      add(stroke, paper.path({&line, 1}));
  for (const Point dot : layer.dots)
    add(fill, ipeCircle(paper, dot, layer.dotSize / 2));
  for (const Ring &ring : layer.rings)
    add(stroke, ipeCircle(paper, ring.middle, ring.radius));
  for (const std::vector<Point> &area : layer.areas)
    add(fill, paper.polygon(area));
  return out;
}

std::string ipeText(const Text &text, const Paper &paper) {
  return fmt::format(
      R"(<text layer="{}" transformations="translations" pos="{}" stroke="{}" )"
      R"(type="label" halign="center" valign="baseline" size="{}">{}</text>)"
      "\n",
      nameOf(text.role), paper.place(text.middle + Point{0, kMiddleHeight * text.size}),
      sharesOf(text.color), Paper::length(kTexEnlargement * text.size), xmlText(texOf(text)));
}

} // namespace

std::string toIpe(const Page &page) {
  const Paper paper(page);
  std::set<Role> roles{Role::Amoebot};
  std::string objects, layers, names;
  for (const Layer &layer : page.scene.layers) {
    roles.insert(layer.role);
    objects += ipeObjects(layer, paper);
  }
  for (const Text &text : page.scene.texts) {
    roles.insert(text.role);
    objects += ipeText(text, paper);
  }
  for (const Role role : roles) {
    layers += fmt::format("<layer name=\"{}\"/>\n", nameOf(role));
    names += fmt::format("{}{}", names.empty() ? "" : " ", nameOf(role));
  }
  return fmt::format(R"(<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70200" creator="amb">
<ipestyle name="amb">
<layout paper="{0} {1}" origin="0 0" frame="{0} {1}"/>
</ipestyle>
<page>
{2}<view layers="{3}" active="amoebot"/>
{4}</page>
</ipe>
)",
                     Paper::length(page.width), Paper::length(page.height), layers, names, objects);
}

} // namespace amb::picture
