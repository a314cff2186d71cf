// Writes a source in another format.
#pragma once

#include "amb/run.h"

namespace amb {

struct ConvertOptions {
  /// One of `convertFormats`; by default the output's name says.
  std::optional<std::string> format;
  /// For an `.aminit`: the structure after this round, or after the last; by default the start.
  std::optional<std::int64_t> round;
  bool lastRound = false;
  RunOptions run;
};

struct Converted {
  Report report;
  /// A conflict is part of what is converted. An error in a script and a wrong end line have no
  /// form in the output, which would pass for valid, and a table has none for a conflict either;
  /// then nothing is written.
  bool written = false;
};

std::vector<std::string> convertFormats();

Converted convert(const Source &source, const Output &output, const ConvertOptions &options = {});

} // namespace amb
