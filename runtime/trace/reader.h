// Reads a trace, one line at a time. It checks the format and nothing of the model.
#pragma once

#include "amb/limits.h"
#include "amb/notes.h"
#include "amb/stream.h"

#include <memory>

namespace amb {

struct TraceEnd {
  std::uint64_t rounds = 0;
  std::optional<std::vector<Placement>> amoebots;
  /// How far each object moved in all.
  std::optional<std::vector<Node>> objects;
};

/// Every method throws an `Error` that names `name` and the line, also for a trace cut short.
class TraceReader {
public:
  TraceReader(ByteSource &source, std::string name, const Limits &limits = {});
  ~TraceReader();

  /// Call first.
  Layout header(StartNotes *notes = nullptr);
  /// Overwrites `round` with the next one. False at the end line, which `end` then returns.
  bool next(Round &round, RoundNotes *notes = nullptr);
  const TraceEnd &end() const;
  const Limits &limits() const;
  /// `file:line` of the line that was read last.
  std::string place() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
