#include "tests/draw/svg.h"

namespace amb::test {
namespace {

using Catch::Contains;
using Texts = std::vector<std::string>;

/// Two rows of `length`. Round 2 releases all bonds between them but the one at x = `kept`.
std::string hingeTrace(int length, int kept) {
  std::string amoebots, releases;
  for (int x = 0; x < length; ++x) {
    const std::string at = ",[" + std::to_string(x);
    amoebots.append(at).append(",0]").append(at).append(",1]");
    if (x != kept)
      releases += at + R"(,0,"NE"])";
    if (x > 0)
      releases += at + R"(,0,"NW"])";
  }
  const std::string anchor = R"("anchor":[0,0])";
  return traceOf(R"("amoebots":[)" + amoebots.substr(1) + ']',
                 {anchor + R"(,"release":[[0,0,"E"]])",
                  anchor + R"(,"release":[)" + releases.substr(1) + ']', anchor});
}

Drawn renderBoth(const std::string &name, Texts options) {
  const TemporaryFolder folder;
  folder.write("a.jsonl", pushTrace());
  folder.write("b.jsonl", traceOf(rowOf(40), {R"("anchor":[0,0])"}));
  options.insert(options.begin(), {"render", "a.jsonl", "b.jsonl", "-o", name});
  Drawn drawn{runAmbIn(folder, options)};
  drawn.bytes = folder.read(name);
  return drawn;
}

TEST_CASE("chosen panels stand in the order given") {
  CHECK(textsOf(render(pushTrace(5), "a.svg", {"--panels", "0,1@1/2, last,2"})) ==
        Texts{"start", "round 1, t = 1/2", "after round 5", "after round 2"});
  CHECK(textsOf(render(pushTrace(5), "a.svg", {"--panels", "3@1,4"})) ==
        Texts{"round 3, t = 1", "after round 4"});
  CHECK(render(pushTrace(5), "a.svg", {"--round", "last"}).bytes ==
        render(pushTrace(5), "a.svg", {"--round", "5"}).bytes);
}

TEST_CASE("several runs share one scale") {
  const Drawn drawn = renderBoth("f.svg", {"--panels", "0,last"});
  CHECK(textsOf(drawn) ==
        Texts{"a.jsonl, start", "after round 2", "b.jsonl, start", "after round 1"});
  const std::vector<double> radii = circlesOf(svgOf(drawn), "amoebot", "r");
  CHECK(std::ranges::count(radii, radii.at(0)) == 2 * (2 + 40));
  CHECK(textsOf(renderBoth("f.svg", {"--panels", "2:last,1:1"})) ==
        Texts{"b.jsonl, after round 1", "a.jsonl, after round 1"});
  CHECK(textsOf(renderBoth("f.svg", {})).size() == 5);
}

TEST_CASE("a figure replaces none of its inputs") {
  const TemporaryFolder folder;
  folder.write("a.jsonl", pushTrace());
  folder.write("b.svg", pushTrace());
  CHECK(runAmbIn(folder, {"render", "a.jsonl", "b.svg", "-o", "b.svg"}).status == 2);
  CHECK(folder.read("b.svg") == pushTrace());
}

TEST_CASE("a scale is the length of a grid step, whatever the structure") {
  const std::string trace = traceOf(rowOf(GENERATE(2, 300)));
  const auto stepAt = [&](const std::string &scale) {
    const auto xs = circlesOf(svgOf(render(trace, "a.svg", {"--scale", scale})), "amoebot", "cx");
    return xs.at(1) - xs.at(0);
  };
  CHECK(stepAt("3mm") == Approx(3 * 96 / 25.4).margin(0.02));
  CHECK(stepAt("7px") == Approx(7).margin(0.02));
  CHECK_THAT(render(trace, "a.tex", {"--scale", "10pt"}).bytes,
             Contains("x={(10.00000pt,0pt)}") && !Contains("resizebox"));
}

TEST_CASE("TikZ names nodes by their coordinates in the grid") {
  CHECK_THAT(render(traceOf(R"("amoebots":[[7,-3,"NE"]])"), "a.tex").bytes,
             Contains("(7,-3)--(7,-2)") && Contains("\\ambpanel{1}"));
  CHECK_THAT(render(traceOf(R"("amoebots":[[90000,0]])"), "a.tex").bytes,
             Contains("% (0,0) is the node (89999,1)") && Contains("(1,-1)--+"));
}

TEST_CASE("labels are TeX only on request") {
  const auto labelled = [](const std::string &text) {
    return traceOf(rowOf(2) + R"(,"marks":[{"amoebots":[0],"label":")" + text + R"("}])",
                   {R"("anchor":[0,0],"label":"$a + b + c + d + e + f + g + h + i + j ∈ S$")"});
  };
  const std::string name = GENERATE("a.tex", "a.ipe");
  CHECK_THAT(render(labelled("$R_1$"), name).bytes, !Contains("$R_1$"));
  CHECK_THAT(render(labelled("$R_1$"), name, {"--tex-labels"}).bytes,
             Contains("$R_1$") &&
                 Contains("$a + b + c + d + e + f + g + h + i + j \\ensuremath{\\in} S$"));
  for (const std::string broken : {"$R_1", "a}{", "50%"})
    CHECK_THAT(render(labelled(broken), name, {"--tex-labels"}).err, Contains("not whole TeX"));
}

TEST_CASE("the weak spot is found, marked and shown close up") {
  const std::string trace = hingeTrace(60, 41);
  const Texts options{"--round", "weakest", "--around", "weakest", "--radius", "3"};
  const Drawn drawn = render(trace, "a.svg", options);
  CHECK_THAT(textsOf(drawn).at(0), Catch::StartsWith("round 2, local") && Contains("1/119"));
  CHECK(circlesOf(svgOf(drawn), "amoebot", "cx").size() < 20);
  CHECK(circlesOf(svgOf(drawn), "weak", "cx").size() == 1);
  CHECK_THAT(render(trace, "a.tex", options).bytes, Contains("(41,0.5) circle"));
  CHECK_THAT(show(trace, options).out, Contains("! bond of the weakest cut"));
  CHECK_THAT(render(trace, "a.svg", {"--round=3", "--time=0", "--stability"}).bytes,
             !Contains(R"(class="cut")") && !Contains(R"(class="weak")"));
}

} // namespace
} // namespace amb::test
