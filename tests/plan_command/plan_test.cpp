#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

namespace amb::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;

struct Shapes : TemporaryFolder {
  Shapes() {
    write("ring.txt", "####\n#..#\n#..#\n####\n");
    write("the linè.TXT", "############");
    write("world.xml", R"(<world gridSize="9,1,9"><blockList>
      <block position="0,0,0"/><block position="1,0,0"/><block position="2,0,0"/></blockList>
      <targetList><target><cell position="4,0,0"/><cell position="4,0,1"/><cell position="5,0,0"/>
      </target></targetList></world>)");
  }

  CommandResult amb(const std::vector<std::string> &words, const std::string &input = {}) const {
    return runAmbIn(*this, words, input);
  }
  CommandResult plan(std::vector<std::string> options) const {
    options.insert(options.begin(), {"plan", "ring.txt", "the linè.TXT"});
    return amb(options);
  }
};

/// The text of a member of a flat JSON object.
std::string member(const std::string &json, const std::string &name) {
  const std::size_t key = json.find('"' + name + "\":");
  if (key == std::string::npos)
    return "absent";
  const std::size_t begin = key + name.size() + 3;
  return json.substr(begin, json.find_first_of(",}", begin) - begin);
}

TEST_CASE_METHOD(Shapes, "a plan, its trace and its count agree") {
  using Words = std::vector<std::string>;
  auto [options, method, amoebots] = GENERATE(table<Words, std::string, std::string>({
      {{}, "\"fold\"", "384"},
      {{"-l", "2"}, "\"moves\"", "24"},
      {{"--modules", "hexagon"}, "\"peel\"", "288"},
      {{"--modules", "hexagon", "--method", "plain"}, "\"plain\"", "288"},
      {{"--modules", "none"}, "\"plain\"", "12"},
      {{"--modules", "none", "--method", "drain", "--floor"}, "\"drain\"", "12"},
  }));
  write("column.txt", "#\n#\n#\n#\n#\n#\n#\n#\n#\n#\n#\n#\n");
  options.insert(options.begin(), {"plan", "column.txt", "the linè.TXT", "--json"});
  Words playing = options, counting = options;
  playing.insert(playing.end(), {"-o", "plan.jsonl"});
  counting.emplace_back("--count");

  const CommandResult played = amb(playing), counted = amb(counting);
  const CommandResult verified = amb({"verify", "plan.jsonl", "--json"});
  CHECK(played.status + counted.status + verified.status == 0);
  CHECK(member(played.out, "valid") == "true");
  CHECK(member(played.out, "method") == method);
  CHECK(member(played.out, "amoebots") == amoebots);
  CHECK(member(verified.out, "rounds") == member(played.out, "rounds"));
  CHECK(member(counted.out, "rounds") == member(played.out, "rounds"));
  CHECK(member(counted.out, "checked") == "false");
  CHECK(member(counted.out, "valid") == "absent");
}

TEST_CASE_METHOD(Shapes, "a count says that nothing was checked") {
  CHECK_THAT(plan({"--count", "--method", "struts"}).out,
             Contains("nothing was checked") && Contains("of side 48"));
  CHECK(plan({"--count", "-o", "plan.jsonl"}).status == 2);
}

TEST_CASE_METHOD(Shapes, "a VisibleSim file may be given alone, and is about hexagons") {
  CHECK_THAT(amb({"plan", "world.xml"}).out,
             StartsWith("valid: ") && Contains("3 hexagonal modules of side 4"));
  CHECK_THAT(amb({"plan", "world.xml", "--modules", "rhombus"}).out,
             Contains("3 rhombical modules"));
  CHECK_THAT(amb({"plan", "ring.txt"}).err, Contains("a plan needs two"));
}

TEST_CASE_METHOD(Shapes, "a shape can come from standard input, and the trace go to the output") {
  const CommandResult result = amb({"plan", "-", "ring.txt", "-o", "-"}, "######\n######\n");
  CHECK_THAT(result.err, StartsWith("valid: "));
  CHECK(amb({"verify", "-"}, result.out).status == 0);
  CHECK(amb({"plan", "-", "ring.txt", "-o", "-"}, "######\n######\n").out == result.out);
}

TEST_CASE_METHOD(Shapes, "scripts and traces bring expanded amoebots and objects") {
  write("worm.amb", R"(structure {
    for i in 0..12 { amoebot (2 * i, 0) toward E }
    object floor = line((-9, -1), E, 50)
  })");
  CHECK_THAT(amb({"plan", "worm.amb", "ring.txt", "-o", "there.jsonl"}).out,
             StartsWith("valid: ") && Contains("12 plain amoebots, by `plain`"));
  CHECK_THAT(read("there.jsonl"), Contains(R"("objects":[[0,0]])"));
  CHECK(amb({"verify", "there.jsonl"}).status == 0);
  CHECK_THAT(amb({"plan", "ring.txt", "there.jsonl", "--modules", "none"}).out,
             StartsWith("valid: "));
  CHECK_THAT(amb({"plan", "worm.amb", "there.jsonl"}).out, StartsWith("valid: 0 rounds"));
  CHECK_THAT(amb({"plan", "worm.amb", "ring.txt", "--modules", "rhombus"}).err,
             Contains("this is a script, not a shape"));
}

TEST_CASE_METHOD(Shapes, "a small side of struts is noted") {
  write("long.txt", std::string(100, '#'));
  std::string square;
  for (int row = 0; row < 10; ++row)
    square += "##########\n";
  write("square.txt", square);
  CHECK_THAT(
      amb({"plan", "square.txt", "long.txt", "--count", "--method", "struts", "-l", "40"}).out,
      Contains("linear on some shapes"));
}

TEST_CASE_METHOD(Shapes, "a refusal names the cause and harms no file") {
  write("plan.jsonl", "kept");
  write("short.txt", "##");
  const auto refusal = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"plan", "-o", "plan.jsonl"});
    const CommandResult result = amb(words);
    CHECK(result.status == 2);
    CHECK(read("plan.jsonl") == "kept");
    return result.err;
  };
  CHECK_THAT(
      refusal({"ring.txt", "short.txt"}),
      Contains("the start in `ring.txt` has 12 modules and the target in `short.txt` has 2"));
  CHECK_THAT(refusal({"ring.txt", "absent.txt"}), StartsWith("absent.txt: error"));
  CHECK_THAT(refusal({"ring.txt", "ring.txt", "-l", "5"}), Contains("even side"));
  CHECK_THAT(refusal({"ring.txt", "ring.txt", "--limit", "nodes=700"}),
             StartsWith("ring.txt: error") && Contains("`nodes`"));
  CHECK_THAT(refusal({"ring.txt", "the linè.TXT", "--limit", "rounds=3"}), Contains("`rounds`"));
  CHECK_THAT(refusal({"ring.txt", "ring.txt", "--limit", "shape-bytes=5"}),
             Contains("`shape-bytes`"));
  CHECK_THAT(refusal({"ring.txt", "short.txt", "--modules", "none"}), Contains("has 12 amoebots"));
  CHECK_THAT(refusal({"ring.txt", "ring.txt", "--modules", "none", "-l", "4"}), Contains("--side"));
  CHECK_THAT(refusal({"the linè.TXT", "ring.txt", "--floor", "-l", "6", "--method", "fold"}),
             Contains("would enter the floor"));
  CHECK(plan({"-o", "ring.txt"}).status == 2);
  CHECK_THAT(read("ring.txt"), StartsWith("####"));
}

} // namespace
} // namespace amb::test
