// The benchmark: prints ratios from one run next to their targets. See docs/performance.md.
#include "tools/dev/bench/bench.h"
#include "tools/dev/bench/yardstick.h"

#include <fmt/core.h>

#include <algorithm>

using namespace amb::bench;

namespace {

void printUsage(std::FILE *file) {
  fmt::print(file, "usage: amb-bench [--cpu] [--trial] [SECTION...]\n\n"
                   "Runs the named sections, or all. Exits with 1 if a target is missed.\n"
                   "--cpu takes processor time for the wall clock, which suits a busy machine.\n"
                   "--trial runs them at tiny sizes, only to see that they work.\n\n");
  for (const Section &section : sections())
    fmt::print(file, "  {:<11}{}\n", section.name, section.title);
}

int run(Words names) {
  if (names.size() == 4 && names[0] == "--yardstick") {
    const int width = std::max(1, std::stoi(names[2])), height = std::max(1, std::stoi(names[3]));
    fmt::print("{}\n", timeYardstick(width, height, names[1] == "cpu"));
    return 0;
  }
  const bool trial = std::erase(names, "--trial") > 0, cpu = std::erase(names, "--cpu") > 0;
  for (const std::string &name : names) {
    if (std::ranges::count(sections(), name, &Section::name) == 0) {
      printUsage(name == "--help" ? stdout : stderr);
      return name == "--help" ? 0 : 2;
    }
  }

  Bench bench(trial, cpu);
  for (const Section &section : sections()) {
    if (!names.empty() && std::ranges::count(names, section.name) == 0)
      continue;
    fmt::print("{}: {}\n", section.name, section.title);
    section.run(bench);
  }
  return bench.numMissed() > 0 ? 1 : 0;
}

} // namespace

int main(int count, char **arguments) {
  try {
    return run({arguments + 1, arguments + count});
  } catch (const std::exception &error) {
    std::fprintf(stderr, "amb-bench: %s\n", error.what());
    return 2;
  }
}
