#include "tests/draw/svg.h"

namespace amb::test {
namespace {

using Catch::Contains;

struct FaultySample {
  std::string trace, message;
};

std::vector<FaultySample> faultySamples() {
  const std::string triangle = R"("amoebots":[[0,0],[1,0],[0,1]])", anchor = R"("anchor":[0,0],)";
  return {
      {traceOf(R"("amoebots":[[0,0],[0,0]])"), "illegal structure at the start"},
      {traceOf(R"("amoebots":[[0,0],[3,0]])"), "connectivity conflict at the start"},
      {traceOf(triangle, {anchor + R"("contract":[[0,0]])"}), "illegal action in round 1"},
      {traceOf(triangle, {anchor + R"("handover":[[0,0,"E"]])"}), "illegal action in round 1"},
      {traceOf(rowOf(2), {anchor + R"("release":[[0,0,"E"]])"}),
       "connectivity conflict in round 1"},
      {traceOf(triangle, {anchor + R"("expand":[[0,0,"E"]])"}), "structural conflict in round 1"},
      {traceOf(triangle, {anchor + R"("release":[[0,0,"NE"]],"expand":[[0,1,"SW"]])"}),
       "collision in round 1"}};
}

TEST_CASE("an invalid run is drawn in every format, with its witness") {
  const FaultySample sample = GENERATE(from_range(faultySamples()));
  CAPTURE(sample.trace);
  for (const std::string name : {"a.html", "a.png", "a.gif", "a.tex"}) {
    const Drawn rendered = render(sample.trace, name);
    CHECK(rendered.status == 1);
    CHECK_FALSE(rendered.bytes.empty());
  }
  const Drawn svg = render(sample.trace, "a.svg");
  CHECK_THAT(svg.bytes, Contains(sample.message) && Contains(R"(class="highlight")"));
  CHECK_THAT(svg.err, Contains("error"));
  CHECK_THAT(show(sample.trace).out, Contains("* witness") || Contains("X fault"));
}

TEST_CASE("a structure without amoebots still gives a picture of its fault") {
  const std::string name = GENERATE("a.svg", "a.html", "a.gif");
  const Drawn rendered = render(traceOf(R"("amoebots":[])"), name);
  CHECK(rendered.status == 1);
  CHECK_FALSE(rendered.bytes.empty());
}

TEST_CASE("a shape is drawn whole as it was read, also in pieces") {
  const TemporaryFolder folder;
  folder.write("ring.txt", "###\n#.#\n###\n");
  folder.write("apart.txt", std::string(200, '#') + "..##\n");
  const CommandResult ring = runAmbIn(folder, {"show", "ring.txt"});
  CHECK(ring.status == 0);
  CHECK_THAT(ring.out, Contains("o   o   o\n") && Contains("o       o\n"));
  const CommandResult apart = runAmbIn(folder, {"show", "apart.txt", "--width", "500"});
  CHECK_THAT(apart.out, Contains("o o o     * *\n") && Contains("starts at x = 0"));
  runAmbIn(folder, {"render", "apart.txt", "-o", "a.svg"});
  CHECK(circlesOf(svgOf({{}, folder.read("a.svg")}), "amoebot", "cx").size() == 202);
}

TEST_CASE("a trace is drawn from a pipe, and under any name") {
  const TemporaryFolder folder;
  CHECK(runAmbIn(folder, {"render", "-", "-o", "a.svg"}, pushTrace()).status == 0);
  CHECK_THAT(runAmb({"show", "-"}, pushTrace()).out, Contains("after round 2"));
  CHECK(render(pushTrace(), "a.html", {}, "run.json").status == 0);
}

TEST_CASE("no moment after a fault is drawn") {
  const std::string trace = faultySamples().back().trace;
  CHECK_THAT(render(trace, "a.svg", {"--round=1", "--time=1/4"}).bytes,
             Contains("t = 1/4") && !Contains("highlight"));
  const Drawn later = render(trace, "a.svg", {"--round", "2"});
  CHECK(later.status == 1);
  CHECK(later.bytes.empty());
  CHECK_THAT(later.err, Contains("the run stops at round 1"));
  CHECK_THAT(render(faultySamples()[5].trace, "a.svg", {"--round=1", "--time=1"}).bytes,
             Contains("t = 0") && Contains("highlight"));
}

TEST_CASE("a fault in a structure too large to draw is shown close up") {
  const std::string trace = traceOf(rowOf(20'000), {R"("anchor":[0,0],"release":[[9000,0,"E"]])"});
  const Drawn rendered = render(trace, "a.svg");
  CHECK_THAT(rendered.bytes, Contains(R"(class="witness")"));
  CHECK(rendered.bytes.size() < 20'000);
  CHECK_THAT(show(trace, {"--width", "80"}).out, Contains("* X o"));
}

TEST_CASE("a picture too large to be useful is refused with an option that helps") {
  const auto refusedThenDrawn = [](const std::string &trace, const std::string &name,
                                   std::vector<std::string> options,
                                   const std::vector<std::string> &help) {
    const Drawn refused = render(trace, name, options);
    CHECK(refused.status == 2);
    CHECK(refused.bytes.empty());
    CHECK_THAT(refused.err, Contains("[picture-size]") && Contains(help[0]));
    options.insert(options.end(), help.begin(), help.end());
    CHECK(render(trace, name, options).status == 0);
  };
  for (const std::string name : {"a.svg", "a.png", "a.tex", "a.gif"})
    refusedThenDrawn(traceOf(rowOf(20'000)), name, {}, {"--around", "(500, 0)"});
  refusedThenDrawn(pushTrace(100), "a.svg", {}, {"--every", "7"});
  refusedThenDrawn(pushTrace(200), "a.gif", {"--speed", "1"}, {"--to", "3"});
  CHECK_THAT(show(traceOf(rowOf(300)), {"--width=80"}).err, Contains("--around"));
}

TEST_CASE("bad options are named, and harm no file") {
  using Words = std::vector<std::string>;
  const auto [options, complaint] = GENERATE(table<Words, std::string>({
      {{"-o", "a.jpg"}, "end it in .html"},
      {{"-o", "a.svg", "--round", "3"}, "the run ends with round 2"},
      {{"-o", "a.svg", "--from", "3"}, "there is no round 3"},
      {{"-o", "a.svg", "--from", "2", "--to", "1"}, "is after"},
      {{"-o", "a.svg", "--time", "1/2"}, "add --round N"},
      {{"-o", "a.svg", "--round", "1", "--time", "3/2"}, "from 0 to 1"},
      {{"-o", "a.svg", "--round", "1", "--time", "1/0"}, "from 0 to 1"},
      {{"-o", "a.svg", "--round", "1", "--time", "."}, "from 0 to 1"},
      {{"-o", "a.svg", "--round", "1", "--every", "2"}, "no meaning with `--round`"},
      {{"-o", "a.svg", "--around", "7"}, "such as 12,-3"},
      {{"-o", "a.svg", "--tiles"}, "--tiling rhombus:4"},
      {{"-o", "a.svg", "--tiling", "square:4"}, "such as rhombus:4"},
      {{"-o", "a.svg", "--speed", "2"}, "no meaning for a .svg file"},
      {{"-o", "a.gif", "--speed", "0"}, "1/20 or more"},
      {{"-o", "a.html", "--round", "1"}, "no meaning for a .html file"},
      {{"-o", "a.svg", "--round", "first"}, "`last` or `weakest`"},
      {{"-o", "a.svg", "--round", "-1"}, "from 0 to"},
      {{"-o", "a.svg", "--round", "weakest"}, "none releases a bond"},
      {{"-o", "a.svg", "--around", "weakest"}, "none releases a bond"},
      {{"-o", "a.svg", "--panels", "0,,1"}, "is no panel"},
      {{"-o", "a.svg", "--panels", "0@1/2"}, "has no time"},
      {{"-o", "a.svg", "--panels", "1@2"}, "from 0 to 1"},
      {{"-o", "a.svg", "--panels", "1,3"}, "there is no round 3"},
      {{"-o", "a.svg", "--panels", "0:1"}, "from 1 to 1"},
      {{"-o", "a.svg", "--panels", "1:1,2"}, "of each panel, or of none"},
      {{"-o", "a.svg", "--panels", std::string(100'000, ',')}, "up to 64 panels"},
      {{"-o", "a.svg", "--panels", "1", "--to", "1"}, "no meaning with `--panels`"},
      {{"-o", "a.svg", "run.jsonl", "--panels", "1:0"}, "no panel of input 2"},
      {{"-o", "a.gif", "run.jsonl"}, "only a figure"},
      {{"-o", "a.svg", "--scale", "3"}, "in mm, cm, in, pt or px"},
      {{"-o", "a.svg", "--scale", "0mm"}, "from 0.01mm"},
      {{"-o", "a.svg", "--scale", "3mm", "--width", "500"}, "one of the two"},
      {{"-o", "a.pdf", "--tex-labels"}, "write a .tex or .ipe file"},
      {{"-o", "nowhere/a.svg"}, "[io]"},
  }));
  const TemporaryFolder folder;
  folder.write("run.jsonl", pushTrace());
  folder.write("a.svg", "the old picture");
  Words words{"render", "run.jsonl"};
  words.insert(words.end(), options.begin(), options.end());
  const CommandResult result = runAmbIn(folder, words);
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Contains(complaint));
  CHECK(folder.files() == Words{"a.svg", "run.jsonl"});
  CHECK(folder.read("a.svg") == "the old picture");
}

TEST_CASE("input that cannot be played gives no picture") {
  const std::string trace = pushTrace();
  const Drawn cutShort = render(trace.substr(0, trace.rfind('{')), "a.svg");
  CHECK(cutShort.status == 2);
  CHECK(cutShort.bytes.empty());

  const TemporaryFolder folder;
  folder.write("bad.amb", "structure {");
  CHECK(runAmbIn(folder, {"render", "bad.amb", "-o", "a.html"}).status == 1);
  CHECK_FALSE(folder.has("a.html"));
}

} // namespace
} // namespace amb::test
