// Writes a run as a script.
#pragma once

#include "amb/outcome.h"
#include "amb/stream.h"
#include "runtime/engine/run.h"

namespace amb {

class ScriptWriter : public Observer {
public:
  enum class Style : std::uint8_t {
    /// Every action is spelled out.
    Core,
    /// For a reader: `round auto` wherever that gives the same round. The rounds must be valid.
    ByOutcome
  };

  explicit ScriptWriter(ByteSink &sink, Style style = Style::Core) : sink_(sink), style_(style) {}

  void writeComment(const std::vector<std::string> &lines);
  void onLayout(const Layout &layout, const StartNotes &) override;
  void onRound(const Structure &before, const Round &round, const RoundNotes &notes) override;
  /// `expect` for the count of rounds and the nodes that `run` ends on.
  void writeClaims(const Run &run);

private:
  void line(const std::string &text);
  /// Wraps the list to the width of a line.
  void writeList(const std::string &before, const std::vector<Node> &nodes,
                 const std::string &after = {});
  void writeRegion(std::string_view keyword, std::size_t index, std::vector<Node> nodes);
  void writeActions(const Round &round);
  void writeOutcome(const Structure &before, const Outcome &outcome);

  ByteSink &sink_;
  Style style_;
};

} // namespace amb
