// A VisibleSim world. Hexagonal modules stand in its x-z plane, with the odd rows shifted. Square
// ones lie in the x-y plane of a world that is one cell high.
#include "runtime/formats/shapes/formats.h"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>
#include <charconv>

namespace amb::shapes {
namespace {

using Position = std::array<std::int32_t, 3>;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// Two or three numbers with commas between them. A missing third one is `z`.
std::optional<Position> positionOf(std::string_view text, std::int32_t z) {
  Position position{0, 0, z};
  for (std::size_t i = 0; i < position.size(); ++i) {
    const std::size_t comma = text.find(',');
    const std::string_view part = trimmed(text.substr(0, comma));
    double value = 0;
    const auto [end, error] = std::from_chars(part.data(), part.data() + part.size(), value);
    const std::optional<std::int32_t> whole = coordinateOf(value);
    if (error != std::errc() || end != part.data() + part.size() || !whole)
      return std::nullopt;
    position[i] = *whole;
    if (comma == std::string_view::npos)
      return i == 0 ? std::nullopt : std::optional(position);
    text.remove_prefix(comma + 1);
  }
  return std::nullopt;
}

class WorldReader {
public:
  WorldReader(const Text &text, pugi::xml_node world) : text_(text) {
    const auto size = positionOf(world.attribute("gridSize").value(), 1);
    isUpright_ = !size || (*size)[1] == 1 || (*size)[2] != 1;
  }

  bool isUpright() const { return isUpright_; }

  /// The cells of the children of `list`, which must all be called `name`.
  std::vector<Node> cellsOf(pugi::xml_node list, std::string_view name) const {
    const std::size_t flat = isUpright_ ? 1 : 2;
    std::vector<Node> cells;
    std::optional<std::int32_t> plane;
    for (const pugi::xml_node child : list.children()) {
      if (child.type() != pugi::node_element)
        continue;
      if (child.name() != name)
        throw fault(child, fmt::format("`<{}>` is not supported", child.name()),
                    fmt::format("list each module as `<{} position=\"x,y,z\"/>`", name));
      const Position position = read(child);
      const auto [x, y, z] = position;
      if (plane && *plane != position[flat])
        throw fault(child,
                    fmt::format("the shape is 3D: the {} at ({}, {}, {}) leaves the plane {} = {}",
                                name, x, y, z, "xyz"[flat], *plane),
                    kFlatHelp);
      plane = position[flat];
      cells.push_back(isUpright_ ? Node{x - (z >> 1), z} : Node{x, y});
    }
    return cells;
  }

  Error fault(pugi::xml_node node, const std::string &message, std::string help = {}) const {
    return text_.errorAt(std::size_t(node.offset_debug() - 1), message, std::move(help));
  }

private:
  Position read(pugi::xml_node node) const {
    if (const auto position = positionOf(node.attribute("position").value(), 0))
      return *position;
    throw fault(node,
                fmt::format("`<{}>` needs a `position` of whole numbers within ±{}", node.name(),
                            kMaxCoordinate),
                "write it as `position=\"3,0,-1\"`");
  }

  const Text &text_;
  bool isUpright_;
};

} // namespace

ShapeFile readVisibleSim(const Text &text) {
  pugi::xml_document document;
  const pugi::xml_parse_result result = document.load_buffer(
      text.content.data(), text.content.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result)
    throw text.errorAt(std::size_t(result.offset),
                       fmt::format("this is not valid XML ({})", result.description()),
                       text.typographyHelp(std::size_t(result.offset)));
  const pugi::xml_node world =
      document.child("vs") ? document.child("vs").child("world") : document.child("world");
  if (!world.child("blockList"))
    throw text.error("the XML is no VisibleSim world: it has no `<world>` with a `<blockList>`");
  const WorldReader reader(text, world);
  ShapeFile file{.cells = reader.cellsOf(world.child("blockList"), "block"),
                 .hexagonal = reader.isUpright()};
  if (const pugi::xml_node target = world.child("targetList").child("target"))
    file.target = reader.cellsOf(target, "cell");
  return file;
}

} // namespace amb::shapes
