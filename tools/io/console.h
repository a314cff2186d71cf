// The standard streams, as a value that tests can replace.
#pragma once

#include <iosfwd>

namespace amb {

struct Console {
  std::istream &in;
  std::ostream &out;
  std::ostream &err;
  /// Whether the stream is a terminal, and `NO_COLOR` is not set.
  bool colorOut = false, colorErr = false;
  /// Whether `err` is a terminal, and so can show a progress bar.
  bool interactive = false;
};

} // namespace amb
