// Prints the lines of a trace from plain data. It checks nothing.
#pragma once

#include "amb/notes.h"
#include "amb/stream.h"

#include <memory>

namespace amb {

namespace trace {
class Chunks;
}

/// Call `header`, `round` for each round, and one `end`. The sink is used only during these calls,
/// though if `threaded` for long lines from a second thread.
class TracePrinter {
public:
  explicit TracePrinter(ByteSink &sink, bool threaded = false);
  ~TracePrinter();

  void header(const Layout &layout, const StartNotes &notes = {});
  void round(const Round &round, const RoundNotes &notes = {});
  /// With the final structure. Flushes.
  void end(std::span<const Placement> amoebots, std::span<const Node> objectShifts,
           const std::vector<Mark> &marks = {});
  /// Without one. Flushes.
  void end();

private:
  std::unique_ptr<trace::Chunks> out_;
  std::uint64_t numRounds_ = 0;
};

} // namespace amb
