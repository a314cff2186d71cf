#include "amb/limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <sched.h>

namespace amb {

unsigned Limits::numThreads() const {
  if (threads != 0)
    return threads;
  // A batch system sets the cores of a process below those of the machine.
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void Limits::poll() const {
  if (cancelled && cancelled())
    throw Error("cancelled", "the job was cut off");
}

std::span<const LimitInfo> limitTable() {
  static constexpr LimitInfo table[] = {
      {"source-bytes", &Limits::sourceBytes, "bytes in a script"},
      {"shape-bytes", &Limits::shapeBytes, "bytes in a shape file"},
      {"call-depth", &Limits::callDepth, "nested calls"},
      {"steps", &Limits::steps, "evaluation steps between two rounds"},
      {"value-bytes", &Limits::valueBytes, "bytes in a script's values"},
      {"nodes", &Limits::nodes, "occupied nodes"},
      {"rounds", &Limits::rounds, "rounds"},
      {"actions", &Limits::actions, "actions in one round"},
      {"line-bytes", &Limits::lineBytes, "bytes in a line of a trace or in a file of AmoebotSim"},
      {"trace-bytes", &Limits::traceBytes, "bytes in a decompressed trace"},
      {"clauses", &Limits::clauses, "clauses in one formula of a search"},
  };
  return table;
}

Error limitError(const Limits &limits, std::uint64_t Limits::*field, std::string place) {
  const LimitInfo &info = *std::ranges::find(limitTable(), field, &LimitInfo::field);
  return {
      "limit",
      fmt::format("more than {} {}, which is the limit `{}`", limits.*field, info.unit, info.name),
      std::move(place), fmt::format("if this is meant, raise it: --limit {}=N", info.name)};
}

} // namespace amb
