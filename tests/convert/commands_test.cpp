// `amb verify`, `amb reverse` and `amb convert` on whole files.
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

using namespace amb::test;
using Catch::Contains;
using Catch::StartsWith;

namespace {

struct Desk {
  Desk() {
    folder.write("good.jsonl", good);
    folder.write("bad.jsonl", bad);
    folder.write("wrong_end.jsonl", good.substr(0, good.rfind('{')) + R"({"end":true,"rounds":5})");
  }
  CommandResult amb(const std::vector<std::string> &words, const std::string &input = {}) const {
    return runAmbIn(folder, words, input);
  }
  static std::string lastLine(const std::string &text) { return text.substr(text.rfind("{\"end")); }

  TemporaryFolder folder;
  std::string good = contentsOf("tests/compat/traces/every_field.jsonl");
  std::string bad = contentsOf("tests/compat/traces/merging_bonds.jsonl");
};

} // namespace

TEST_CASE("frozen traces of format 1 keep their verdicts") {
  const auto [name, verdict] = GENERATE(table<std::string, std::string>({
      {"every_field.jsonl", R"({"valid":true,"rounds":4,"amoebots":3,"moves":5)"},
      {"fewest_fields.jsonl", R"({"valid":true,"rounds":1,"amoebots":1,"moves":1)"},
      {"reversed.jsonl.zst", R"({"valid":true,"rounds":4,"amoebots":3,"moves":5)"},
      {"merging_bonds.jsonl", R"({"valid":false,"round":1,"conflict":"collision","time":"1")"},
      {"crossing_bonds.jsonl", R"({"valid":false,"round":1,"conflict":"collision","time":"0")"},
  }));
  const CommandResult result = runAmb({"verify", "tests/compat/traces/" + name, "--json"});
  CHECK_THAT(result.out, StartsWith(verdict));
  CHECK(result.status == (verdict.starts_with(R"({"valid":true)") ? 0 : 1));
}

TEST_CASE_METHOD(Desk, "verify tells a wrong run from a damaged file") {
  const CommandResult wrong = amb({"verify", "wrong_end.jsonl"});
  CHECK(wrong.status == 1);
  CHECK(wrong.out == "invalid: mismatch in round 4\n");
  CHECK(wrong.err ==
        "wrong_end.jsonl:6: error: the end line counts 5 rounds, but the run has 4 [mismatch]\n");
  CHECK(amb({"verify", "-"}, good).status == 0);
  CHECK(amb({"verify", "-"}, good.substr(0, good.rfind('{'))).status == 2);
  CHECK(amb({"verify", "-"}, bad.substr(0, bad.rfind('{'))).status == 2);
}

TEST_CASE_METHOD(Desk, "verify names the source of a bad round") {
  good.replace(good.find("[[4,0]]}"), 7, "[[9,9]]");
  CHECK_THAT(amb({"verify", "-"}, good).err,
             StartsWith("<stdin>:3: error: in round 2, ") && Contains("\npush.amb:10: note: "));
}

TEST_CASE_METHOD(Desk, "verify measures stability without changing its verdict") {
  CHECK_THAT(amb({"verify", "good.jsonl", "--json", "--stability"}).out,
             StartsWith(R"({"valid":true,"rounds":4,"amoebots":3,"moves":5,"stability":{)"));
  CHECK(amb({"verify", "bad.jsonl", "--stability"}).status == 1);
  CHECK(amb({"verify", "wrong_end.jsonl", "--stability"}).status == 1);
  const std::string nobody = R"({"format":"amb-trace","version":1,"amoebots":[]})"
                             "\n"
                             R"({"end":true,"rounds":0})";
  CHECK_THAT(amb({"verify", "-", "--stability", "--json"}, nobody).out,
             StartsWith(R"({"valid":false,"round":0,"conflict":"illegal")"));
}

TEST_CASE_METHOD(Desk, "reversing twice leads to the same end") {
  REQUIRE(amb({"reverse", "good.jsonl", "-o", "back.jsonl.zst"}).status == 0);
  const CommandResult again = amb({"reverse", "back.jsonl.zst", "-o", "-"});
  CHECK(again.err == "valid: 4 rounds, 3 amoebots, 5 moves\n");
  CHECK(lastLine(again.out) == lastLine(good));
  CHECK_THAT(again.out, Contains(R"({"round":1,"source":{"file":"push.amb","line":9,)"));
}

TEST_CASE_METHOD(Desk, "a refusal leaves the output as it was") {
  const auto [words, status] = GENERATE(table<std::vector<std::string>, int>({
      {{"reverse", "bad.jsonl", "-o", "good.jsonl"}, 1},
      {{"reverse", "wrong_end.jsonl", "-o", "good.jsonl"}, 1},
      {{"reverse", "none.jsonl", "-o", "good.jsonl"}, 2},
      {{"reverse", "good.jsonl", "-o", "./good.jsonl"}, 2},
      {{"reverse", "good.jsonl", "-o", "x.amb"}, 2},
      {{"convert", "wrong_end.jsonl", "-o", "good.jsonl"}, 1},
      {{"convert", "good.jsonl", "-o", "x.amalgo"}, 2},
      {{"convert", "good.jsonl", "-o", "x.txt"}, 2},
      {{"convert", "good.jsonl", "-o", "x.amb", "--round", "1"}, 2},
      {{"convert", "good.jsonl", "-o", "x.amb", "-D", "n=1"}, 2},
      {{"convert", "good.jsonl", "-o", "x.aminit", "--round", "5"}, 2},
      {{"convert", "bad.jsonl", "-o", "x.aminit", "--round", "1"}, 1},
      {{"convert", "bad.jsonl", "-o", "x.aminit", "--round", "last"}, 1},
      {{"convert", "broken.amb", "-o", "good.jsonl"}, 1},
  }));
  folder.write("broken.amb", "structure { amoebot (0, 0) }\nlet x = 1 / 0\n");
  CHECK(amb(words).status == status);
  CHECK(folder.read("good.jsonl") == good);
  CHECK(folder.files().size() == 4);
}

TEST_CASE_METHOD(Desk, "a trace becomes a script with the same run") {
  REQUIRE(amb({"convert", "good.jsonl", "-o", "good.amb"}).status == 0);
  CHECK(lastLine(amb({"run", "good.amb", "-o", "-"}).out) == lastLine(good));
  CHECK_THAT(amb({"convert", "bad.jsonl", "-o", "bad.amb"}).out,
             StartsWith("invalid: collision in round 1, at time 1\n"));
  CHECK_THAT(amb({"check", "bad.amb", "--json"}).out,
             StartsWith(R"({"valid":false,"round":1,"conflict":"collision","time":"1")"));
}

TEST_CASE_METHOD(Desk, "any round becomes a start file, and that a structure") {
  amb({"convert", "good.jsonl", "-o", "good.amb"});
  const std::string input = GENERATE("good.jsonl", "good.amb");
  REQUIRE(amb({"convert", input, "--round", "1", "-o", "one.aminit"}).status == 0);
  CHECK(amb({"convert", "one.aminit", "-o", "-", "--format", "script"}).out == R"(structure {
  amoebot (0, 0)
  amoebot (1, 0) toward E
  amoebot (3, 0) toward E
  object object0 = [(0, -1), (1, -1), (2, -1)]
  object object1 = [(5, 0)]
}
)");
  amb({"convert", input, "-o", "start.aminit"});
  CHECK(folder.read("start.aminit") == contentsOf("tests/fuzz/inputs/amoebotsim/start.aminit"));
  amb({"convert", input, "--round", "last", "-o", "last.aminit"});
  CHECK_THAT(folder.read("last.aminit"), Contains(R"({"x":0,"y":0},"expansionDir":4,)"));
}
