// The standard streams, as a value that tests can replace.
#pragma once

#include "amb/stream.h"

#include <iosfwd>

namespace amb {

/// As a sink, it is standard output.
struct Console final : ByteSink {
  Console(std::istream &in, std::ostream &out, std::ostream &err) : in(in), out(out), err(err) {}
  void write(std::string_view bytes) override;

  std::istream &in;
  std::ostream &out;
  std::ostream &err;
  /// Whether the stream is a terminal, and `NO_COLOR` is not set.
  bool colorOut = false, colorErr = false;
  /// Whether `err` is a terminal, and so can show a progress bar.
  bool interactive = false;
};

} // namespace amb
