#include "tests/draw/svg.h"

namespace amb::test {
namespace {

using Catch::Contains;

const std::string kPushing = R"(structure {
  amoebot (0, 0)
  object parcel = [(1, 0), (2, 0)]
}
)";
const std::string kPush = "round {\n  anchor (0, 0)\n  expand (0, 0) toward E\n}\n";

std::vector<std::string> fillsOf(const Drawn &drawn, const std::string &role) {
  const pugi::xml_document svg = svgOf(drawn);
  std::vector<std::string> fills;
  for (const auto &group : svg.select_nodes(("//g[@class='" + role + "']").c_str()))
    fills.emplace_back(group.node().attribute("fill").value());
  return fills;
}

std::size_t numTilesOf(const Drawn &drawn) {
  return svgOf(drawn).select_nodes("//g[@class='tile']/path[not(@stroke)]").size();
}

/// The script's own picture must be that of its trace.
Drawn bothWays(const std::string &script, const std::vector<std::string> &options) {
  const TemporaryFolder folder;
  folder.write("run.amb", script);
  REQUIRE(runAmbIn(folder, {"run", "run.amb", "-o", "run.jsonl"}).status == 0);
  Drawn drawn = renderScript(script, "a.svg", options);
  const auto body = [](const std::string &svg) { return svg.substr(svg.find("</title>")); };
  CHECK(body(drawn.bytes) == body(render(folder.read("run.jsonl"), "a.svg", options).bytes));
  return drawn;
}

TEST_CASE("marks after the last round are in the last panel") {
  const Drawn drawn =
      bothWays(kPushing + kPush + "color([(0, 0)], \"red\")\nlabel([(0, 0)], \"leader\")", {});
  CHECK(textsOf(drawn) == std::vector<std::string>{"round 1", "leader", "after round 1"});
  CHECK(fillsOf(drawn, "amoebot") == std::vector<std::string>{"#d62728"});
  const pugi::xml_document svg = svgOf(drawn);
  const double baseline = svg.select_node("//text[.='leader']").node().attribute("y").as_double();
  CHECK(baseline < circlesOf(svg, "amoebot", "cy").at(0) - 12);
}

TEST_CASE("an object takes its marks along, and a place keeps its own") {
  const Drawn drawn = bothWays(kPushing + R"(color(parcel, "purple")
label(parcel, "parcel")
label([(5, 0)], "goal")
color([(5, 0)], "red")
)" + kPush,
                               {"--columns", "1"});
  CHECK(fillsOf(drawn, "object") == std::vector<std::string>{"#7b3294", "#7b3294"});
  CHECK(fillsOf(drawn, "place").size() == 2);
  const pugi::xml_document svg = svgOf(drawn);
  const auto travelOf = [&](const std::string &label) {
    const auto texts = svg.select_nodes(("//text[.='" + label + "']").c_str());
    REQUIRE(texts.size() == 2);
    return texts[1].node().attribute("x").as_double() - texts[0].node().attribute("x").as_double();
  };
  CHECK(travelOf("parcel") == Approx(34));
  CHECK(travelOf("goal") == 0);
}

TEST_CASE("an outlined goal is in view from the start, until its label is replaced") {
  const std::string script = kPushing + "outline(box((40, 0), 2, 2), \"goal\")\n" + kPush +
                             "outline(box((40, 0), 2, 2), \"later\")";
  CHECK(textsOf(bothWays(script, {"--round", "0"})) == std::vector<std::string>{"goal", "start"});
  const Drawn strip = bothWays(script, {});
  CHECK(textsOf(strip) == std::vector<std::string>{"goal", "round 1", "later", "after round 1"});
  CHECK(fillsOf(strip, "place").size() == 2);
}

TEST_CASE("the captions of parallel branches are both shown") {
  const std::string script = R"(structure { for x in 0..3 { amoebot (x, 0) } }
parallel {
  sequence {
    caption("left")
    round auto { put (0, 0) on (0, 0) toward W }
  }
  sequence {
    caption("right")
    round auto { put (2, 0) on (2, 0) toward E }
  }
})";
  CHECK_THAT(bothWays(script, {}).bytes, Contains("left") && Contains("right"));
}

TEST_CASE("a script's colour that is near an action's is a core inside black") {
  const std::string script = kPushing + "color([(0, 0)], \"orange\")";
  CHECK(fillsOf(renderScript(script, "a.svg"), "amoebot") == std::vector<std::string>{"#e69f00"});
  CHECK(fillsOf(renderScript(script, "a.svg", {"--palette", "colorblind"}), "amoebot") ==
        std::vector<std::string>{"#111318", "#e69f00"});
}

TEST_CASE("obstacles are drawn without bonds, in figures and in the terminal") {
  std::string trace = traceOf(R"("amoebots":[[0,0]],"obstacles":[[[0,1],[1,1]],[[900,0]]])");
  trace.replace(trace.find(R"("version":1)"), 11, R"("version":2)");
  const Drawn drawn = render(trace, "a.svg");
  CHECK(circlesOf(svgOf(drawn), "obstacle", "cx").size() == 2);
  CHECK(fillsOf(drawn, "bond").empty());
  CHECK_THAT(show(trace).out, Contains("%%%%%") && Contains("% obstacle"));
  CHECK_THAT(render(trace, "a.ipe").bytes, Contains(R"(<layer name="obstacle"/>)"));
}

TEST_CASE("each module is one tile, whatever its kind") {
  const auto [script, round, numTiles] = GENERATE(table<std::string, std::string, std::size_t>({
      {"module Wedge(l: int) { for y in 0..l { for x in 0..l - y { amoebot (x, y) } } }\n"
       "structure { for i in 0..4 { place Wedge(5) + (5 * i, 0) } }",
       "0", 4},
      {"import std.rhombus\nstructure {\n  rhombi(2, [(0, 0), (1, 0)])\n  rhombi(4, [(1, 0)])\n}",
       "0", 3},
      {"import std.formation\nstructure { place Line(16) }\nform_rhombi(Line(16), 4)", "0", 1},
      {"import std.formation\nstructure { place Line(16) }\nform_rhombi(Line(16), 4)", "last", 2},
  }));
  CAPTURE(script, round);
  const Drawn drawn = bothWays(script, {"--tiles", "--round", round});
  CHECK(numTilesOf(drawn) == numTiles);
  CHECK(circlesOf(svgOf(drawn), "tile", "cx").empty());
}

} // namespace
} // namespace amb::test
