#include "tools/dev/bench/bench.h"
#include "tools/dev/survey/structures.h"

#include <fmt/core.h>

#include <cmath>
#include <fstream>

namespace amb::bench {
namespace {

/// Of each workload with `strides = 3`.
constexpr double kNumRounds = 6;

/// A workload at one size, with its most nodes at any time, as the yardstick lays them out.
struct Job {
  std::string_view name;
  Knob size;
  std::int32_t width, height;

  Words run(const Words &more = {}) const { return runOf(name, {size}, more); }
  double numNodes() const { return double(width) * height; }
};

Job squareJob(std::string_view name, std::int32_t side) { return {name, {"l", side}, side, side}; }
/// Two nodes for each amoebot, and five of the floor.
Job crawlerJob(std::int32_t count) { return {"crawler", {"n", count}, 7 * count, 1}; }
Job staircaseJob(std::int32_t count) { return {"staircase", {"n", count}, 2 * count, 1}; }

/// The three main workloads at 10^6 amoebots, or at a tenth of that.
std::vector<Job> mainJobs(const Bench &bench, bool tenth = false) {
  const std::int32_t side = bench.size(tenth ? 448 : 1414, 8);
  return {squareJob("block", side), squareJob("drawers", side),
          crawlerJob(bench.size(tenth ? 100'000 : 1'000'000, 8))};
}

/// Reports `seconds / base`.
void compare(Bench &bench, const std::string &what, double seconds, double base,
             std::optional<double> target) {
  bench.report(what, seconds / base, target, fmt::format("{:.3g} s / {:.3g} s", seconds, base));
}

void reportRound(Bench &bench, const Job &job, double target) {
  const Cost cost = bench.amb(job.run());
  compare(bench, fmt::format("{}: round / yardstick", job.name), cost.seconds / kNumRounds,
          bench.yardstick(job.width, job.height), target);
  bench.report(fmt::format("{}: bytes per node", job.name), cost.bytes / job.numNodes(), 250,
               fmt::format("{:.0f} MB", cost.bytes / 1e6));
}

void reportTenfold(Bench &bench, std::string_view what, const Cost &large, const Cost &small) {
  compare(bench, fmt::format("{}: time", what), large.seconds, small.seconds, 15);
  bench.report(fmt::format("{}: memory", what), large.bytes / small.bytes, 15,
               fmt::format("{:.0f} MB / {:.0f} MB", large.bytes / 1e6, small.bytes / 1e6));
}

void measureRounds(Bench &bench) {
  for (const Job &job : mainJobs(bench))
    reportRound(bench, job, 1);
}

void measureScaling(Bench &bench) {
  const std::vector<Job> large = mainJobs(bench), small = mainJobs(bench, true);
  for (std::size_t index = 0; index < large.size(); ++index)
    reportTenfold(bench, large[index].name, bench.amb(large[index].run()),
                  bench.amb(small[index].run()));
}

void measureHuge(Bench &bench) {
  reportTenfold(bench, "block", bench.amb(squareJob("block", bench.size(4472, 16)).run(), 1),
                bench.amb(mainJobs(bench)[0].run()));
}

void measureLong(Bench &bench) {
  const auto costOf = [&](std::int32_t numRounds) {
    return bench.amb(runOf("block", {{"l", 8}, {"strides", numRounds / 2}}));
  };
  reportTenfold(bench, "block at l = 8", costOf(bench.size(100'000, 20)),
                costOf(bench.size(10'000, 2)));
}

void measureDiagonal(Bench &bench) {
  const Job large = staircaseJob(bench.size(1'000'000, 80));
  reportRound(bench, large, 3);
  reportTenfold(bench, "staircase / a tenth of it", bench.amb(large.run()),
                bench.amb(staircaseJob(bench.size(100'000, 8)).run()));
}

void measureStart(Bench &bench) {
  constexpr int kTries = 100;
  const double empty = bench.program({"/bin/true"}, kTries).seconds;
  compare(bench, "core script / empty process", bench.amb(runOf("crawler", {}), kTries).seconds,
          empty, 20);
  compare(bench, "script with std.rhombus / empty process",
          bench.amb(runOf("slides", {{"side", 3}}), kTries).seconds, empty, 20);
}

void measureScripts(Bench &bench) {
  constexpr int kTries = 100;
  const auto checking = [&](Words run) {
    run[0] = "check";
    return bench.amb(run, kTries).seconds;
  };
  compare(bench, "check with std.hexagon / with no import", checking(runOf("pivot", {})),
          checking(runOf("crawler", {})), 2);
  const std::int32_t side = bench.size(34, 4);
  compare(
      bench, "searches / the same in Python",
      bench.amb(runOf("searches", {{"side", side}})).seconds,
      bench
          .program({"/usr/bin/env", "python3", AMB_WORKLOADS "/searches.py", std::to_string(side)},
                   3)
          .seconds,
      0.33);
}

void measureTraces(Bench &bench) {
  for (const Job &job : mainJobs(bench)) {
    const double plain = bench.amb(job.run()).seconds;
    for (const std::string_view ending : {".jsonl.zst", ".jsonl"}) {
      const std::string trace = bench.path(fmt::format("trace{}", ending));
      compare(bench, fmt::format("{}: run -o {} / run", job.name, ending),
              bench.amb(job.run({"-o", trace})).seconds, plain, 2);
    }
    compare(bench, fmt::format("{}: verify / run", job.name),
            bench.program({AMB_PROGRAM, "verify", bench.path("trace.jsonl")}, 2).seconds, plain, 5);
  }
}

void measureLocal(Bench &bench) {
  // Both are differences between a longer and a shorter run, which leaves out the start.
  const std::int32_t numTrips = bench.size(500, 1), numStrides = bench.size(10, 1);
  const auto slides = [&](std::int32_t trips) {
    return bench.amb(runOf("slides", {{"side", bench.size(56, 3)}, {"trips", trips}})).seconds;
  };
  const auto strides = [&](std::int32_t count) {
    return bench.amb(runOf("block", {{"l", bench.size(448, 8)}, {"strides", count}})).seconds;
  };
  compare(bench, "slide / round in which all move",
          (slides(numTrips + 1) - slides(1)) / (2 * numTrips),
          (strides(numStrides + 1) - strides(1)) / (2 * numStrides), 0.05);
}

void measureRestingStability(Bench &bench) {
  // The JSON would list every node of every cut, so this is the text.
  const auto measured = [&](std::int32_t steps) {
    Words run =
        runOf("promenade", {{"steps", steps}, {"rows", bench.size(30, 1)}}, {"--stability"});
    run.insert(run.begin(), AMB_PROGRAM);
    return bench.program(run, 5).seconds;
  };
  compare(bench, "run --stability: 200 rounds / 4 rounds", measured(bench.size(100, 3)),
          measured(2), 10);
}

void measureResting(Bench &bench) {
  const std::string trace = bench.path("resting.jsonl");
  const Words run =
      runOf("slides", {{"side", bench.size(56, 3)}, {"trips", bench.size(50, 1)}}, {"-o", trace});
  const double written = bench.amb(run, 5).seconds;
  const auto report = [&](Words command, double target) {
    const std::string what = command[0] + " / run -o";
    command.insert(command.begin(), AMB_PROGRAM);
    compare(bench, what, bench.program(command, 5).seconds, written, target);
  };
  report({"verify", trace}, 15);
  report({"reverse", trace, "-o", bench.path("back.jsonl")}, 5);
  report({"render", trace, "-o", bench.path("resting.html")}, 5);
  measureRestingStability(bench);
}

void measurePython(Bench &bench) {
  if (std::string_view(AMB_PYTHON).empty())
    return;
  const auto seconds = [&](const char *job, std::int64_t size) {
    return bench
        .program({AMB_PYTHON, "-B", (AMB_WORKLOADS "/from_python.py"), AMB_PACKAGES, job,
                  std::to_string(size)},
                 bench.size(3, 1))
        .seconds;
  };
  const Job job = mainJobs(bench)[0];
  const double start = seconds("empty", 0), command = bench.amb(job.run()).seconds;
  compare(bench, "amb.run / the command", seconds("run", job.size.value) - start, command, 1.1);
  compare(bench, "all of amb.frames / the command", seconds("frames", job.size.value) - start,
          command, 1.5);
  compare(bench, "play on 10 amoebots / an empty call",
          seconds("play", bench.size(500'000, 2)) - start,
          (seconds("empty", bench.size(5'000'000, 20)) - start) / 10, 30);
}

void measureSliding(Bench &bench) {
  const auto costsAt = [&](std::int32_t count) {
    const std::string trace = bench.path("rails.jsonl");
    const Cost run = bench.amb(runOf("rails", {{"n", count}}));
    bench.amb(runOf("rails", {{"n", count}}, {"-o", trace}), 1);
    return std::pair(run, bench.program({AMB_PROGRAM, "verify", trace}, 2));
  };
  const auto large = costsAt(bench.size(100'000, 40)), small = costsAt(bench.size(10'000, 4));
  reportTenfold(bench, "rails, run", large.first, small.first);
  reportTenfold(bench, "rails, verify", large.second, small.second);
}

void measureOutcome(Bench &bench) {
  const Job written = mainJobs(bench)[0];
  compare(bench, "block: by outcome / written out",
          bench.amb(runOf("block_auto", {written.size})).seconds, bench.amb(written.run()).seconds,
          2);
}

void measureStability(Bench &bench) {
  const Job large = mainJobs(bench)[0];
  const Words exact = runOf("block", {{"l", bench.size(100, 8)}, {"strides", 1}}, {"--stability"});
  compare(bench, "block at l = 100 / yardstick at 1414 x 1414", bench.amb(exact).seconds,
          bench.yardstick(large.width, large.height), 20);
  for (const Job &job : mainJobs(bench))
    compare(bench, fmt::format("{}: run --stability / run", job.name),
            bench.amb(job.run({"--stability"}), 1).seconds, bench.amb(job.run()).seconds, 20);
}

/// Runs whose rounds differ from each other, at two sizes. `runAt` gives the arguments for a size.
template <typename RunAt>
void reportMixed(Bench &bench, std::string_view name, RunAt runAt, std::int32_t largeSize,
                 std::int32_t smallSize) {
  const auto roundOf = [&](const Words &run) {
    return bench.amb(run, 1).seconds / bench.count(run, "rounds");
  };
  const Words large = runAt(largeSize), small = runAt(smallSize);
  const auto side = std::int32_t(std::sqrt(2 * bench.count(large, "amoebots")));
  compare(bench, fmt::format("{}: round / yardstick", name), roundOf(large),
          bench.yardstick(side, side), std::nullopt);
  compare(bench, fmt::format("{}: round / round at a tenth", name), roundOf(large), roundOf(small),
          15);
}

void measureMillipede(Bench &bench) {
  const auto runAt = [](std::int32_t numLegs) { return runOf("millipede", {{"legs", numLegs}}); };
  reportMixed(bench, "millipede", runAt, bench.size(2600, 4), bench.size(260, 4));
}

/// A file with the picture of `width` × `height` modules.
std::string writeBlock(const Bench &bench, std::int32_t width, std::int32_t height) {
  std::string path = bench.path(fmt::format("{}x{}.txt", width, height));
  std::ofstream file(path);
  for (std::int32_t row = 0; row < height; ++row)
    file << std::string(std::size_t(width), '#') << '\n';
  return path;
}

void measurePlan(Bench &bench) {
  const auto runAt = [&](std::int32_t side) {
    return Words{"plan", writeBlock(bench, side * side, 1), writeBlock(bench, side, side)};
  };
  reportMixed(bench, "line to square", runAt, bench.size(176, 3), bench.size(56, 2));
}

/// The plan from a structure to its turn by 60°.
Words planToTurn(const Bench &bench, std::string_view name, const survey::Shape &nodes) {
  Words words{"plan", "--modules", "none"};
  for (const int sixths : {0, 1}) {
    words.push_back(bench.path(fmt::format("{}{}-{}.csv", name, nodes.size(), sixths)));
    std::ofstream file(words.back());
    for (const Node node : survey::turnedBy(nodes, sixths))
      file << node.x << ',' << node.y << '\n';
  }
  return words;
}

void measurePlain(Bench &bench) {
  const auto size = std::size_t(bench.size(10'000, 12));
  const std::string trace = bench.path("plain.jsonl");
  for (const auto &[name, nodes] : {std::pair("tripod", survey::tripod(size)),
                                    {"ring", survey::ring(size)},
                                    {"tree", survey::tree(size, 1)},
                                    {"comb", survey::comb(size)}}) {
    Words plan = planToTurn(bench, name, nodes);
    plan.insert(plan.end(), {"-o", trace});
    const double seconds = bench.amb(plan).seconds;
    compare(bench, fmt::format("{}: plan -o / verify", name), seconds,
            bench.program({AMB_PROGRAM, "verify", trace}, 3).seconds, 10);
  }
  const auto bytesAt = [&](std::size_t count) {
    return bench.amb(planToTurn(bench, "tripod", survey::tripod(count)), 1).bytes;
  };
  const double small = bytesAt(size), large = bytesAt(10 * size);
  bench.report("tripod: memory at 10^5 / at 10^4", large / small, 15,
               fmt::format("{:.0f} MB / {:.0f} MB", large / 1e6, small / 1e6));
}

} // namespace

std::span<const Section> sections() {
  static constexpr Section table[] = {
      {"rounds", "one round of 10^6 amoebots, as a sixth of the whole process", measureRounds},
      {"scaling", "10^6 amoebots against 10^5", measureScaling},
      {"huge", "10^7 amoebots against 10^6", measureHuge},
      {"long", "10^5 rounds against 10^4", measureLong},
      {"diagonal", "a thin structure of 10^6 amoebots in a huge bounding box", measureDiagonal},
      {"start", "small scripts", measureStart},
      {"scripts", "the cost of the library at the start, and of an algorithm", measureScripts},
      {"traces", "writing and verifying the trace of 10^6 amoebots", measureTraces},
      {"local", "a slide at l = 8 among 10^5 resting amoebots", measureLocal},
      {"resting", "the trace of 200 rounds of such slides", measureResting},
      {"sliding", "outlines that slide along two slants: 8 * 10^5 amoebots against a tenth",
       measureSliding},
      {"outcome", "rounds by outcome, at 10^6 amoebots", measureOutcome},
      {"stability", "both measures: at 10^4 nodes, and at 10^6 amoebots", measureStability},
      {"python", "the package, less its start: at 10^6 amoebots, and a small round", measurePython},
      {"millipede", "a millipede of 10^6 amoebots", measureMillipede},
      {"plan", "a plan for 31,000 rhombi with l = 8, which are 10^6 amoebots", measurePlan},
      {"plain", "plans for 10^4 plain amoebots", measurePlain},
  };
  return table;
}

} // namespace amb::bench
