// What every command makes of the names and the contents of its files.
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <filesystem>
#include <sstream>

namespace amb::test {
namespace {

using Catch::Contains;

constexpr const char *kPush = "import part\nparam n = 1\n"
                              "structure { for i in 0..width() { amoebot (i, 1) } }\n"
                              "round { expand (1, 1) toward NE }\n";

struct Files : TemporaryFolder {
  Files() {
    write("part.amb", "fn width() -> int = 2\n");
    write("push.amb", kPush);
    write("row.txt", "##\n");
    write("column.csv", "x,y\n0,0\n0,1\n");
  }

  CommandResult amb(const std::string &line, const std::string &input = {}) const {
    std::istringstream stream(line);
    return runAmbIn(*this, {std::istream_iterator<std::string>(stream), {}}, input);
  }
};

TEST_CASE_METHOD(Files, "no command writes onto a file that it read, by any name") {
  const auto [command, input, ending] = GENERATE(table<std::string, std::string, std::string>({
      {"run push.amb -o", "part.amb", "jsonl"},
      {"reverse push.amb -o", "part.amb", "jsonl"},
      {"convert push.amb -o", "part.amb", "amb"},
      {"convert push.amb --to 1 -o", "part.amb", "csv"},
      {"convert column.csv -o", "column.csv", "csv"},
      {"render push.amb -o", "part.amb", "svg"},
      {"view push.amb --no-open -o", "part.amb", "html"},
      {"sweep push.amb --for n=1,2 -o", "part.amb", "json"},
      {"sweep push.amb --for n=1,2 --plot", "part.amb", "svg"},
      {"plan row.txt column.csv -o", "row.txt", "jsonl"},
      {"plan row.txt column.csv -o", "column.csv", "jsonl"},
      {"search row.txt column.csv -o", "row.txt", "jsonl"},
      {"search row.txt column.csv -o", "column.csv", "amb"},
  }));
  INFO(command);
  const std::string before = read(input);
  std::filesystem::create_symlink(input, path("soft." + ending));
  std::filesystem::create_hard_link(path(input), path("hard." + ending));
  for (const char *link : {" soft.", " hard."})
    CHECK_THAT(amb((command + link).append(ending)).err,
               Contains("would replace the input `" + input));
  CHECK(amb(command + " ./" + input).status == 2);
  CHECK(read(input) == before);
}

TEST_CASE_METHOD(Files, "a name that promises another format is refused") {
  const auto [command, help] = GENERATE(table<std::string, std::string>({
      {"run push.amb -o a.svg", "`amb render`"},
      {"run push.amb -o a.CSV.zst", "`amb convert`"},
      {"run push.amb -o a.jsonl.gz", "`.zst`"},
      {"reverse push.amb -o a.aminit", "`.jsonl`"},
      {"plan row.txt column.csv -o a.gif", "`amb render`"},
      {"convert push.amb --format trace -o a.amb", "`.jsonl`"},
      {"convert push.amb -o a.amb.zst", "cannot be compressed"},
      {"convert push.amb -o a.png.zst", "`amb render`"},
  }));
  INFO(command);
  const CommandResult result = amb(command);
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Contains(help));
  CHECK(files().size() == 4);
}

TEST_CASE_METHOD(Files, "what convert writes is read back under any name, and from a pipe") {
  const std::string format = GENERATE("trace", "script", "aminit", "csv");
  INFO(format);
  const std::string bytes = amb("convert push.amb -o - --format " + format).out;
  const std::string start = amb("convert push.amb -o - --format aminit").out;
  CHECK(amb("convert - -o - --format aminit", bytes).out == start);
  for (const std::string name : {"copy", "copy.txt", "copy.json"}) {
    write(name, bytes);
    CHECK(amb("convert " + name + " -o - --format aminit").out == start);
    CHECK_THAT(amb("show --round 0 " + name).out, Catch::StartsWith("start"));
  }
  if (format != "script") {
    REQUIRE(amb("convert push.amb -o packed.zst --format " + format).status == 0);
    CHECK(amb("convert packed.zst -o - --format aminit").out == start);
  }
}

TEST_CASE_METHOD(Files, "the first bytes tell a shape from a script and a trace") {
  std::string amoebots = "[0,0]";
  for (int x = 1; x < 9000; ++x)
    amoebots += fmt::format(",[{},0]", x);
  const auto [bytes, verdict] = GENERATE_COPY(table<std::string, std::string>({
      {"// two\n# #\n", "valid: 0 rounds, 2 amoebots"},
      {"Test shape\nx y\n0 0\n1 0\n", "valid: 0 rounds, 2 amoebots"},
      {"# {x y}\n0 0\n", "valid: 0 rounds, 1 amoebot"},
      {"// 1, 2\n// # #\nlet a = [1,\n2, 3]\nstructure { amoebot (0, 0) }",
       "valid: 0 rounds, 1 amoebot"},
      {"# A comment\nstructure { amoebot (0, 0) }", "invalid: nothing was run"},
      {"{\"amoebots\":[" + amoebots +
           "],\"format\":\"amb-trace\",\"version\":1}\n{\"end\":true,\"rounds\":0}",
       "valid: 0 rounds, 9000 amoebots"},
  }));
  CHECK_THAT(amb("run -", bytes).out, Catch::StartsWith(verdict));
}

TEST_CASE_METHOD(Files, "other packed data is named") {
  CHECK_THAT(amb("show -", "\x1F\x8B\x08\x01").err, Contains("gzip"));
  CHECK_THAT(amb("show -", "PK\x03\x04").err, Contains("save the sheet as CSV"));
}

TEST_CASE_METHOD(Files, "each command that takes a structure settles a shape alike") {
  write("bend.txt", "#\n #\n #\n");
  const std::string command =
      GENERATE("show", "run", "render -o a.svg", "convert -o a.amb", "view --no-open -o a.html",
               "plan --modules hexagon -l 2 bend.txt", "search bend.txt", "diff bend.txt");
  INFO(command);
  CHECK_THAT(amb(command + " bend.txt").err, Contains("`--spaces empty`"));
  CHECK(amb(command + " bend.txt --spaces empty").status == 0);
}

TEST_CASE_METHOD(Files, "a table has each amoebot after each round") {
  CHECK(amb("convert push.amb -o - --format csv").out ==
        "round,amoebot,x,y,x2,y2,cartesian_x,cartesian_y,cartesian_x2,cartesian_y2\n"
        "0,0,0,1,0,1,0.5,0.866025403784439,0.5,0.866025403784439\n"
        "0,1,1,1,1,1,1.5,0.866025403784439,1.5,0.866025403784439\n"
        "1,0,0,1,0,1,0.5,0.866025403784439,0.5,0.866025403784439\n"
        "1,1,1,1,1,2,1.5,0.866025403784439,2,1.73205080756888\n");
  write("push.amb", std::string(kPush) + "round { contract (0, 1) }\n");
  CHECK(amb("convert push.amb -o a.csv").status == 1);
  CHECK_FALSE(has("a.csv"));
  CHECK(amb("convert push.amb --to 1 -o a.csv").status == 0);
}

TEST_CASE_METHOD(Files, "no format drops an obstacle silently") {
  const std::string obstacles = R"("obstacles":[[[5,5],[6,5]]])";
  write("a.jsonl", R"({"format":"amb-trace","version":2,"amoebots":[[0,0]],)" + obstacles +
                       "}\n{\"end\":true,\"rounds\":0}\n");
  CHECK_THAT(amb("convert a.jsonl -o - --format trace").out, Contains(obstacles));
  CHECK_THAT(amb("run - -o -", amb("convert a.jsonl -o - --format script").out).out,
             Contains(obstacles));
  CHECK_THAT(amb("convert a.jsonl -o a.csv").out, Contains("leaves out 1 obstacle"));
  CHECK_THAT(amb("convert a.jsonl -o a.aminit").err, Contains("has obstacles"));
  CHECK_FALSE(has("a.aminit"));
}

TEST_CASE_METHOD(Files, "a start file that could not be read back is not written") {
  CHECK_THAT(amb("convert - -o a.aminit", "0 -200000001").err, Contains("±200000000"));
  CHECK_FALSE(has("a.aminit"));
  CHECK(amb("convert - -o a.aminit", "0 -200000000").status == 0);
  CHECK(amb("run a.aminit").status == 0);
}

TEST_CASE_METHOD(Files, "an object too large for one statement becomes a script that runs") {
  write("floor.amb", "structure {\n  amoebot (0, 1)\n"
                     "  object floor = line((0, 0), E, 340_000) | line((7, 0), SW, 9)\n}\n");
  REQUIRE(amb("convert floor.amb -o copy.amb").status == 0);
  CHECK(read("copy.amb").size() < 1000);
  CHECK(amb("diff floor.amb copy.amb").status == 0);
}

} // namespace
} // namespace amb::test
