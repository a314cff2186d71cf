// The JSON of a sweep, written and read.
#pragma once

#include "amb/sweep.h"

namespace amb::sweeping {

/// The text before the runs, one run, and the text after them.
std::string jsonHead(const SweepSetup &setup);
std::string jsonOf(const SweepRow &row, const SweepSetup &setup);
std::string jsonTail(const SweepReport &report);

struct Shard {
  SweepSetup setup;
  /// Of the whole sweep.
  std::size_t numCombinations = 1;
  /// With the index of each among those.
  std::vector<std::pair<std::size_t, SweepRow>> rows;
};

/// Throws an `Error` that names `name`.
Shard readShard(std::string_view bytes, const std::string &name);

} // namespace amb::sweeping
