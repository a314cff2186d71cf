#include "amb/search.h"
#include "tests/search_command/proof_check.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

#include <csignal>
#include <thread>

namespace amb::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;

struct Structures : TemporaryFolder {
  Structures() {
    write("line.txt", "######\n");
    write("triangle.txt", "#..\n##.\n###\n");
    const std::string pairs =
        "param l = 2\nstructure {\n  for i in 0..l / 2 {\n    for j in 0..l { ";
    write("flat.amb", pairs + "amoebot (2 * i, j) toward E }\n  }\n}\n");
    write("steep.amb", pairs + "amoebot (j, 2 * i) toward NE }\n  }\n}\n");
    write("row.amb", "param l = 4\nstructure { for i in 0..l { amoebot (2 * i, 0) toward E } }\n");
    write("column.amb",
          "param l = 4\nstructure { for i in 0..l { amoebot (0, 2 * i) toward NE } }\n");
    write("worm.amb", worm(0));
    write("worm4.amb", worm(4));
  }

  static std::string worm(int x, const std::string &more = {}) {
    return "structure {\n  for i in 0..3 { amoebot (2 * i + " + std::to_string(x) +
           ", 0) toward E }\n  object floor = line((-1, -1), E, 13)\n" + more + "}\n";
  }
  CommandResult amb(const std::vector<std::string> &words) const { return runAmbIn(*this, words); }
  CommandResult search(std::vector<std::string> words) const {
    words.insert(words.begin(), "search");
    return amb(words);
  }
  /// The JSON verdict of a search that must end with `status`.
  std::string json(std::vector<std::string> words, int status = 0) const {
    words.emplace_back("--json");
    const CommandResult result = search(words);
    INFO(result.out << result.err);
    CHECK(result.status == status);
    return result.out;
  }
};

void checkOptimal(const std::string &json, int rounds) {
  const std::string count = std::to_string(rounds);
  CHECK_THAT(json, StartsWith("{\"valid\":true,\"rounds\":" + count + ","));
  CHECK_THAT(json, Contains("\"optimal\":true,\"lower_bound\":" + count + ","));
}

/// `count` amoebots in a line, each expanded along it.
Source longLine(int count, Dir dir) {
  Layout layout;
  for (int index = 0; index < count; ++index)
    layout.amoebots.push_back({2 * index * step(dir), dir});
  return layout;
}

} // namespace

TEST_CASE_METHOD(Structures, "the reorientation is found from its two ends alone") {
  for (const char *side : {"l=2", "l=4"}) {
    checkOptimal(json({"flat.amb", "steep.amb", "-D", side, "-o", "move.jsonl"}), 2);
    CHECK_THAT(amb({"verify", "move.jsonl"}).out, StartsWith("valid: 2 rounds"));
  }
  const CommandResult text = search({"flat.amb", "steep.amb"});
  CHECK_THAT(text.out, StartsWith("valid: 2 rounds, 2 amoebots, 4 moves\n"));
  CHECK_THAT(text.out, Contains("optimal: every move takes at least 2 rounds\n"));
  checkOptimal(json({"line.txt", "line.txt"}), 0);
}

TEST_CASE_METHOD(Structures,
                 "the script is tidy, plays the same move, and needs each of its lines") {
  const std::vector<std::string> problems[]{{"line.txt", "triangle.txt"},
                                            {"worm.amb", "worm4.amb"}};
  for (std::vector<std::string> words : problems) {
    words.insert(words.end(), {"-o", "move.amb"});
    const std::string found = search(words).out, script = read("move.amb");
    CHECK_THAT(found, StartsWith(amb({"run", "move.amb"}).out));
    CHECK(amb({"fmt", "--check", "move.amb"}).status == 0);
    for (std::size_t at = script.find("round ");
         (at = script.find("\n  ", at)) < script.find("expect");) {
      const std::size_t end = script.find('\n', ++at);
      write("less.amb", script.substr(0, at) + script.substr(end + 1));
      CHECK(amb({"run", "less.amb"}).status == 1);
    }
  }
}

TEST_CASE_METHOD(Structures, "an amoebot that need not move does not") {
  write("bent.amb", "structure {\n  for x in 0..5 { amoebot (x, 0) }\n  amoebot (4, 1)\n}\n");
  CHECK_THAT(json({"line.txt", "bent.amb"}), Contains(R"("rounds":2,"amoebots":6,"moves":2,)"));
}

TEST_CASE_METHOD(Structures, "the answer does not depend on the threads") {
  for (const auto &[from, to] :
       {std::pair("row.amb", "column.amb"), {"line.txt", "triangle.txt"}}) {
    const CommandResult alone = search({from, to, "-o", "-", "-j", "1"});
    CHECK_THAT(alone.err, Contains("\noptimal"));
    CHECK(search({from, to, "-o", "-", "-j", "5"}).out == alone.out);
  }
}

TEST_CASE_METHOD(Structures, "objects, resting amoebots and obstacles fix the goal") {
  checkOptimal(json({"worm.amb", "worm4.amb", "--fixed"}), 4);
  CHECK_THAT(search({"worm.amb", "worm4.amb"}).out, Contains("in place, 1 object at rest"));

  write("pair.txt", "##\n");
  write("turned.amb", "structure {\n  amoebot (0, 0)\n  amoebot (-1, 0)\n}\n");
  checkOptimal(json({"pair.txt", "turned.amb"}), 0);
  checkOptimal(json({"pair.txt", "turned.amb", "--rest", "0,0"}), 6);
  checkOptimal(json({"turned.amb", "pair.txt", "--rest", "(0, -5):(3, 3)"}), 6);

  write("walled.amb", "structure {\n  amoebot (0, 0)\n  amoebot (1, 0)\n"
                      "  obstacle posts = [(0, 1), (0, -1)]\n}\n");
  CHECK_THAT(json({"walled.amb", "turned.amb", "--rest", "0,0", "--max-rounds", "9"}, 1),
             Contains(R"("optimal":false,"lower_bound":10,)"));
  CHECK_THAT(search({"walled.amb", "turned.amb"}).err, Contains("among obstacles needs"));
}

TEST_CASE_METHOD(Structures, "handovers can be forbidden") {
  write("before.amb", "structure {\n  amoebot (0, 0) toward E\n  amoebot (0, 1) toward E\n}\n");
  write("given.amb", read("before.amb") +
                         "round auto {\n  put (0, 0) on (1, 0)\n  handover (1, 0) toward NE\n}\n");
  checkOptimal(json({"given.amb"}), 1);
  checkOptimal(json({"given.amb", "--no-handovers", "-o", "move.amb"}), 2);
  CHECK_THAT(read("move.amb"), !Contains("  handover"));
  CHECK_THAT(search({"given.amb", "--no-handovers"}).out,
             Contains("does not keep to the conditions"));
}

TEST_CASE_METHOD(Structures, "a script alone is beaten, or is the move") {
  const std::string start = "import std.rhombus\nparam l = 2\nstructure { rhombi(l, \"#\") }\n";
  write("slow.amb", start + "reorient(cell(l, 0, 0), NE)\n");
  const std::string beaten = json({"slow.amb", "-D", "l=4", "-o", "fast.amb"});
  checkOptimal(beaten, 2);
  CHECK_THAT(beaten, Contains(R"("given_rounds":4,"beaten":true)"));
  const std::string kept = json({"fast.amb", "-o", "again.amb"});
  checkOptimal(kept, 2);
  CHECK_THAT(kept, Contains(R"("given_rounds":2,"beaten":false)"));
  CHECK(read("again.amb") == read("fast.amb"));
  CHECK_THAT(json({"fast.amb", "--max-rounds", "1"}, 1), Contains(R"("beaten":false)"));
  CHECK_THAT(json({"slow.amb", "--time", "0"}, 3), !Contains("\"beaten\""));
}

TEST_CASE_METHOD(Structures,
                 "without a move, the status and the bound say why, and nothing is written") {
  write("move.amb", "mine");
  const CommandResult none =
      search({"row.amb", "column.amb", "--max-rounds", "3", "-o", "move.amb"});
  CHECK(none.status == 1);
  CHECK_THAT(none.out, StartsWith("none: every move takes at least 4 rounds\n"));
  CHECK_THAT(json({"row.amb", "column.amb", "--time", "0", "-o", "move.amb"}, 3),
             Contains(R"("optimal":false,"lower_bound":1,"search":"time")"));
  CHECK(read("move.amb") == "mine");
}

TEST_CASE_METHOD(Structures, "a formula past the limit is refused, and a guess proves nothing") {
  CHECK_THAT(search({"row.amb", "column.amb", "-D", "l=5000"}).err,
             Contains("a search of 5000 amoebots for 1 round needs some") && Contains("[limit]"));
  const std::string floor = "\n  object floor = line((-1, -1), E, 13)\n}\n";
  write("here.amb", "structure {\n  for x in 0..3 { amoebot (x, 0) }" + floor);
  write("there.amb", "structure {\n  for x in 6..9 { amoebot (x, 0) }" + floor);
  const std::string guessed = json({"here.amb", "there.amb", "--limit", "clauses=12000"});
  CHECK_THAT(guessed, StartsWith(R"({"valid":true,"rounds":4,)"));
  CHECK_THAT(guessed, Contains(R"("optimal":false,"lower_bound":3,"search":"size")"));
  CHECK_THAT(json({"here.amb", "there.amb", "--limit", "clauses=12000", "--max-rounds", "3"}, 2),
             Contains("every move takes at least 3 rounds"));
}

TEST_CASE("a cancelled search returns what it has") {
  SearchOptions options;
  SearchProgress last;
  options.progress = [&](const SearchProgress &progress) { last = progress; };
  options.limits.cancelled = [&] { return last.lowerBound >= 2; };
  const SearchResult result = search(longLine(20, Dir::E), longLine(20, Dir::NE), options);
  CHECK(result.end == SearchEnd::Cancelled);
  CHECK(result.lowerBound >= 2);
  CHECK(!result.optimal);
}

TEST_CASE_METHOD(Structures, "Ctrl-C ends the command with the bound") {
  // The signal is sent once the command has put its own handler in place.
  const auto former = std::signal(SIGINT, SIG_DFL);
  std::jthread user([](const std::stop_token &stop) {
    for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(20)))
      if (struct sigaction action{};
          sigaction(SIGINT, nullptr, &action) == 0 && action.sa_handler != SIG_DFL)
        return void(std::raise(SIGINT));
  });
  CHECK_THAT(json({"row.amb", "column.amb", "-D", "l=20"}, 3), Contains(R"("search":"cancelled")"));
  user = {};
  std::signal(SIGINT, former);
}

TEST_CASE_METHOD(Structures, "a refutation passes a separate checker") {
  CHECK_THAT(search({"row.amb", "column.amb", "--refutation", "why"}).out,
             Contains("refutation: of 3 rounds, in `why.cnf` and `why.drat`"));
  CHECK(refutes(read("why.cnf"), read("why.drat")));
  CHECK(!refutes(read("why.cnf"), "0\n"));
  CHECK(search({"flat.amb", "steep.amb", "--max-rounds", "1", "--refutation", "one"}).status == 1);
  CHECK(refutes(read("one.cnf"), read("one.drat")));
  CHECK_THAT(search({"line.txt", "line.txt", "--refutation", "zero"}).out, Contains("not written"));
  CHECK(!has("zero.cnf"));
}

TEST_CASE_METHOD(Structures, "what does not fit is refused") {
  write("lifted.amb", "structure {\n  for i in 0..3 { amoebot (2 * i, 5) toward E }\n}\n");
  write("posted.amb", worm(4, "  object post = [(-1, 0)]\n"));
  write("pushed.amb", "structure {\n  amoebot (0, 0)\n  object load = [(1, 0)]\n}\n"
                      "round {\n  anchor (0, 0)\n  expand (0, 0) toward E\n}\n");
  const std::pair<std::vector<std::string>, const char *> cases[]{
      {{"line.txt"}, "a search needs two"},
      {{"line.txt", "flat.amb"}, "the start has 6 amoebots and the goal has 2"},
      {{"line.txt", "triangle.txt", "--fixed"}, "`--fixed` needs something that rests"},
      {{"line.txt", "triangle.txt", "--rest", "9,9"}, "no amoebot of the start lies on (9, 9)"},
      {{"line.txt", "triangle.txt", "--rest", "5,0"}, "the goal does not have it there"},
      {{"line.txt", "triangle.txt", "--rest", "5"}, "`--rest` cannot be `5`"},
      {{"line.txt", "triangle.txt", "--time", "soon"}, "`--time` takes a number"},
      {{"line.txt", "triangle.txt", "--time", "nan"}, "`--time` takes a number"},
      {{"line.txt", "triangle.txt", "--max-rounds", "1001"}, "--max-rounds"},
      {{"line.txt", "triangle.txt", "-D", "l=2"}, "`-D` sets a parameter of a script"},
      {{"line.txt", "triangle.txt", "-o", "move.svg"}, "a trace or a script"},
      {{"flat.amb", "steep.amb", "-o", "steep.amb"}, "steep.amb"},
      {{"worm.amb", "lifted.amb"}, "the goal is not valid among"},
      {{"worm.amb", "posted.amb"}, "all objects stay"},
      {{"pushed.amb"}, "all objects stay"},
      {{"-", "-"}, "only one of them"}};
  for (const auto &[words, message] : cases) {
    const CommandResult result = search(words);
    CHECK_THAT(result.err, Contains(message));
    CHECK(result.status == 2);
  }
}

} // namespace amb::test
