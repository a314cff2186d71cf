// Whole seeded runs: against the engine, changed in one field, and reversed.
#include "runtime/cross_check/cross_check.h"
#include "runtime/engine/reversal.h"
#include "runtime/trace/printer.h"
#include "runtime/verify/replay.h"
#include "tests/engine/random.h"
#include "tests/support/memory.h"

#include <catch2/catch.hpp>

#include <map>

using namespace amb;

namespace {

struct Trace {
  Layout start;
  std::vector<Round> rounds;
  std::vector<Placement> end;
  std::vector<Node> shifts;
};

void playAll(Run &run, const Trace &trace) {
  bool valid = run.start(trace.start);
  for (const Round &round : trace.rounds)
    valid = valid && run.play(round);
}

std::vector<Node> shiftsOf(const Structure &structure) {
  std::vector<Node> shifts(structure.numObjects());
  for (std::size_t index = 0; index < shifts.size(); ++index)
    shifts[index] = structure.objectShift(ObjectId(index));
  return shifts;
}

std::vector<Placement> canonical(std::vector<Placement> amoebots) {
  for (Placement &amoebot : amoebots)
    amoebot = amoebot.canonical();
  return amoebots;
}

/// The valid ones of some random rounds. Each attempt holds the engine against the verifier.
Trace randomTrace(std::uint64_t seed, int numAttempts) {
  test::Random random(seed);
  Trace trace{test::randomLayout(random, false)};
  for (int attempt = 0; attempt <= numAttempts; ++attempt) {
    CrossCheck crossCheck;
    Run run;
    run.watch(crossCheck);
    playAll(run, trace);
    trace.end = run.structure().layout().amoebots;
    trace.shifts = shiftsOf(run.structure());
    const Round round = test::randomRound(random, run.structure(), random.percent(50));
    if (attempt < numAttempts && run.play(round))
      trace.rounds.push_back(round);
  }
  return trace;
}

std::string engineVerdict(const Trace &trace) {
  Run run;
  playAll(run, trace);
  if (run.conflict())
    return std::string(nameOf(run.conflict()->fault.kind));
  const bool agrees = run.structure().layout().amoebots == canonical(trace.end) &&
                      shiftsOf(run.structure()) == trace.shifts;
  return agrees ? "valid" : "mismatch";
}

std::string fileVerdict(const Trace &trace) {
  test::StringSink sink;
  TracePrinter printer(sink);
  printer.header(trace.start);
  for (const Round &round : trace.rounds)
    printer.round(round);
  printer.end(trace.end, trace.shifts);
  test::StringSource source(sink.bytes);
  TraceReader reader(source, "changed.jsonl");
  const Verdict verdict = verifyTrace(reader).verdict;
  return verdict.valid() ? "valid" : std::string(nameOf(verdict.fault->kind));
}

/// Changes each field of a trace in turn, and calls `judge` while it is changed.
struct Changer {
  std::function<void()> judge;

  template <typename Field> void set(Field &field, Field value) {
    std::swap(field, value);
    judge();
    std::swap(field, value);
  }
  void change(Node &node) {
    set(node.x, node.x + 1);
    set(node.y, node.y - 1);
  }
  void change(Placement &placement) {
    change(placement.node);
    set(placement.toward, placement.toward ? std::nullopt : std::optional(Dir::NE));
    if (placement.toward)
      set(*placement.toward, turned(*placement.toward, 1));
  }
  template <typename Directed> void change(Directed &entry) {
    change(entry.node);
    set(entry.dir, turned(entry.dir, 1));
    if constexpr (std::is_same_v<Directed, Expansion>)
      for (const Dir dir : kDirs)
        set(entry.carried.bits, std::uint8_t(entry.carried.bits ^ 1 << int(dir)));
  }
  void change(Round &round) {
    change(round.anchor);
    change(round.releases);
    change(round.expansions);
    change(round.contractions);
    change(round.handovers);
  }
  template <typename Entry> void change(std::vector<Entry> &entries) {
    for (std::size_t index = 0; index < entries.size(); ++index) {
      change(entries[index]);
      std::vector<Entry> fewer = entries, more = entries;
      fewer.erase(fewer.begin() + index);
      more.push_back(entries[index]);
      set(entries, fewer);
      set(entries, more);
    }
  }
};

} // namespace

TEST_CASE("a trace that is changed in one field stays valid only if it really is") {
  std::map<std::string, int> counts;
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    INFO("seed " << seed);
    Trace trace = randomTrace(seed, 6);
    REQUIRE(fileVerdict(trace) == "valid");
    Changer changer{[&] {
      const std::string verdict = fileVerdict(trace);
      REQUIRE(verdict == engineVerdict(trace));
      ++counts[verdict];
    }};
    changer.change(trace.start.amoebots);
    changer.change(trace.start.objects);
    changer.change(trace.rounds);
    changer.change(trace.end);
    changer.change(trace.shifts);
  }
  for (const char *verdict :
       {"valid", "illegal", "connectivity", "structural", "collision", "mismatch"}) {
    INFO(verdict);
    CHECK(counts[verdict] > 10);
  }
}

TEST_CASE("a reversed run is valid and ends where the run began") {
  int numMixed = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    INFO("seed " << seed);
    const Trace trace = randomTrace(seed, 12);
    for (const Round &round : trace.rounds)
      numMixed += !round.handovers.empty() && !round.expansions.empty() ? 1 : 0;
    Reversal reversal;
    CrossCheck crossCheck;
    Run forward, backward;
    forward.watch(reversal);
    backward.watch(crossCheck);
    playAll(forward, trace);
    reversal.playInto(backward, forward.structure().layout());
    std::vector<Node> shifts = shiftsOf(backward.structure());
    std::ranges::transform(shifts, shifts.begin(), std::negate());
    REQUIRE(backward.structure().layout().amoebots == canonical(trace.start.amoebots));
    REQUIRE(shifts == trace.shifts);
    REQUIRE(backward.verdict().moves == forward.verdict().moves);
  }
  CHECK(numMixed > 10);
}

TEST_CASE("the cross-check notices a difference") {
  Run run;
  run.start({{{{0, 0}}}});
  CrossCheck elsewhere, invalid, valid;
  elsewhere.onLayout({{{{1, 0}}}}, {});
  invalid.onLayout({}, {});
  valid.onLayout({{{{0, 0}}}}, {});
  CHECK_THROWS_WITH(elsewhere.onStart(run.structure()), Catch::Contains("where amoebot 0 is"));
  CHECK_THROWS_WITH(invalid.onStart(run.structure()), Catch::Contains("verifier says illegal"));
  CHECK_THROWS_WITH(valid.onConflict({}), Catch::Contains("verifier says valid"));
}
