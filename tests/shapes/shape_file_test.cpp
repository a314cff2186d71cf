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

ShapeFile read(std::string_view bytes, const ShapeOptions &options = {}) {
  return readShapeFile(bytes, "f", {}, options);
}
std::string cellsOf(std::string_view bytes, const ShapeOptions &options = {}) {
  return textOf(read(bytes, options).cells);
}
std::string notesOf(std::string_view bytes) {
  std::string text;
  for (const std::string &note : read(bytes).notes)
    text += note + '\n';
  return text;
}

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
    "x, y\n0, 0\n1, 0\n0, 1\n",
    "# x y\n0.0e+00 0.0e+00\n1.0e+00 0.0e+00\n0.0e+00 1.0e+00\n",
    "[[0, 0],\n [1, 0],\n [0, 1]]",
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
  CHECK(cellsOf("// saved today\n" + kCornerFiles[5]) == kCorner);
  CHECK(cellsOf("/* saved today */" + kCornerFiles[5]) == kCorner);
}

TEST_CASE("a stray character in a picture is located") {
  CHECK(errorOf("##\n\u00A0#x") ==
        "f:2:3: `x` is no part of a shape's picture [bad-shape] draw `#` "
        "for a module and `.` for an empty cell, or list two coordinates on each line");
  CHECK_THAT(errorOf("#…#"), Catch::EndsWith("replace the ellipsis `…` with `...`"));
  CHECK_THAT(errorOf("#\x01"), Catch::Contains("the control character U+0001"));
  CHECK_THAT(errorOf("###", {.nodes = 2}), Catch::Contains("[limit]"));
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
  const ShapeFile initial = read(kCornerFiles[6]);
  const ShapeFile final = read(R"({"modules": [{"position": [1, 0]}, {"position": [2, 0]}]})");
  CHECK(textOf(pairShapes(initial, final)[1]) == "(0, 0)(1, 0)(2, 0)");
  CHECK(textOf(pairShapes(final, initial)[0]) == "(0, 0)(1, 0)(2, 0)");
  CHECK(textOf(pairShapes(initial, initial)[1]) == kCorner);
  CHECK(textOf(pairShapes(initial, read(".##"))[1]) == "(1, 0)(2, 0)");
}

TEST_CASE("a picture without dots is read as it looks") {
  const auto [spaced, dotted] = GENERATE(table<std::string, std::string>({
      {"####\n#  #\n####", "####\n#..#\n####"},
      {"  #\n  #\n###", "..#\n..#\n###"},
      {"# # # #\n#     #\n  # # #", "####\n#..#\n.###"},
      {"#\t#\t#\n#\t\t#", "###\n#.#"},
      {"  # #\n # # #\n# #   #\n # # #", "##..\n###.\n##.#\n.###"},
  }));
  CHECK(cellsOf(spaced) == cellsOf(dotted));
  CHECK_THAT(notesOf(spaced), Catch::Contains("`--spaces ignored`"));
  CHECK(cellsOf(spaced, {.spaces = "ignored"}) ==
        cellsOf(replaced(replaced(spaced, ' ', ""), '\t', "")));
  CHECK(std::isspace(spaced.at(misleadingSpace(spaced).value())));
}

TEST_CASE("spaces that only set marks apart or slant the picture change nothing") {
  const std::string picture =
      GENERATE("# # .\n# . #\n", "   ##.\n   #.#", " # #\n# . #", "  # # .\n # . #");
  CHECK(cellsOf(picture) == cellsOf("##.\n#.#"));
  CHECK(notesOf(picture).empty());
  CHECK_FALSE(misleadingSpace(picture));
}

TEST_CASE("a space that may mean two things is refused, until an option settles it") {
  CHECK_THAT(errorOf("##\n ##"),
             Catch::StartsWith("f:2:1: this space") && Catch::Contains("--spaces"));
  CHECK(cellsOf("##\n ##", {.spaces = "empty"}) == cellsOf("##.\n.##"));
  CHECK(cellsOf("##\n ##", {.spaces = "ignored"}) == cellsOf("##\n##"));
  for (const char *picture : {"###.\n# #.", " # # .\n# # #\n . # #", "## #", "\t##\n    #"})
    CHECK_THAT(errorOf(picture), Catch::Contains("this space"));
  CHECK(cellsOf(" #.\n##") == kCorner);
  CHECK_THAT(notesOf(" #.\n##"), Catch::Contains("`--spaces empty`"));
}

TEST_CASE("coordinates are read as programs write them") {
  const std::string file = GENERATE(
      as<std::string>(), "4 -1\n5 -1\n4 7", "4\t-1\n5\t-1\n4\t7\n\t\n", "4,-1,\n5,-1,\n,,\n4,7,",
      "4,0;-1,0\n5,0;-1,0\n4,0;7,0", "sep=;\nX;Y\n4;-1\n5;-1\n4;7", "y,x\n-1,4\n-1,5\n7,4",
      "# y, x\n-1 4\n-1 5\n7 4", "# two columns\n4 -1 # first\n% next\n5 -1\n4 7",
      "Shape of 3 cells from 2024\n\nx y\n4 -1\n5 -1\n4 7", "3\n4 -1\n5 -1\n4 7",
      "My shape,,\nid,x (cells),y (cells)\n1,4,-1\n2,5,-1\n3,4,7", ",x,y\n0,4,-1\n1,5,-1\n2,4,7",
      ",0,1\n0,4,-1\n1,5,-1\n2,4,7", "\"V1\" \"V2\"\n\"1\" 4 -1\n\"2\" 5 -1\n\"3\" 4 7",
      ",,\n,4,-1\n,5,-1\n,4,7", "a,4,-1\nb,5,-1\nc,4,7", "\"+4\",\"−1\"\n5,'-1\n=\"4\",7",
      "4 -1 2\n5 -1 2\n4 7 2", "x,y,z,name\n4,-1,2,\"a, b\"\n5,-1,2\n4,7,2,c",
      "| q | r |\n|---|---|\n| 4 | -1 |\n| 5 | -1 |\n| 4 | 7 |", "(4, -1)\n(5, -1)\n(4, 7)",
      "[(4, -1), (5, -1), (4, 7)]", "{(4, -1), (5, -1),\n (4, 7)}",
      "[[ 4. -1.]\n [ 5. -1.]\n [ 4.  7.]]", "3.9999999999 -1\n5 -1\n4 7",
      "3.5 -0.866\n4.5 -0.866\n7.5 6.062", "[[4,-1],[5,-1.0],[4,7]]",
      R"([{"x":4,"y":-1},{"y":-1,"x":5},{"x":4,"y":7}])", R"({"x":[4,5,4],"y":[-1,-1,7]})",
      R"({"x":{"0":4,"1":5,"2":4},"y":{"0":-1,"1":-1,"2":7}})",
      R"({"name":"hook","cells":[[4,-1],[5,-1],[4,7]]})",
      R"({"columns":["y","x"],"index":[0,1,2],"data":[[-1,4],[-1,5],[7,4]]})");
  INFO(file);
  REQUIRE(errorOf(file) == "no error");
  CHECK(cellsOf(file) == "(4, -1)(5, -1)(4, 7)");
}

TEST_CASE("a table that does not say where x and y are needs `--axes`") {
  const auto [file, axes] = GENERATE(table<std::string, std::string>({
      {"1 0 0\n2 1 0\n3 0 1", "2,3"},
      {"a,b,c\n0,9,0\n0,8,1\n1,7,0", "c, A"},
      {"row,col\n0,0\n0,1\n1,0", "col,row"},
      {"0 1 0\n0 0 1", "rows"},
      {"[[0, 1, 0], [0, 0, 1]]", "rows"},
      {"0 0 0\n1 0 0\n1 1 0\n", "mask"},
  }));
  if (axes != "mask")
    CHECK_THAT(errorOf(file), Catch::Contains("--axes"));
  CHECK(cellsOf(file, {.axes = axes}) == kCorner);
  CHECK_THROWS_WITH(read("0 0", {.axes = "1,3"}), Catch::Contains("none of the table's 2 columns"));
}

TEST_CASE("a table of a run gives its first structure") {
  const ShapeFile file = read("round,x,y,x2,y2\n0,0,0,1,0\n0,0,1,0,1\n1,0,0,0,0\n1,0,1,0,1");
  CHECK(textOf(file.cells) == "(0, 0)(0, 1)");
  CHECK(textOf(file.otherEnds) == "(1, 0)(0, 1)");
  CHECK(file.notes == std::vector<std::string>{"only the positions of round 0 are read"});
  CHECK_THROWS_WITH(pairShapes(file, file), Catch::Contains("expanded amoebots"));
}

TEST_CASE("a world lies in any plane, and its robot or an option names the lattice") {
  const auto worldOf = [](const std::string &grid, const std::string &size, const char *first,
                          const char *second, const char *third) {
    return "<vs><world gridSize='" + grid + "'><blockList" +
           (size.empty() ? "" : " blockSize='" + size + "'") + "><block position='" + first +
           "'/><block position='" + second + "'/><block position='" + third +
           "'/></blockList></world></vs>";
  };
  const std::string wall = "(0, 1)(0, 2)(1, 2)", shifted = "(0, 1)(-1, 2)(0, 2)";
  CHECK(cellsOf(worldOf("5,5,5", "40,40,41", "0,3,1", "0,3,2", "1,3,2")) == wall);
  CHECK(cellsOf(worldOf("5,1,5", "40,40,41", "0,0,1", "0,0,2", "1,0,2")) == wall);
  CHECK(cellsOf(worldOf("5,5,5", "", "4,0,1", "4,0,2", "4,1,2")) == wall);
  CHECK(cellsOf(worldOf("5,5,5", "", "0,1,3", "0,2,3", "1,2,3")) == wall);
  CHECK(cellsOf(worldOf("5,5,5", "1,5,1", "0,3,1", "0,3,2", "1,3,2")) == shifted);

  const ShapeFile nodes = read(worldOf("5,5,1", "50,50,12.5", "0,1,0", "0,2,0", "1,2,0"));
  CHECK(nodes.hexagonal);
  CHECK(textOf(nodes.cells) == wall);

  const std::string open = worldOf("5,5,5", "", "0,3,1", "0,3,2", "1,3,2");
  CHECK_THAT(errorOf(open), Catch::Contains("--lattice square"));
  CHECK(cellsOf(open, {.lattice = "square"}) == wall);
  CHECK(cellsOf(open, {.lattice = "hexagonal"}) == shifted);
}

TEST_CASE("lines and boxes of a world are read") {
  CHECK(
      cellsOf(world("9,9,1", R"(<blocksLine line="1" values="100"/><blocksLine values="11"/>)")) ==
      kCorner);
  CHECK(cellsOf(world("9,9,9", R"(<blockBox boxOrigin="0,0,4" boxSize="1,2,1"/>
                                  <blocksLine plane="4" values="01"/>)")) == kCorner);
  CHECK_THAT(errorOf(world("9,9,9", R"(<blockBox boxSize="30,20,10"/>)")),
             Catch::Contains("in cells"));

  const std::string lines =
      R"(<targetLine line="1" values="1"/><targetLine line="0" values="11"/>)";
  for (const std::string &target : {"<targetGrid>" + lines + "</targetGrid>",
                                    "<targetList><target>" + lines + "</target></targetList>"}) {
    const std::string file = world("9,9,1", R"(<blocksLine values="111"/>)", target);
    CHECK(textOf(pairShapes(read("###"), read(file))[1]) == kCorner);
    CHECK(cellsOf(file, {.readTarget = true}) == kCorner);
  }
}

TEST_CASE("a target that cannot be read is refused only where it is used") {
  const ShapeFile file = read(world("9,9,1", R"(<block position="1,1,0"/>)",
                                    "<targetList><target><csg/></target></targetList>"));
  CHECK(textOf(pairShapes(file, read("#"))[0]) == "(1, 1)");
  CHECK_THROWS_WITH(pairShapes(file, file), "`<csg>` is not supported");
}

TEST_CASE("what Pathfinder heeds and a shape does not is noted") {
  CHECK_THAT(notesOf(kCornerFiles[6]), Catch::StartsWith("`static` is ignored: 1 static module"));
  const std::string start = R"({"modules": [{"position": [0, 0], "properties": {"c": {"color": 1}}},
                                            {"position": [1, 0], "properties": {"c": {"color": )";
  CHECK_THAT(notesOf(start + "2}}}]}"), Catch::StartsWith("colours"));
  CHECK(notesOf(start + "1}}}]}").empty());
}

TEST_CASE("a 3D file is read if it is flat, and otherwise refused with its numbers") {
  CHECK(cellsOf(R"({"order": 3, "modules": [{"position": [0, 5, 0]}, {"position": [1, 5, 0]},
                                            {"position": [0, 5, 1]}]})") == kCorner);
  CHECK_THAT(errorOf(R"({"modules": [{"position": [0, 0, 1, 0]}]})"),
             Catch::StartsWith("f: the shape is 4D: entry 1 of `modules` has 4 coordinates"));
  CHECK_THAT(errorOf(R"({"cubes": [{"x": 0, "y": 0, "z": 0}, {"x": 1, "y": 1, "z": 1}]})"),
             Catch::StartsWith("f: the shape is 3D: entry 2 of `cubes` is at (1, 1, 1)"));
  CHECK_THAT(
      errorOf(world("9,9,9", "<block position=\"0,0,0\"/>\n<block position=\"1,1,1\"/>")),
      Catch::StartsWith("f:5:1: the shape is 3D: the block at (1, 1, 1) leaves the plane z = 0"));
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
      {"```json\n{}\n```", "remove the lines of the Markdown fence"},
      {R"({"cubes": [{"x": 1e999, "y": 0}]})", "a number that is too large"},
      {R"({"cubes": [{"x": 0, "y": 0}, 7]})", "entry 2 of `cubes` has no `x`"},
      {R"({"cubes": {}})", "`cubes` must be a list"},
      {R"({"modules": [{"position": 3}]})", "needs a `position` of two numbers"},
      {R"({"size": 3})", "the JSON has no list of cells"},
      {std::string(1000, '['), "f:1:101: the JSON nests more than 100 deep"},
      {"{\"format\":\"amb-trace\"}\n{\"end\":true}\n", "this is a trace, not a shape"},
      {"0,0\n1,0.5\n", "f:2:1: this row has `0.5` for y"},
      {"x,y\nO,0\n1,0\n2,0", "f:2:1: this row has `O` for x"},
      {"0,\n1,0\n2,0", "f:1:1: this number is neither a cell"},
      {"x,y\n0,0\n1,0\ntotal,2", "f:4:1: this row has `total` for x"},
      {"x,y\n0,0\n1,0,0,0", "f:3:1: this row has 4 fields, and the header has 2"},
      {"0 0\n1 0\n0 0", "f:3:1: this row has the cell (0, 0) a second time"},
      {"x,y\n0,0\n#DIV/0!,1\n1,0", "f:3:1: this row has `#DIV/0!` for x"},
      {"#N/A;1\n0;0\n1;0", "f:1:1: this row has `#N/A` for x"},
      {"x\n0\n1", "no line has two coordinates"},
      {"0 0\n1 nan", "f:2:1: this row has `nan` for y"},
      {"x,y,z\n0,0,0\n0,1,1", "f:3:1: this row leaves the plane z = 0"},
      {"7\n0 0\n1 0", "f:1:1: this number is neither a cell nor the count of the 2 rows"},
      {"1 1 1\n1 0 1\n1 1 1", "--axes mask"},
      {"2 2\n##\n#.", "f:1:1: `2` is no part"},
      {"[[0, 0], [1, 0], [2,", "the JSON is cut short"},
      {"[[0, 0], [1, \"0\"]]", "entry 2 has the text \"0\" for y"},
      {R"({"x": [0, 1], "y": [0]})", "`y` has 1 entries, and `x` has 2"},
      {world("", "<blockBox boxSize=\"400000000,400000000,1\"/>"), "[limit]"},
      {"<world><blockList>", "this is not valid XML"},
      {"<svg/>", "no VisibleSim world"},
      {world("", "<mesh/>"), "f:4:1: `<mesh>` is not supported"},
      {world("", "<block position=\"1,0,x\"/>"), "f:4:1: `<block>` needs a `position`"},
      {world("", "<block position=\"1,0,nan\"/>"), "needs a `position`"},
      {world("", "<block position=\"1,0,0,0\"/>"), "needs a `position`"},
  }));
  CHECK_THAT(errorOf(file), Catch::Contains(cause));
}

} // namespace
} // namespace amb
