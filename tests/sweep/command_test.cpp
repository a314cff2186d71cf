#include "tests/support/command_line.h"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

using namespace amb::test;
using Catch::Contains;
using Json = nlohmann::json;
using Texts = std::vector<std::string>;

namespace {

/// A row of n amoebots on a floor lets go of it, but for the first `grip` bonds.
constexpr std::string_view kRow = R"(param n = 3
param grip = 1
structure {
  for i in 0..n { amoebot (i, 0) }
  object floor = line((0, -1), E, n + 1)
}
round { }
round {
  for bond in grip..2 * n {
    if bond % 2 == 0 { release (bond / 2, 0) toward SW } else { release (bond / 2, 0) toward SE }
  }
}
)";

struct Fixture {
  TemporaryFolder folder;

  Fixture() { folder.write("row.amb", kRow); }
  CommandResult amb(const std::string &command, Texts arguments) const {
    arguments.insert(arguments.begin(), {command, "row.amb"});
    return runAmbIn(folder, arguments);
  }
  CommandResult sweep(const Texts &arguments) const { return amb("sweep", arguments); }
};

} // namespace

TEST_CASE_METHOD(Fixture, "--stability gives a table, and the weakest round with its line") {
  CHECK_THAT(amb("run", {"--stability"}).out,
             Contains("round  local  edge expansion after it\n"
                      "start         1\n"
                      "    1  1      1\n"
                      "    2  1/6    1\n"
                      "weakest round: 2\n"
                      "  row.amb:8: round {\n"
                      "  cut of 3 nodes: (0, 0) (1, 0) (2, 0)\n") &&
                 Contains("stability: local 1/6, global 1\n"));
}

TEST_CASE_METHOD(Fixture, "a run and its trace give the same figures and cuts") {
  const Json run = Json::parse(amb("run", {"--stability", "--json", "-o", "row.jsonl"}).out);
  const Json trace =
      Json::parse(runAmbIn(folder, {"verify", "row.jsonl", "--stability", "--json"}).out);
  CHECK(run["stability"] == trace["stability"]);
  CHECK(run["stability"]["local"][1] ==
        R"({"lower":"1/6","upper":"1/6","cut":[[0,0],[1,0],[2,0]]})"_json);
  CHECK(run["stability"]["global"].size() == 3);
  CHECK(run["stability"]["weakest"] == R"({"round":2,"file":"row.amb","line":8})"_json);
}

TEST_CASE_METHOD(Fixture, "without the flag, only a small run is measured") {
  CHECK_THAT(amb("run", {"-D", "n=999"}).out, Contains("stability: local 1/1998, global 1\n"));
  CHECK_THAT(amb("run", {"-D", "n=1000"}).out, Contains("`--stability`") && !Contains("local"));
  CHECK(
      Json::parse(amb("run", {"--json"}).out)["stability"] ==
      R"({"run":{"local":{"lower":"1/6","upper":"1/6"},"global":{"lower":"1","upper":"1"}}})"_json);
  CHECK_FALSE(Json::parse(amb("run", {"-D", "n=1000", "--json"}).out).contains("stability"));
}

TEST_CASE_METHOD(Fixture, "an invalid run has figures for its valid rounds alone") {
  const Json stability =
      Json::parse(amb("run", {"-D", "grip=0", "--stability", "--json"}).out)["stability"];
  CHECK(stability["local"].size() == 1);
  CHECK_FALSE(stability.contains("run"));
  CHECK_THAT(amb("run", {"-D", "grip=0"}).out, !Contains("stability"));
}

TEST_CASE_METHOD(Fixture, "a sweep prints a table and its trends") {
  const CommandResult result = sweep({"--for", "n=2,4,8"});
  CHECK(result.status == 0);
  CHECK(result.out == "n  amoebots  rounds  moves  distance/round  local  global\n"
                      "2         2       2      0               0    1/4       1\n"
                      "4         4       2      0               0    1/8       1\n"
                      "8         8       2      0               0   1/16       1\n"
                      "\nevidence, not proof, as n grows:\n"
                      "  local decays like n^-1.0; global levels off\n");
}

TEST_CASE("sweeps tell the plain slide and tunnel from their stable variants") {
  const std::string script = GENERATE("examples/rhombus/slide.amb", "examples/rhombus/tunnel.amb");
  const Json trends = Json::parse(
      runAmb({"sweep", script, "--for", "stable=false,true", "--for", "l=4,8,...,20", "--json"})
          .out)["trends"];
  CHECK(trends[0] == R"({"size":"l","parameters":{"stable":false},
                         "local":{"evidence":"decays","exponent":{"lower":-1.0,"upper":-1.0}},
                         "global":{"evidence":"level","exponent":{"lower":0.0,"upper":0.0}}})"_json);
  CHECK(trends[1]["local"]["evidence"] == "level");
}

TEST_CASE_METHOD(Fixture, "the plot in the docs is what their command draws") {
  runAmb({"sweep", "examples/rhombus/slide.amb", "--for", "stable=false,true", "--for",
          "l=8,16,...,32", "--plot", folder.path("slide.svg")});
  CHECK(folder.read("slide.svg") == contentsOf("docs/slide-stability.svg"));
}

TEST_CASE_METHOD(Fixture, "a script that does not compile is reported once") {
  folder.write("row.amb", "param n = 1\nlet x = y\n");
  const CommandResult result = sweep({"--for", "n=1,2", "--json"});
  CHECK(result.status == 1);
  CHECK(Json::parse(result.out)["errors"].size() == 1);
  CHECK_THAT(result.err, Catch::StartsWith("row.amb:2:9: error:"));
}

TEST_CASE_METHOD(Fixture, "a failing value does not end the sweep") {
  const CommandResult result = sweep({"--for", "grip=1,0,E,2", "--json"});
  const Json runs = Json::parse(result.out)["runs"];
  CHECK(result.status == 1);
  CHECK(runs[1]["error"] == "connectivity");
  CHECK(runs[2]["valid"] == false);
  CHECK(runs[3]["local"]["lower"] == "1/5");
  CHECK_THAT(result.err, Contains("2 of 4 runs failed, the first with grip=0:\nrow.amb:"));
}

TEST_CASE_METHOD(Fixture, "the output is the same on any number of threads") {
  const auto outputOn = [&](const std::string &jobs) {
    const CommandResult result = sweep({"--for", "n=1,...,24", "--for", "grip=0,1,2", "--jobs",
                                        jobs, "--json", "--plot", "p.svg"});
    return result.out + result.err + folder.read("p.svg");
  };
  CHECK(outputOn("1") == outputOn("7"));
}

TEST_CASE_METHOD(Fixture, "shards share out the runs") {
  const Json whole = Json::parse(sweep({"--for", "n=2,...,8", "--json"}).out)["runs"];
  for (std::size_t shard = 1; shard <= 9; ++shard) {
    const Json part = Json::parse(
        sweep({"--for", "n=2,...,8", "--json", "--shard", std::to_string(shard) + "/9"}).out);
    CHECK(part["runs"] == (shard <= 7 ? Json::array({whole[shard - 1]}) : Json::array()));
    CHECK(part["trends"].empty());
  }
  CHECK(Json::parse(sweep({"--for", "n=2,...,8", "--json", "--shard", "2/3"}).out)["runs"] ==
        Json::array({whole[1], whole[4]}));
}

TEST_CASE_METHOD(Fixture, "an output file's name sets its format") {
  CHECK_THAT(sweep({"--for", "n=2", "-o", "runs.CSV"}).out, Contains("distance/round"));
  CHECK_THAT(folder.read("runs.CSV"), Catch::EndsWith("\n2,true,2,2,0,0,1/4,1/4,0.25,1,1,1,,\n"));
}

TEST_CASE_METHOD(Fixture, "bad usage runs nothing and writes nothing") {
  const auto [arguments, message] = GENERATE(table<Texts, std::string>({
      {Texts(), "--for"},
      {{"--for", "size=2,4", "-o", "runs.csv"}, "`size`"},
      {{"--for", "n=2,4", "--shard", "0/2"}, "with i from 1 to n"},
      {{"--for", "n=2,4", "--shard", "3/2"}, "with i from 1 to n"},
      {{"--for", "n=2,4", "--shard", "1"}, "with i from 1 to n"},
      {{"--for", "n=2,4", "--csv", "--json"}, "exclude each other"},
      {{"--for", "n=2,4", "--plot", "p.png"}, "`.svg`"},
      {{"--for", "n=2", "--plot", "p.svg"}, "two or more"},
      {{"--for", "n=2,4", "--plot", "p.svg", "--shard", "1/2"}, "the whole sweep"},
      {{"--for", "n=2,4", "-o", "row.amb"}, "row.amb"},
      {{"--for", "n=2,4", "--effort", "101"}, "--effort"},
  }));
  const CommandResult result = sweep(arguments);
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Contains(message));
  CHECK(folder.files() == Texts{"row.amb"});
  CHECK(folder.read("row.amb") == kRow);
}
