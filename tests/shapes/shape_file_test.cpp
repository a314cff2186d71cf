#include "runtime/formats/shapes/shape_file.h"
#include "runtime/support/text.h"

#include <catch2/catch.hpp>

#include <algorithm>

namespace amb {
namespace {

std::string textOf(std::vector<Node> cells) {
  std::sort(cells.begin(), cells.end());
  std::string text;
  for (const Node cell : cells)
    text += toText(cell);
  return text;
}

ShapeFile read(std::string_view bytes) { return readShapeFile(bytes, "f"); }
std::string cellsOf(std::string_view bytes) { return textOf(read(bytes).cells); }

std::string errorOf(std::string_view bytes, const Limits &limits = {}) {
  try {
    readShapeFile(bytes, "f", limits);
  } catch (const Error &error) {
    return error.place + ": " + error.what() + " [" + error.name.text() + "] " + error.help;
  }
  return "no error";
}

std::string replaced(std::string_view text, char from, std::string_view to) {
  std::string result;
  for (const char byte : text)
    result += byte == from ? std::string(to) : std::string(1, byte);
  return result;
}

std::string utf16(std::string_view ascii) {
  std::string result = "\xFF\xFE";
  for (const char byte : ascii)
    result += {byte, '\0'};
  return result;
}

std::string world(std::string_view size, std::string_view blocks, std::string_view rest = {}) {
  return "<?xml version=\"1.0\"?>\n<world gridSize=\"" + std::string(size) + "\">\n <blockList>\n" +
         std::string(blocks) + "\n </blockList>" + std::string(rest) + "\n</world>\n";
}

const std::string kCorner = "(0, 0)(1, 0)(0, 1)";
const std::string kCornerFiles[] = {
    "# .\n# #\n",
    R"({"_version": 1,
        "cubes": [{"x": 0, "y": 0, "color": [1, 2, 3]}, {"y": 0, "x": 1.0}, {"x": 0, "y": 1}]})",
    R"({"_version": 2, "squares": [{"x": 0, "y": 0}, {"x": 1, "y": 0}, {"x": 0, "y": 1}]})",
    R"({"order": 2, "modules": [{"position": [0, 0], "static": true},
        {"position": [1, 0], "static": false}, {"position": [0, 1]}]})",
    world("9,1,9", R"(<block position="0,0,0"/> <block position="1, 0, 0"/> <!-- top -->
                      <block color="1,2,3" position="0,0,1.0"/>)")};

TEST_CASE("every format is read as people save it") {
  for (const std::string &file : kCornerFiles) {
    INFO(file);
    CHECK(cellsOf(file) == kCorner);
    CHECK(cellsOf("\xEF\xBB\xBF" + file) == kCorner);
    CHECK(cellsOf(utf16(file)) == kCorner);
    CHECK(cellsOf(replaced(file, '\n', "\r\n")) == kCorner);
    CHECK(cellsOf(replaced(file, '\n', "\r")) == kCorner);
    CHECK(cellsOf("\n " + replaced(file, '\n', " \n\n")) == kCorner);
    CHECK(cellsOf(replaced(file, ' ', "\t")) == kCorner);
    CHECK(cellsOf(replaced(file, ' ', "\u00A0")) == kCorner);
    CHECK(cellsOf(replaced(file, ' ', "\xA0")) == kCorner);
  }
}

TEST_CASE("a picture has its last line as row 0") {
  CHECK(cellsOf(".#\n#\n...") == "(0, 1)(1, 2)");
  CHECK(cellsOf("// caf\xE9\n## // two\n//") == "(0, 0)(1, 0)");
  CHECK(cellsOf("").empty());
}

TEST_CASE("a comment may come before JSON") {
  CHECK(cellsOf("// saved today\n" + kCornerFiles[2]) == kCorner);
  CHECK(cellsOf("/* saved today */" + kCornerFiles[2]) == kCorner);
}

TEST_CASE("a stray character in a picture is located") {
  CHECK(errorOf("##\n\u00A0#x") ==
        "f:2:3: `x` is no part of a shape's picture [bad-shape] draw `#` "
        "for a module and `.` for an empty cell");
  CHECK_THAT(errorOf("#…#"), Catch::EndsWith("replace the ellipsis `…` with `...`"));
  CHECK_THAT(errorOf("#\x01"), Catch::Contains("the control character U+0001"));
  CHECK_THAT(errorOf("###", {.nodes = 8}), Catch::Contains("[limit]"));
}

TEST_CASE("a VisibleSim file holds both shapes, with its odd rows shifted") {
  const ShapeFile file = read(
      world("9,1,9", R"(<block position="3,0,2"/><block position="3,0,-1"/>)",
            R"(<targetList><target format="grid"><cell position="3,0,3"/></target></targetList>)"));
  CHECK(file.hexagonal);
  CHECK(textOf(file.cells) == "(4, -1)(2, 2)");
  CHECK(textOf(pairShapes(read("#"), file)[1]) == "(2, 3)");

  const ShapeFile flat =
      read(world("9,9,1", R"(<block position="3,2,0"/><block position="3,3"/>)"));
  CHECK_FALSE(flat.hexagonal);
  CHECK_FALSE(flat.target);
  CHECK(textOf(flat.cells) == "(3, 2)(3, 3)");
}

TEST_CASE("static modules that a Pathfinder file leaves out are put back") {
  const ShapeFile initial = read(kCornerFiles[3]);
  const ShapeFile final = read(R"({"modules": [{"position": [1, 0]}, {"position": [2, 0]}]})");
  CHECK(textOf(pairShapes(initial, final)[1]) == "(0, 0)(1, 0)(2, 0)");
  CHECK(textOf(pairShapes(final, initial)[0]) == "(0, 0)(1, 0)(2, 0)");
  CHECK(textOf(pairShapes(initial, initial)[1]) == kCorner);
  CHECK(textOf(pairShapes(initial, read(".##"))[1]) == "(1, 0)(2, 0)");
}

TEST_CASE("a 3D file is refused with its numbers") {
  CHECK_THAT(errorOf(R"({"order": 3, "modules": []})"),
             Catch::StartsWith("f: the shape is 3D: its `order` is 3 [bad-shape]"));
  CHECK_THAT(errorOf(R"({"modules": [{"position": [0, 0, 1]}]})"),
             Catch::StartsWith("f: the shape is 3D: entry 1 of `modules` has 3 coordinates"));
  CHECK_THAT(errorOf(R"({"cubes": [{"x": 0, "y": 0, "z": 0}, {"x": 0, "y": 0, "z": 1}]})"),
             Catch::StartsWith("f: the shape is 3D: entry 2 of `cubes` is at (0, 0, 1)"));
  CHECK_THAT(
      errorOf(world("9,9,9", "<block position=\"0,0,0\"/>\n<block position=\"0,1,0\"/>")),
      Catch::StartsWith("f:5:1: the shape is 3D: the block at (0, 1, 0) leaves the plane y = 0"));
}

TEST_CASE("a broken file gets the cause") {
  const auto [file, cause] = GENERATE(table<std::string, std::string>({
      {R"({"cubes": [{"x": 0)", "f:1:19: the JSON is cut short"},
      {"{\n “cubes”: []}", "f:2:2: this is not valid JSON [bad-shape] replace the curly quote"},
      {R"({"cubes": [{"x": −1}]})", "replace the Unicode minus `−` with `-`"},
      {R"({"cubes": [{"x": 0.5, "y": 0}]})", "entry 1 of `cubes` has 0.5 for `x`"},
      {R"({"cubes": [{"x": 0, "y": 4294967296}]})", "has 4294967296 for `y`"},
      {R"({"cubes": [{"x": "0", "y": 0}]})", "has text for `x`"},
      {R"({"cubes": [{"x": [], "y": 0}]})", "has a JSON array for `x`"},
      {R"({"cubes": [{"x": NaN, "y": 0}]})", "JSON has no such number"},
      {R"({"cubes": [{"x": 0, "y": 0}, ]})", "remove the comma"},
      {R"({"order": "2", "modules": []})", "without quotes"},
      {"```json\n{}\n```", "remove the lines of the Markdown fence"},
      {R"({"cubes": [{"x": 1e999, "y": 0}]})", "a number that is too large"},
      {R"({"cubes": [{"x": 0, "y": 0}, 7]})", "entry 2 of `cubes` has no `x`"},
      {R"({"cubes": {}})", "`cubes` must be a list"},
      {R"({"modules": [{"position": 3}]})", "needs a `position` of two numbers"},
      {"[[0, 0]]", "no list of `cubes`, `squares` or `modules`"},
      {std::string(1000, '['), "f:1:101: the JSON nests more than 100 deep"},
      {"{\"format\":\"amb-trace\"}\n{\"end\":true}\n", "this is a trace, not a shape"},
      {"<world><blockList>", "this is not valid XML"},
      {"<svg/>", "no VisibleSim world"},
      {world("", "<blockBox/>"), "f:4:1: `<blockBox>` is not supported"},
      {world("", "<block position=\"1,0,x\"/>"), "f:4:1: `<block>` needs a `position`"},
      {world("", "<block position=\"1,0,nan\"/>"), "needs a `position`"},
      {world("", "<block position=\"1,0,0,0\"/>"), "needs a `position`"},
  }));
  CHECK_THAT(errorOf(file), Catch::Contains(cause));
}

} // namespace
} // namespace amb
