#include "amb/sweep.h"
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
  CHECK(run["stability"]["weakest"] ==
        R"({"round":2,"file":"row.amb","line":8,"bonds":[[0,0,"SW"]]})"_json);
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

TEST_CASE_METHOD(Fixture, "joined shards give the bytes of the whole sweep") {
  const Texts lists{"--for", "n=2,4,08,16", "--for", "grip=0,1,2"};
  const auto with = [](Texts first, const Texts &second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  };
  for (const std::string shard : {"1", "2", "3", "4", "5"})
    sweep(with(lists, {"--shard", shard + "/5", "-o", shard + ".json"}));
  const Texts join{"sweep", "--join", "5.json", "2.json", "1.json", "4.json", "3.json", "2.json"};
  for (const Texts &options :
       {Texts(), Texts{"--csv"}, Texts{"--json", "--fit", "amoebots,local,moves"}}) {
    const CommandResult whole = sweep(with(lists, with(options, {"--plot", "whole.svg"})));
    const CommandResult joined =
        runAmbIn(folder, with(join, with(options, {"--plot", "joined.svg"})));
    CHECK(joined.out == whole.out);
    CHECK(joined.status == 1);
    CHECK(folder.read("joined.svg") == folder.read("whole.svg"));
  }
  CHECK_THAT(runAmbIn(folder, with(join, {"-o", "3.json"})).err,
             Contains("would replace the input"));
}

TEST_CASE_METHOD(Fixture, "a join names what is missing, and what does not belong") {
  for (const std::string shard : {"1", "3"})
    sweep({"--for", "n=2,...,9", "--shard", shard + "/6", "-o", shard + ".json"});
  const auto joinWith = [&](const std::string &text) {
    folder.write("other.json", text);
    const CommandResult result = runAmbIn(folder, {"sweep", "--join", "1.json", "other.json"});
    CHECK(result.status == 2);
    CHECK(result.out.empty());
    return result.err;
  };
  CHECK_THAT(joinWith(folder.read("3.json")),
             Contains("shards 2,4-6 of 6 are missing: 5 of 8 runs"));
  const CommandResult rest =
      runAmbIn(folder, {"sweep", "--join", "1.json", "3.json", "--allow-missing", "--json"});
  CHECK(Json::parse(rest.out)["runs"].size() == 3);
  CHECK(Json::parse(rest.out)["valid"] == false);

  Json edited = Json::parse(folder.read("3.json"));
  edited["runs"].clear();
  CHECK_THAT(joinWith(edited.dump(2)), Contains("and shard 3/6 is unfinished"));
  edited = Json::parse(folder.read("1.json"));
  edited["runs"][1]["moves"] = 7;
  CHECK_THAT(joinWith(edited.dump()), Contains("another result for n=8"));
  CHECK_THAT(joinWith(folder.read("3.json").substr(0, 200)), Contains("cut short"));
  CHECK_THAT(joinWith(sweep({"--for", "n=2,...,9", "--shard", "2/4", "--json"}).out),
             Contains("differ in the number of shards"));
  CHECK_THAT(joinWith(sweep({"--for", "n=2,...,8", "--shard", "2/6", "--json"}).out),
             Contains("differ in `--for`"));
  folder.write("row.amb", std::string(kRow) + "round { }\n");
  CHECK_THAT(joinWith(sweep({"--for", "n=2,...,9", "--shard", "2/6", "--json"}).out),
             Contains("differ in the text"));
}

TEST_CASE_METHOD(Fixture, "a sweep that is cancelled keeps its rows, and replaces no file") {
  amb::StringSink table;
  amb::SweepOptions options{.lists = {{"n", {"2", "3", "4"}}}, .limits = {.threads = 1}};
  options.results = {.output = folder.path("runs.csv"), .table = amb::Output(table, "-")};
  options.limits.cancelled = [&] { return table.bytes.find("1/6") != std::string::npos; };
  const amb::Script script = amb::Script::load(folder.path("row.amb"));
  const amb::SweepReport report = amb::sweep(script, options);
  CHECK(report.rows.size() == 2);
  CHECK(report.numMissing == 1);
  CHECK_FALSE(report.valid());
  CHECK_THAT(folder.read("runs.csv"), Contains("\n3,true,"));

  folder.write("runs.csv", "kept");
  table.bytes.clear();
  CHECK_THAT(amb::sweep(script, options).remarks.at(0),
             Contains("runs.partial.csv` has the 2 finished"));
  CHECK(folder.read("runs.csv") == "kept");
  CHECK_THAT(folder.read("runs.partial.csv"), Contains("\n3,true,"));
}

TEST_CASE_METHOD(Fixture, "a measure is a column, which can be fitted and joined") {
  folder.write("row.amb",
               std::string(kRow) + "measure debt = -n\nif n > 2 { measure area = n * n }\n");
  const Texts quick{"--for",  "n=2,4,8,16", "--for",         "grip=1,2,3,4,5",
                    "--size", "n",          "--no-stability"};
  CHECK_THAT(sweep(quick).out,
             Contains("distance/round  debt       area\n") &&
                 Contains("grip=1: rounds levels off; moves levels off; debt is not "
                          "always positive, so no power fits; area grows like n^2.0\n"));
  CHECK_THAT(sweep({"--for", "n=2,4", "--csv"}).out,
             Contains(",debt,area,error,") && Contains(",1,-2,,,\n") && Contains(",1,-4,16,,\n"));
  const std::string json = sweep({"--for", "n=2,4,8", "--json", "--fit", "area"}).out;
  CHECK(Json::parse(json)["runs"][1]["area"] == 16);
  CHECK(runAmb({"sweep", "--join", "-", "--json", "--fit", "area"}, json).out == json);
}

TEST_CASE_METHOD(Fixture, "what a run prints is shown with its values") {
  folder.write("row.amb", std::string(kRow) + "print(\"twice {2 * n}\")\n");
  CHECK(sweep({"--for", "n=2,3"}).err == "n=2: twice 4\nn=3: twice 6\n");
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
      {{"--for", "n=2,4", "--fit", "round"}, "did you mean `rounds`"},
      {{"--for", "n=2,4", "--fit", "local", "--no-stability"}, "`--no-stability` skips"},
      {{"--for", "n=2,4", "--size", "grip"}, "`--size grip`"},
      {{"--for", "n=2,4", "-o", "other.amb"}, "a script's name"},
      {{"--for", "n=2,4", "-o", "p.svg", "--plot", "./p.svg"}, "two outputs"},
      {{"--join"}, "not valid JSON"},
      {{"--join", "--for", "n=2"}, "runs nothing"},
  }));
  const CommandResult result = sweep(arguments);
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Contains(message));
  CHECK(folder.files() == Texts{"row.amb"});
  CHECK(folder.read("row.amb") == kRow);
}
