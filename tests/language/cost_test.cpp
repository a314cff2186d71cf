// What scripts cost, counted in steps: updates are constant on average, and endless loops are
// named.
#include "compiler/eval/natives.h"
#include "tests/language/scripts.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>
#include <fmt/core.h>

namespace amb::test {

TEST_CASE("a container that is updated 5000 times takes linear time") {
  const std::string start = R"(
    let n = 5000
    fn size(xs: [int]) -> int = len(xs)
    fn pushed(xs: [int], x: int) -> [int] = xs + [x]
    fn marked(r: region, p: node) -> region {
      var own = r
      own |= [p]
      return own
    }
    structure { for x in 0..n { amoebot (x, 0) } }
    var xs = [0]
    var r = line((0, 0), NE, n)
    var g = amoebots()
    var m = {0: [0]}
    var grid = [[0], [0]]
  )";
  for (const char *loop : {
           "for i in 0..n { xs = xs + [size(xs) + len(xs) + last(xs) % 2] }",
           "for i in 0..n { xs += [i, i] }",
           "for i in 0..n { xs = pushed(xs, i) }",
           "xs = 0..n\nfor i in 0..n { xs[i] = xs[i] + size(xs) }",
           "xs = 0..n\nfor i in 0..n { xs += [pop_first(xs)] }",
           "xs = 0..n\nwhile len(xs) > 0 { xs = xs[1..len(xs)] }",
           "for i in 0..n {\nlet row = grid[1]\nexpect len(row) > i\ngrid[1] += [i] }",
           "for i in 0..n { m[0] = m[0] + [len(m[0])] }",
           "for i in 0..n { m[i] = [len(m)] }\nfor i in 0..n { m -= [i] }",
           "for i in 0..n { m = m | {i: [i]} }",
           "for i in 0..n { if (2, i) not in r { r = r | [(2, i)] } }",
           "for i in 0..n { r = [(2, i)] | r }",
           "for i in 0..n { r = marked(r, (2, i)) }",
           "for i in 0..n { r |= hexagon((9, i), 1) - r }",
           "while len(r) > 0 { r = r - [first(r)] }",
           "in frame((0, 0), W, SW) { while len(r) > 0 { r -= [first(r)] } }",
           "g = []\nfor a in amoebots() { if a not in g { g = g | [a] } }",
           "while len(g) > 0 { g -= first(g) }",
       }) {
    INFO(loop);
    CHECK_THAT(errorOf(start + loop, {.steps = 5'000'000}), Catch::Equals(""));
  }
}

TEST_CASE("a loop that comes back to a state is named as endless") {
  const std::string start = R"(
    fn done(i: int) -> bool = i >= 3
    move pulse() {
      round { expand (0, 0) toward E }
      round { contract (0, 0) }
    }
    structure { amoebot (0, 0) }
    var i = 0
    var p = (0, 0)
    var xs = [1]
  )";
  const Limits limits{.steps = 20'000, .rounds = 3000};
  for (const char *loop : {
           "while not done(i) { pulse() }",
           "while p != (1, 1) or len(xs) > 0 { pulse() }",
           "while moved().x < 5 {\npulse()\ni += 1\n}",
           "while not done(i) {\npulse()\ni = 1 - i\nxs += [i]\n}",
           "while true {\npulse()\nif occupied((7, 7)) { break }\n}",
           "while len(xs) > 0 {\npulse()\nxs += [pop_first(xs)]\n}",
           "while rounds() != 2 * 3 + 1 { pulse() }",
           "while 0 <= moves() and i < 3 { pulse() }",
           "parallel { while not done(i) { pulse() } }",
       }) {
    INFO(loop);
    CHECK_THAT(errorOf(start + loop, limits), Catch::StartsWith("limit: this loop never ends"));
  }
  for (const char *loop : {
           "while rounds() < 1000 { pulse() }",
           "while rounds() != 1000 { pulse() }",
           "while rounds() >= i {\npulse()\nif rounds() == 900 { i = 2000 }\n}",
           "while true {\npulse()\ni += 1\nif i == 500 { break }\n}",
           "while not done(p.x) {\npulse()\ni += 1\np = (i / 200, 0)\n}",
           "while free((0, 1)) {\ni += 1\nround { if i == 900 { expand (0, 0) toward NE } }\n}",
           "while len(xs) < 500 {\npulse()\nxs += [1]\n}",
           ("parallel {\nwhile free((0, 1)) { round {} }\n"
            "sequence {\nrepeat 900 { round {} }\nround { expand (0, 0) toward NE }\n}\n}"),
       }) {
    INFO(loop);
    CHECK_THAT(errorOf(start + loop, limits), Catch::Equals(""));
  }
}

TEST_CASE("the clauses of a test run once for all its cases") {
  const CommandResult result = runAmb({"test", "-"}, R"(
    fn noisy(n: int) -> bool {
      print("clause {n}")
      return n != 1
    }
    test "t" for n in 0..3 if noisy(n) for xs in [[n]] { expect xs == [n] }
  )");
  CHECK(result.err == "clause 0\nclause 1\nclause 2\n");
  CHECK_THAT(result.out, Catch::Contains("2 passed, 0 failed"));
}

TEST_CASE("the spanning tree of a larger shape takes no more steps for each module") {
  const TemporaryFolder folder;
  for (const int side : {12, 36}) {
    std::string picture;
    for (int y = 0; y < side; ++y, picture += '\n')
      for (int x = 0; x < side; ++x)
        picture += x % 3 == 1 && y % 3 == 1 ? '.' : '#';
    const CommandResult result = runAmb({"check", "examples/algorithms/spanning_tree.amb", "-Dl=2",
                                         "-Dfile=" + folder.write("shape.txt", picture),
                                         fmt::format("--limit=steps={}", 30'000 * side * side)});
    INFO(result.err);
    CHECK(result.status == 0);
  }
}

TEST_CASE("each built-in has its code, or is an instruction") {
  using enum Builtin;
  for (std::size_t row = 0; row < std::size(kBuiltins); ++row) {
    const auto builtin = Builtin(row);
    INFO(signatureOf(builtin));
    const bool isInstruction =
        builtin <= Not || llvm::is_contained(std::array{Index, Length, Pair, X, Y, AddNodes,
                                                        SubtractNodes, Step, InRegion},
                                             builtin);
    CHECK((eval::allNatives()[row] == nullptr) == isInstruction);
  }
}

} // namespace amb::test
