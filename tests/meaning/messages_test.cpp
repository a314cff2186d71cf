// What an invalid round tells its author.
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

namespace amb::test {
namespace {

using Catch::Contains;

std::string complaintAbout(const std::string &script) {
  const CommandResult result = runAmb({"check", "-"}, script);
  CHECK(result.status == 1);
  return result.err;
}

} // namespace

TEST_CASE("two claims name both branches, with their loop values and their calls") {
  const std::string said = complaintAbout(R"(
    move reach(x: int, d: dir) { round auto { put (x / 2, 0) on (x / 2, 0) toward d } }
    move up(x: int) { reach(x, NE) }
    move down(x: int) { reach(x, SW) }
    structure { for x in 0..4 { amoebot (x, 0) } }
    parallel for x in [0, 4, 5] { if x == 4 { up(x) } else { down(x) } }
  )");
  CHECK_THAT(said, Contains("[two-claims]") && Contains("`x = 4`") && Contains("`x = 5`"));
  CHECK_THAT(said, Contains("`up` is called here") && Contains("`down` is called here"));
  CHECK_THAT(said, !Contains("`x = 0`"));
}

TEST_CASE("a wait is offered only if it mends the conflict") {
  const std::string start = R"(
    structure { for x in 0..2 { amoebot (x, 0) } }
    parallel {
      sequence {
        round { expand (0, 0) toward NE }
  )";
  const std::string end = "}\nround { expand (1, 0) toward NW }\n}\n";
  CHECK_THAT(complaintAbout(start + "round { }\nround auto { put (0, 0) on (0, 0) }" + end),
             Contains("waits 2 rounds"));
  CHECK_THAT(complaintAbout(start + end), Contains("[collision]") && !Contains("waits"));
}

TEST_CASE("a torn bond names the claims on both ends, and how these move") {
  CHECK_THAT(complaintAbout(R"(
    structure { for x in 0..3 { amoebot (x, 0) } }
    round auto {
      put (0, 0) on (0, 0) toward E
      shift [(1, 0), (2, 0)] by (2, 0)
    }
  )"),
             Contains("put (0, 0)") && Contains("shift [") && Contains("by (1, 0)") &&
                 Contains("by (2, 0)"));
}

TEST_CASE("a conflict of many bonds points to rounds by outcome") {
  CHECK_THAT(complaintAbout(R"(
    structure { for p in box((0, 0), 5, 10) { amoebot (2 * p.x, p.y) toward E } }
    round { contract amoebots() }
  )"),
             Contains("help:") && Contains("`round auto`"));
}

TEST_CASE("the repair of a move holds for every call, unless an earlier call was valid") {
  const std::string start = R"(
    move pull(p: node) { round { contract p } }
    structure {
      amoebot (0, 0) toward E
      amoebot (0, 1)
      amoebot (2, 0) toward E
    }
  )";
  CHECK_THAT(complaintAbout(start + "round { }\npull((0, 0))"),
             Contains("release (") && !Contains("if rounds()"));
  CHECK_THAT(complaintAbout(start + "pull((2, 0))\npull((0, 0))"), Contains("if rounds() == 1"));
}

TEST_CASE("a figure that depends on the frame comes with a warning") {
  const auto warnings = [](const std::string &first, const std::string &axes) {
    const std::string script =
        "import std.rhombus\n" + first + "\nin frame((0, 0), " + axes + R"() {
      structure { rhombi(4, "# #") }
      contract_module(cell(4, 1, 0), W)
    })";
    const CommandResult result = runAmb({"run", "-", "--stability"}, script);
    CHECK(result.status == 0);
    return result.err;
  };
  CHECK_THAT(warnings("", "W, SW"), Contains("[frame-dependent]"));
  CHECK(warnings("", "E, NE").empty());
  CHECK(warnings("keep_by_frame()", "W, SW").empty());
}

} // namespace amb::test
