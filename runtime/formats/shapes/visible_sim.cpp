// A VisibleSim world. The file does not name its lattice: the program that loads it does.
#include "runtime/formats/shapes/formats.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>
#include <pugixml.hpp>

#include <algorithm>
#include <charconv>

namespace amb::shapes {
namespace {

using Triple = std::array<double, 3>;

constexpr std::size_t kX = 0, kY = 1, kZ = 2;

/// The sizes that only one kind of robot has.
struct Robot {
  Triple blockSize;
  bool hexagonal;
  /// The axis along which its worlds are flat, if they are.
  std::optional<std::size_t> flat;
};
constexpr Robot kRobots[]{{{1, 5, 1}, true, kY},      // Catoms2D
                          {{50, 50, 12.5}, true, kZ}, // Hexanodes
                          {{25, 25, 11}, false, kZ},  // Smart Blocks
                          {{40, 40, 41}, false, {}},  // Blinky Blocks
                          {{40, 40, 40}, false, {}}};

/// Up to three numbers with commas between them, and at least `least`. The others are `rest`.
std::optional<Triple> numbersOf(llvm::StringRef text, std::size_t least, double rest) {
  Triple numbers{rest, rest, rest};
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const llvm::StringRef part = text.split(',').first.trim();
    const auto [end, error] = std::from_chars(part.begin(), part.end(), numbers[i]);
    if (error != std::errc() || end != part.end())
      return std::nullopt;
    if (!text.contains(','))
      return i + 1 < least ? std::nullopt : std::optional(numbers);
    text = text.split(',').second;
  }
  return std::nullopt;
}

std::optional<Position> positionIn(llvm::StringRef text, std::size_t least, std::int32_t rest) {
  const std::optional<Triple> numbers = numbersOf(text, least, rest);
  if (!numbers || !std::ranges::all_of(*numbers, [](double n) { return !!coordinateOf(n); }))
    return std::nullopt;
  const auto [x, y, z] = *numbers;
  return Position{std::int32_t(x), std::int32_t(y), std::int32_t(z)};
}

Error faultAt(const Text &text, pugi::xml_node node, const std::string &message,
              std::string help = {}) {
  return text.errorAt(std::size_t(node.offset_debug() - 1), message, std::move(help));
}

/// The positions that the children of one element list.
class Blocks {
public:
  Blocks(const Text &text, pugi::xml_node list, const std::optional<Position> &gridSize)
      : text_(text), list_(list), gridSize_(gridSize) {
    for (const pugi::xml_node child : list.children())
      if (child.type() == pugi::node_element) {
        add(child);
        ends_.emplace_back(positions.size(), child);
      }
  }

  Error offPlane(std::size_t axis) const {
    const std::size_t index = *firstOffPlane(positions, axis);
    const auto [x, y, z] = positions[index];
    return faultAt(
        text_, std::ranges::find_if(ends_, [&](auto end) { return end.first > index; })->second,
        fmt::format("the shape is 3D: the block at ({}, {}, {}) leaves the plane {} = {}", x, y, z,
                    "xyz"[axis], positions[0][axis]),
        kFlatHelp);
  }

  std::vector<Position> positions;

private:
  void add(pugi::xml_node child) {
    const std::string_view name = child.name();
    if (name == "block" || name == "cell")
      positions.push_back(attribute(child, "position", 2, 0));
    else if (name == "blocksLine" || name == "targetLine")
      addLine(child);
    else if (name == "blockBox")
      addBox(child);
    else
      throw faultAt(text_, child, fmt::format("`<{}>` is not supported", name),
                    fmt::format("list each module as `<{} position=\"x,y,z\"/>`",
                                isTarget() ? "cell" : "block"));
    text_.requireRoom(positions.size());
  }

  bool isTarget() const { return list_.name() == std::string_view("target"); }

  Position attribute(pugi::xml_node node, const char *name, std::size_t least,
                     std::int32_t rest) const {
    if (const auto position = positionIn(node.attribute(name).value(), least, rest))
      return *position;
    throw faultAt(text_, node,
                  fmt::format("`<{}>` needs a `{}` of whole numbers within ±{}", node.name(), name,
                              kMaxCoordinate),
                  fmt::format("write it as `{}=\"{}\"`", name, least == 1 ? "3" : "3,1,2"));
  }

  /// As in VisibleSim, a line without a `plane` lies in that of the line before, except in a
  /// `<target>`.
  void addLine(pugi::xml_node node) {
    const std::int32_t line = node.attribute("line") ? attribute(node, "line", 1, 0)[0] : 0;
    plane_ = node.attribute("plane") ? attribute(node, "plane", 1, 0)[0] : isTarget() ? 0 : plane_;
    const std::string_view values = node.attribute("values").value();
    if (values.empty() || values.find_first_not_of("01") != std::string_view::npos ||
        values.size() > kMaxCoordinate)
      throw faultAt(text_, node, fmt::format("`<{}>` needs `values` of 0 and 1", node.name()));
    for (std::size_t x = 0; x < values.size(); ++x)
      if (values[x] == '1')
        positions.push_back({std::int32_t(x), line, plane_});
  }

  void addBox(pugi::xml_node node) {
    const Position origin = node.attribute("boxOrigin") ? attribute(node, "boxOrigin", 2, 0)
                                                        : Position{},
                   size = attribute(node, "boxSize", 2, 1);
    for (const std::size_t axis : {kX, kY, kZ})
      if (size[axis] < 1 || origin[axis] < 0 ||
          origin[axis] + size[axis] > (gridSize_ ? (*gridSize_)[axis] : kMaxCoordinate))
        throw faultAt(text_, node, "the box is empty, or reaches out of the world's `gridSize`",
                      "count `boxOrigin` and `boxSize` in cells; older files may count "
                      "them in the units of `blockSize`");
    if (std::ranges::min(size) > 1)
      throw faultAt(
          text_, node,
          fmt::format("the shape is 3D: the box has {} × {} × {} cells", size[0], size[1], size[2]),
          kFlatHelp);
    text_.requireRoom(positions.size() + std::uint64_t(size[0]) * size[1] * size[2]);
    for (std::int32_t z = 0; z < size[kZ]; ++z)
      for (std::int32_t y = 0; y < size[kY]; ++y)
        for (std::int32_t x = 0; x < size[kX]; ++x)
          positions.push_back({origin[kX] + x, origin[kY] + y, origin[kZ] + z});
  }

  const Text &text_;
  pugi::xml_node list_;
  std::optional<Position> gridSize_;
  /// Each child, with the number of positions up to its last.
  std::vector<std::pair<std::size_t, pugi::xml_node>> ends_;
  std::int32_t plane_ = 0;
};

class WorldReader {
public:
  WorldReader(const Text &text, pugi::xml_node world)
      : text_(text), world_(world), list_(world.child("blockList")),
        gridSize_(positionIn(world.attribute("gridSize").value(), 2, 1)),
        blocks_(text, list_, gridSize_) {
    for (const pugi::xml_attribute attribute : list_.attributes())
      if (llvm::StringRef(attribute.name()).equals_insensitive("blockSize"))
        blockSize_ = numbersOf(attribute.value(), 3, 0);
    for (const Robot &robot : kRobots)
      if (blockSize_ == robot.blockSize)
        robot_ = &robot;
  }

  ShapeFile read() {
    readTarget();
    const std::size_t flat = flatAxis();
    file_.hexagonal = isHexagonal(flat);
    file_.cells = cellsOf(blocks_, flat);
    if (target_ && firstOffPlane(target_->positions, flat))
      file_.targetFault = target_->offPlane(flat);
    else if (target_)
      file_.target = cellsOf(*target_, flat);
    if (world_.child("obstacleList").child("obstacle"))
      file_.notes.emplace_back("the `<obstacleList>` is ignored");
    return std::move(file_);
  }

private:
  /// A target that cannot be read is no fault of the start.
  void readTarget() {
    const pugi::xml_node listed = world_.child("targetList").child("target");
    const pugi::xml_node node = listed ? listed : world_.child("targetGrid");
    if (!node)
      return;
    if (listed && (listed.next_sibling("target") || world_.child("targetGrid")))
      file_.notes.emplace_back("the world has several targets, and only the first is read");
    file_.target.emplace();
    try {
      target_.emplace(text_, node, gridSize_);
    } catch (const Error &error) {
      file_.targetFault = error;
    }
  }

  /// Shapes that lie in a line leave a choice, which the robot or the grid makes.
  std::size_t flatAxis() const {
    std::size_t likely = !gridSize_ || (*gridSize_)[kY] == 1 ? kY : kZ;
    if (gridSize_ && (*gridSize_)[kX] == 1 && (*gridSize_)[kY] > 1 && (*gridSize_)[kZ] > 1)
      likely = kX;
    if (robot_ && robot_->flat)
      likely = *robot_->flat;
    for (const bool withTarget : {true, false})
      for (const std::size_t axis : {likely, kZ, kY, kX})
        if (!firstOffPlane(blocks_.positions, axis) &&
            !(withTarget && target_ && firstOffPlane(target_->positions, axis)))
          return axis;
    throw blocks_.offPlane(likely);
  }

  bool isHexagonal(std::size_t flat) {
    if (text_.options.lattice)
      return text_.options.lattice == "hexagonal";
    if (robot_ && robot_->flat.value_or(flat) == flat)
      return robot_->hexagonal;
    const bool isCube = blockSize_ && std::ranges::count(*blockSize_, (*blockSize_)[0]) == 3;
    if (flat != kY && !robot_) {
      if (blockSize_ && !isCube && flat == kZ)
        file_.notes.emplace_back("the `blockSize` is of no known robot, and the lattice is read as "
                                 "square; `--lattice hexagonal` reads that of Hexanodes");
      return false;
    }
    if (flat == kY && !blockSize_ && (!gridSize_ || (*gridSize_)[kY] == 1)) {
      file_.notes.emplace_back("an upright world of depth 1 is read as hexagons of Catoms2D; "
                               "`--lattice square` reads a wall of cubes");
      return true;
    }
    throw faultAt(text_, world_,
                  "the world does not say whether its lattice is square or hexagonal",
                  "add `--lattice square` for cubes, or `--lattice hexagonal` for Catoms2D, whose "
                  "odd rows are shifted");
  }

  std::vector<Node> cellsOf(const Blocks &blocks, std::size_t flat) const {
    std::vector<Node> cells = projected(blocks.positions, flat);
    if (file_.hexagonal && flat != kZ)
      for (Node &cell : cells)
        cell.x -= cell.y >> 1;
    return cells;
  }

  const Text &text_;
  pugi::xml_node world_, list_;
  std::optional<Position> gridSize_;
  Blocks blocks_;
  std::optional<Blocks> target_;
  std::optional<Triple> blockSize_;
  const Robot *robot_ = nullptr;
  ShapeFile file_;
};

} // namespace

ShapeFile readVisibleSim(const Text &text) {
  pugi::xml_document document;
  const pugi::xml_parse_result result = document.load_buffer(
      text.content.data(), text.content.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory)
    throw std::bad_alloc();
  if (!result)
    throw text.errorAt(std::size_t(result.offset),
                       fmt::format("this is not valid XML ({})", result.description()),
                       text.typographyHelp(std::size_t(result.offset)));
  const pugi::xml_node world =
      document.child("vs") ? document.child("vs").child("world") : document.child("world");
  if (!world.child("blockList"))
    throw text.error("the XML is no VisibleSim world: it has no `<world>` with a `<blockList>`");
  return WorldReader(text, world).read();
}

} // namespace amb::shapes
