// Writes a run as a script in the core of the language, with every action spelled out.
#pragma once

#include "amb/stream.h"
#include "runtime/engine/run.h"

namespace amb {

class ScriptWriter : public Observer {
public:
  explicit ScriptWriter(ByteSink &sink) : sink_(sink) {}

  void onLayout(const Layout &layout, const StartNotes &) override;
  void onRound(const Structure &, const Round &round, const RoundNotes &notes) override;

  std::uint64_t numBytes() const { return numBytes_; }

private:
  void line(const std::string &text);
  void writeObject(const std::vector<Node> &nodes, std::size_t index);

  ByteSink &sink_;
  std::uint64_t numBytes_ = 0;
};

} // namespace amb
