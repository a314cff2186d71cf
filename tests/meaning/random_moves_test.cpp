// Random slides, rotations and tunnels, held against a model that knows only cells.
#include "tests/meaning/cell_model.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace amb::test {
namespace {

bool areDisjoint(const CellMove &a, const CellMove &b) {
  Cells all{a.from, a.to, b.from, b.to};
  all.insert(a.helpers.begin(), a.helpers.end());
  all.insert(b.helpers.begin(), b.helpers.end());
  return all.size() == 4 + a.helpers.size() + b.helpers.size();
}

/// Up to `count` moves on disjoint cells, of which any two are legal in either order, and all are
/// legal in this one.
std::vector<CellMove> anyBatch(CellDice &dice, const Cells &cells, std::size_t count) {
  std::vector<CellMove> moves;
  Cells last = cells;
  for (std::size_t tries = 0; tries < 10 * count && moves.size() < count; ++tries) {
    const CellMove move = dice.anyMove(cells);
    const auto commutes = [&](const CellMove &other) {
      return areDisjoint(move, other) && isLegal(after(cells, move), other) &&
             isLegal(after(cells, other), move);
    };
    if (!std::ranges::all_of(moves, commutes) || !isLegal(last, move))
      continue;
    moves.push_back(move);
    last = after(last, move);
  }
  return moves;
}

/// The moves as one, and the claim on their result. It changes `cells` to that.
std::string asOneMove(const std::vector<CellMove> &moves, Cells &cells, const char *options) {
  std::string movers, paths, sides;
  for (const CellMove &move : moves) {
    const char *comma = movers.empty() ? "" : ", ";
    movers += comma + cellOf(move.from);
    paths += comma + pathOf(move);
    sides += fmt::format("{}{}", comma, nameOf(move.over));
    cells = after(cells, move);
  }
  return fmt::format("relocate([{}], [{}], over: [{}]{})\nexpect occupied() == cells(l, {})\n",
                     movers, paths, sides, options, listOf(cells));
}

struct Pair {
  /// A script up to its first move.
  std::string start;
  Cells cells;
  std::vector<CellMove> moves;
};

Pair anyPair(unsigned seed) {
  CellDice dice(seed);
  Pair pair;
  while (pair.moves.size() < 2) {
    pair.cells = dice.anyShape(6 + dice.below(10));
    pair.moves = anyBatch(dice, pair.cells, 2);
  }
  pair.start = fmt::format("let l = {}\nstructure {{\n", 2 + seed % 2 * 2);
  for (const Node cell : pair.cells)
    pair.start +=
        fmt::format("place oriented({}, {})\n", cellOf(cell), dice.below(2) == 0 ? "E" : "NE");
  pair.start += "}\n";
  return pair;
}

CommandResult checkInParallel(const Pair &pair, const std::array<int, 2> &waits) {
  std::string script = "import std.rhombus\n" + pair.start + "parallel for i in 0..2 {\n";
  for (std::size_t i = 0; i < 2; ++i)
    script += fmt::format("if i == {} {{\nrepeat {} {{ round {{ }} }}\n{}\n}}\n", i, waits[i],
                          pair.moves[i].call);
  script += fmt::format("}}\nexpect occupied() == cells(l, {})\n",
                        listOf(after(after(pair.cells, pair.moves[0]), pair.moves[1])));
  return runAmb({"check", "-"}, script);
}

void checkPairsInParallel(unsigned count) {
  unsigned numOffers = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    const Pair pair = anyPair(seed);
    const CommandResult result = checkInParallel(pair, {0, 0});
    if (result.status == 0)
      continue;
    INFO("seed " << seed << "\n" << result.err);
    for (const CellMove &move : pair.moves)
      CHECK_THAT(result.err, Catch::Contains(move.call));
    CHECK_THAT(result.err, Catch::Contains("`i = 0`") && Catch::Contains("`i = 1`"));
    const std::size_t offer = result.err.find("` waits ");
    REQUIRE(offer != std::string::npos);
    std::array<int, 2> waits{};
    waits[result.err[offer - 1] == '1' ? 1 : 0] = std::stoi(result.err.substr(offer + 8));
    CHECK(checkInParallel(pair, waits).status == 0);
    ++numOffers;
  }
  CHECK(numOffers > count / 100);
}

} // namespace

TEST_CASE("400 pairs of moves on disjoint cells are valid as one move on a list") {
  std::string script = "import std.rhombus\n";
  for (unsigned seed = 0; seed < 400; ++seed) {
    Pair pair = anyPair(seed);
    const char *options = std::array{"", ", stable: true", ", fast: true"}[seed % 3];
    script += fmt::format("test \"{}\" {{\n{}{}}}\n", seed, pair.start,
                          asOneMove(pair.moves, pair.cells, options));
  }
  const CommandResult result = runAmb({"test", "-", "--verify"}, script);
  INFO(result.err);
  CHECK(result.status == 0);
}

TEST_CASE("in parallel such a pair is valid, or both are named, with a wait that mends it") {
  checkPairsInParallel(100);
}

TEST_CASE("the same for 400 pairs", "[.long]") { checkPairsInParallel(400); }

TEST_CASE("random moves, alone and on lists, match the cells, and reverse restores the start") {
  const unsigned seed = GENERATE(range(0U, 8U));
  CellDice dice(seed);
  Cells cells = dice.anyShape(24);
  std::string script =
      fmt::format("import std.rhombus\nlet l = {}\ntest \"walk\" {{ in frames()[{}] {{\n"
                  "let start = {}\nstructure {{ rhombi(l, start) }}\n"
                  "let places = [a.node for a in amoebots()]\n"
                  "let members = [a for a in amoebots()]\nrecord trip {{\n",
                  2 + seed % 4 * 2, seed * 5 % 24, listOf(cells));
  std::size_t numOnLists = 0;
  for (int i = 0; i < 100; ++i) {
    const CellMove move = dice.anyMove(cells);
    cells = after(cells, move);
    script += fmt::format("{}\nexpect occupied() == cells(l, {})\n", move.call, listOf(cells));
    if (i % 4 != 0)
      continue;
    const std::vector<CellMove> batch = anyBatch(dice, cells, 5);
    numOnLists += batch.size();
    script += asOneMove(batch, cells, i % 8 == 0 ? "" : ", fast: true");
  }
  script += "}\nreverse trip\nexpect all([holds(m) for m in cells(l, start)])\n"
            "expect [a.node for a in members] == places\n} }\n";
  const CommandResult result = runAmb({"test", "-", "--verify"}, script);
  INFO("seed " << seed << "\n" << result.err);
  CHECK(result.status == 0);
  CHECK(numOnLists > 50);
}

} // namespace amb::test
