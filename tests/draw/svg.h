// Reads back what a figure shows.
#pragma once

#include "tests/draw/samples.h"

#include <pugixml.hpp>

namespace amb::test {

inline pugi::xml_document svgOf(const Drawn &rendered) {
  pugi::xml_document document;
  REQUIRE(document.load_string(rendered.bytes.c_str()));
  return document;
}

inline std::vector<std::string> textsOf(const Drawn &rendered) {
  const pugi::xml_document document = svgOf(rendered);
  std::vector<std::string> texts;
  for (const pugi::xpath_node &text : document.select_nodes("//text"))
    texts.emplace_back(text.node().text().get());
  return texts;
}

/// An attribute of each circle of a class.
inline std::vector<double> circlesOf(const pugi::xml_document &svg, const std::string &role,
                                     const char *attribute) {
  std::vector<double> values;
  for (const auto &circle : svg.select_nodes(("//g[@class='" + role + "']/circle").c_str()))
    values.push_back(circle.node().attribute(attribute).as_double());
  return values;
}

} // namespace amb::test
