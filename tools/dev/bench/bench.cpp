#include "tools/dev/bench/bench.h"

#include <fmt/core.h>

#include <cmath>
#include <filesystem>
#include <fstream>

namespace amb::bench {

Words runOf(std::string_view workload, const std::vector<Knob> &parameters, const Words &more) {
  Words words{"run", fmt::format("{}/{}.amb", AMB_WORKLOADS, workload)};
  for (const auto &[name, value] : parameters)
    words.insert(words.end(), {"-D", fmt::format("{}={}", name, value)});
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

Bench::Bench(bool trial, bool cpu)
    : trial_(trial), cpu_(cpu),
      folder_(std::filesystem::temp_directory_path() / "amb-bench-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr)
    throw std::runtime_error("cannot make the folder " + folder_);
}

Bench::~Bench() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Bench::path(std::string_view name) const { return fmt::format("{}/{}", folder_, name); }

Cost Bench::amb(const Words &arguments, int tries) {
  if (const auto known = results_.find(arguments); known != results_.end())
    return known->second.cost;
  Words command = arguments;
  command.insert(command.begin(), AMB_PROGRAM);
  command.emplace_back("--json");
  const Cost cost = program(command, tries);
  results_[arguments] = {cost, lastOutput()};
  return cost;
}

Cost Bench::program(const Words &command, int tries) {
  Cost least{HUGE_VAL, HUGE_VAL};
  for (int count = trial_ ? 1 : tries; count > 0; --count) {
    const Cost cost = measureProcess(command, path("output"));
    least = {std::min(least.seconds, cpu_ ? cost.cpuSeconds : cost.seconds),
             std::min(least.bytes, cost.bytes)};
  }
  return least;
}

double Bench::count(const Words &arguments, std::string_view name) {
  amb(arguments, 1);
  const std::string &output = results_[arguments].verdict, key = fmt::format("\"{}\":", name);
  const std::size_t at = output.find(key);
  if (at == std::string::npos)
    throw std::runtime_error(fmt::format("no field `{}` is in {}", name, output));
  return std::stod(output.substr(at + key.size()));
}

double Bench::yardstick(std::int32_t width, std::int32_t height) {
  // In a process of its own, since a child's peak memory starts from its parent's.
  double &seconds = yardsticks_[{width, height}];
  if (seconds == 0) {
    program({"/proc/self/exe", "--yardstick", cpu_ ? "cpu" : "wall", std::to_string(width),
             std::to_string(height)},
            1);
    seconds = std::stod(lastOutput());
  }
  return seconds;
}

void Bench::report(const std::string &what, double figure, std::optional<double> target,
                   const std::string &detail) {
  const bool missed = target && !(figure > 0 && figure <= *target);
  numMissed_ += missed ? 1 : 0;
  fmt::print("  {:<44}{:>8.3g}  {:<14}{:<7}{}\n", what, figure,
             target ? fmt::format("at most {}", *target) : "", missed ? "MISSED" : "", detail);
  std::fflush(stdout);
}

std::string Bench::lastOutput() const {
  // Only its start, since a large verdict would raise the peak memory of later children.
  std::string start(1000, ' ');
  std::ifstream(path("output")).read(start.data(), std::streamsize(start.size()));
  return start;
}

} // namespace amb::bench
