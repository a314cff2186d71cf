// What the sections of the benchmark measure with, and report to.
#pragma once

#include "tools/dev/bench/process.h"

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string_view>

namespace amb::bench {

using Words = std::vector<std::string>;

struct Knob {
  std::string_view name;
  std::int64_t value;
};

/// `run WORKLOAD.amb -D …`, and then `more`.
Words runOf(std::string_view workload, const std::vector<Knob> &parameters, const Words &more = {});

class Bench {
public:
  /// With `trial`, sizes are tiny: it shows that every workload runs, and the figures mean nothing.
  /// With `cpu`, all times are processor times.
  Bench(bool trial, bool cpu);
  Bench(const Bench &) = delete;
  Bench &operator=(const Bench &) = delete;
  ~Bench();

  std::int32_t size(std::int32_t full, std::int32_t tiny) const { return trial_ ? tiny : full; }
  /// A path in a temporary folder.
  std::string path(std::string_view name) const;

  /// The cost of `amb` with these arguments and `--json`: the least of `tries`. It is measured only
  /// once for all sections.
  Cost amb(const Words &arguments, int tries = 3);
  Cost program(const Words &command, int tries);
  /// The number in the field `name` of that run's verdict.
  double count(const Words &arguments, std::string_view name);
  /// The seconds of the yardstick for that many nodes.
  double yardstick(std::int32_t width, std::int32_t height);

  /// Prints a figure, with the most that it may be, and the measurements behind it.
  void report(const std::string &what, double figure, std::optional<double> target,
              const std::string &detail);
  int numMissed() const { return trial_ ? 0 : numMissed_; }

private:
  struct Result {
    Cost cost;
    std::string verdict;
  };

  std::string lastOutput() const;

  bool trial_, cpu_;
  std::string folder_;
  std::map<Words, Result> results_;
  std::map<std::pair<std::int32_t, std::int32_t>, double> yardsticks_;
  int numMissed_ = 0;
};

struct Section {
  std::string_view name, title;
  void (*run)(Bench &);
};

std::span<const Section> sections();

} // namespace amb::bench
