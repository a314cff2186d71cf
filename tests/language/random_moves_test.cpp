// Random slides, rotations and tunnels, held against a model that knows only cells.
#include "amb/grid.h"
#include "runtime/support/text.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <random>
#include <set>

namespace amb::test {
namespace {

using Cells = std::set<Node>;

/// Counter-clockwise.
constexpr std::array<Dir, 4> kSides{Dir::E, Dir::NE, Dir::W, Dir::SW};

bool connected(const Cells &cells) {
  std::vector<Node> queue{*cells.begin()};
  Cells seen{queue[0]};
  for (std::size_t next = 0; next < queue.size(); ++next)
    for (const Dir side : kSides)
      if (const Node cell = queue[next] + step(side);
          cells.contains(cell) && seen.insert(cell).second)
        queue.push_back(cell);
  return seen.size() == cells.size();
}

std::string listOf(const Cells &cells) {
  std::string text;
  for (const Node cell : cells)
    text += (text.empty() ? "" : ", ") + toText(cell);
  return "[" + text + "]";
}

std::string cellOf(Node cell) { return fmt::format("cell(l, {}, {})", cell.x, cell.y); }

struct Move {
  std::string call;
  Node from, to;
  bool isTunnel = false;
};

class Walk {
public:
  explicit Walk(unsigned seed) : random_(seed) {
    while (cells.size() < 24)
      cells.insert(anyCell() + step(kSides[below(4)]));
  }

  Cells cells{Node{}};
  int numParallel = 0, numTunnels = 0;

  /// One legal move, or two at once, and the claim on their result.
  std::string next() {
    std::optional<Move> first, second;
    while (!first)
      first = tryMove();
    for (int tries = 0; tries < 10 && !first->isTunnel && !(second && independent(*first, *second));
         ++tries)
      second = tryMove();
    std::string text = first->call;
    if (second && independent(*first, *second)) {
      text = fmt::format("parallel {{\n{}\n{}\n}}", text, second->call);
      apply(*second);
      ++numParallel;
    }
    apply(*first);
    return fmt::format("{}\nexpect occupied() == cells(l, {})\n", text, listOf(cells));
  }

private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  Node anyCell() { return *std::next(cells.begin(), std::ptrdiff_t(below(cells.size()))); }

  Cells without(std::initializer_list<Node> gone) const {
    Cells rest = cells;
    for (const Node cell : gone)
      rest.erase(cell);
    return rest;
  }

  void apply(const Move &move) {
    cells.erase(move.from);
    cells.insert(move.to);
    numTunnels += int(move.isTunnel);
  }

  /// Far enough apart to share no module, and neither is needed to connect the rest.
  bool independent(const Move &a, const Move &b) const {
    const Node gap = a.from - b.from;
    return !b.isTunnel && std::max(std::abs(gap.x), std::abs(gap.y)) > 2 &&
           connected(without({a.from, b.from}));
  }

  std::optional<Move> tryMove() {
    const Node mover = anyCell();
    if (!connected(without({mover})))
      return std::nullopt;
    const std::size_t side = below(4), turn = below(2) == 0 ? 1 : 3;
    const Node near = mover + step(kSides[side]);
    const Dir onward = kSides[(side + turn) % 4];
    const char *stable = below(4) == 0 ? "true" : "false";
    const std::size_t kind = below(5);
    if (!cells.contains(near))
      return std::nullopt;
    if (kind < 2 && cells.contains(near + step(onward)) && !cells.contains(mover + step(onward)))
      return Move{fmt::format("slide({}, {}, {})", cellOf(mover), nameOf(onward), stable), mover,
                  mover + step(onward)};
    if (kind >= 2 && kind < 4 && !cells.contains(near + step(onward)))
      return Move{fmt::format("rotate({}, {}, {}, {})", cellOf(mover),
                              turn == 1 ? "clockwise" : "counterclockwise", cellOf(near), stable),
                  mover, near + step(onward)};
    return kind == 4 ? tryTunnel(mover, kSides[side], stable) : std::nullopt;
  }

  std::optional<Move> tryTunnel(Node mover, Dir dir, const char *stable) {
    Cells visited{mover};
    std::string path(nameOf(dir));
    Node at = mover + step(dir);
    while (cells.contains(at)) {
      if (!visited.insert(at).second)
        return std::nullopt;
      dir = below(2) == 0 ? dir : kSides[below(4)];
      path += fmt::format(", {}", nameOf(dir));
      at = at + step(dir);
    }
    return Move{fmt::format("tunnel({}, [{}], {})", cellOf(mover), path, stable), mover, at, true};
  }

  std::mt19937 random_;
};

} // namespace

TEST_CASE("200 random moves match the cells of a plain model, and reverse restores the start") {
  const unsigned seed = GENERATE(range(0U, 8U));
  Walk walk(seed);
  std::string script =
      fmt::format("import std.rhombus\nlet l = {}\ntest \"walk\" {{ in frames()[{}] {{\n"
                  "let start = {}\nstructure {{ rhombi(l, start) }}\n"
                  "let places = [a.node for a in amoebots()]\n"
                  "let members = [a for a in amoebots()]\nrecord trip {{\n",
                  2 + seed % 4 * 2, seed * 5 % 24, listOf(walk.cells));
  for (int i = 0; i < 200; ++i)
    script += walk.next();
  script += "}\nlet out = rounds()\nreverse trip\nexpect rounds() == 2 * out\n"
            "expect all([holds(m) for m in cells(l, start)])\n"
            "expect [a.node for a in members] == places\n} }\n";
  const CommandResult result = runAmb({"test", "-", "--verify"}, script);
  INFO("seed " << seed << "\n" << result.err);
  CHECK(result.status == 0);
  CHECK(walk.numParallel > 5);
  CHECK(walk.numTunnels > 5);
}

} // namespace amb::test
