#include "tools/cli/stability_report.h"

#include "runtime/support/text.h"

#include <algorithm>
#include <fmt/core.h>
#include <ostream>

namespace amb {
namespace {

/// A run is small if no structure has more nodes than the first number, and all of them together no
/// more than the second.
constexpr std::size_t kSmallNodes = 2'000, kSmallTotalNodes = 12'000;

/// Keeps a run for as long as it stays small, so that a large one pays for no measuring.
class SmallRunRecorder : public Observer {
public:
  void onStart(const Structure &structure) override { record(structure); }
  void onRound(const Structure &, const Round &round, const RoundNotes &) override {
    if (small_)
      releases_.push_back(round.releases);
  }
  void onApplied(const Structure &structure) override { record(structure); }

  bool small() const { return small_; }
  void replay(StabilityMeter &meter) const {
    meter.start(layouts_.front());
    for (std::size_t i = 1; i < layouts_.size(); ++i)
      meter.play(releases_[i - 1], {}, layouts_[i]);
  }

private:
  void record(const Structure &structure) {
    totalNodes_ += structure.numNodes();
    small_ = small_ && structure.numNodes() <= kSmallNodes && totalNodes_ <= kSmallTotalNodes;
    if (small_)
      layouts_.push_back(structure.layout());
  }

  bool small_ = true;
  std::size_t totalNodes_ = 0;
  std::vector<Layout> layouts_;
  std::vector<std::vector<Bond>> releases_;
};

std::string textOf(const std::optional<Bounds> &bounds) {
  return bounds ? bounds->text() : "undefined";
}

/// The size of a cut and its first few nodes.
std::string textOf(const Cut &cut) {
  constexpr std::size_t kShown = 6;
  const std::vector<Node> nodes = cut.nodes();
  std::string text = counted(nodes.size(), "node") + ":";
  for (std::size_t i = 0; i < std::min(nodes.size(), kShown); ++i)
    text += " " + toText(nodes[i]);
  return nodes.size() > kShown ? text + " ... " + toText(nodes.back()) : text;
}

void writeTable(const StabilityMeter &meter, std::ostream &out) {
  std::size_t width = 5;
  for (const Measure &round : meter.rounds())
    width = std::max(width, round.bounds.text().size());
  const std::size_t digits = std::max<std::size_t>(5, std::to_string(meter.rounds().size()).size());
  const auto writeRow = [&](std::string_view round, std::string_view local,
                            std::string_view after) {
    out << fmt::format("{:>{}}  {:<{}}  {}\n", round, digits, local, width, after);
  };
  writeRow("round", "local", "edge expansion after it");
  for (std::size_t i = 0; i < meter.structures().size(); ++i) {
    const std::optional<Measure> &structure = meter.structures()[i];
    writeRow(i == 0 ? "start" : std::to_string(i),
             i == 0 ? "" : meter.rounds()[i - 1].bounds.text(),
             structure ? structure->bounds.text() : "undefined");
  }
}

void writeWeakest(const StabilityMeter &meter, std::ostream &out) {
  if (const std::optional<Weakest> &round = meter.weakestRound()) {
    out << fmt::format("weakest round: {}\n", round->round);
    for (const SourceRef &source : round->source)
      out << fmt::format("  {}:{}: {}\n", source.file, source.line, source.text);
    if (round->measure.cut.size() != 0)
      out << fmt::format("  cut of {}\n", textOf(round->measure.cut));
  }
  if (const std::optional<Weakest> &structure = meter.weakestStructure())
    out << fmt::format("weakest structure: {}\n  cut of {}\n",
                       structure->round == 0 ? "the initial one"
                                             : fmt::format("after round {}", structure->round),
                       textOf(structure->measure.cut));
}

void writeFigures(const StabilityMeter &meter, std::ostream &out) {
  out << fmt::format("stability: local {}, global {}\n", meter.local().text(),
                     textOf(meter.global()));
  if (!meter.local().exact() || (meter.global() && !meter.global()->exact()))
    out << "these bounds are proven; a higher `--effort` may narrow them\n";
}

std::string membersOf(const Bounds &bounds) {
  return fmt::format(R"("lower":"{}","upper":"{}")", bounds.lower.text(), bounds.upper.text());
}

void writeJsonMeasure(const Measure &measure, std::ostream &out) {
  std::string text = "{" + membersOf(measure.bounds) + R"(,"cut":[)";
  for (const Node node : measure.cut.nodes())
    text += fmt::format("{}[{},{}]", text.back() == '[' ? "" : ",", node.x, node.y);
  out << text << "]}";
}

void writeJsonHistory(const StabilityMeter &meter, std::ostream &out) {
  out << R"("local":[)";
  for (const Measure &round : meter.rounds()) {
    out << (&round == meter.rounds().data() ? "" : ",");
    writeJsonMeasure(round, out);
  }
  out << R"(],"global":[)";
  for (const std::optional<Measure> &structure : meter.structures()) {
    out << (&structure == meter.structures().data() ? "" : ",");
    if (structure)
      writeJsonMeasure(*structure, out);
    else
      out << "null";
  }
  out << "]";
  if (const std::optional<Weakest> &weakest = meter.weakestRound()) {
    out << fmt::format(R"(,"weakest":{{"round":{})", weakest->round);
    if (!weakest->source.empty())
      out << fmt::format(R"(,"file":{},"line":{})", jsonString(weakest->source.front().file),
                         weakest->source.front().line);
    out << "}";
  }
}

void writeJsonFigures(const StabilityMeter &meter, std::ostream &out) {
  out << fmt::format(R"("run":{{"local":{{{}}},"global":{}}})", membersOf(meter.local()),
                     meter.global() ? "{" + membersOf(*meter.global()) + "}" : "null");
}

} // namespace

Option stabilityOption() {
  return {.names = "--stability",
          .help = "Measure the local stability of each round and the edge expansion of each "
                  "structure"};
}

Option effortOption() {
  return {.names = "--effort",
          .value = "N",
          .help = "Work this many times as hard for exact stability figures before giving bounds: "
                  "0 to 100, by default 1"};
}

StabilityOptions stabilityOptionsOf(const Arguments &arguments) {
  StabilityOptions options;
  if (const auto effort = arguments.integer("--effort", 0, StabilityOptions::kMaxEffort))
    options.effort = int(*effort);
  return options;
}

struct StabilityReport::State {
  State(const Run &run, const StabilityOptions &options) : run(run), meter(options) {}

  /// Whether the meter has seen the whole run, which a recorded one must first be shown.
  bool measured() {
    if (recorder && recorder->small() && run.verdict().valid()) {
      recorder->replay(meter);
      recorder.reset();
      replayed = true;
    }
    return asked || replayed;
  }

  const Run &run;
  StabilityMeter meter;
  bool asked = false, replayed = false;
  std::optional<SmallRunRecorder> recorder;
};

StabilityReport::StabilityReport(const Arguments &arguments, Run &run, Unasked unasked) {
  StabilityOptions options = stabilityOptionsOf(arguments);
  options.history = arguments.has("--stability");
  state_ = std::make_unique<State>(run, options);
  state_->asked = options.history;
  if (state_->asked)
    run.watch(state_->meter);
  else if (unasked == Unasked::SmallRuns)
    run.watch(state_->recorder.emplace());
}

StabilityReport::~StabilityReport() = default;

const StabilityMeter *StabilityReport::meter() const {
  return state_->asked ? &state_->meter : nullptr;
}

void StabilityReport::writeText(std::ostream &out) {
  if (!state_->run.started())
    return;
  const bool valid = state_->run.verdict().valid();
  if (state_->asked) {
    writeTable(state_->meter, out);
    writeWeakest(state_->meter, out);
  }
  if (valid && state_->measured())
    writeFigures(state_->meter, out);
  else if (valid && state_->recorder)
    out << "stability: measured with `--stability` for a run of this size\n";
}

void StabilityReport::writeJson(std::ostream &out) {
  if (!state_->run.started() || !state_->measured())
    return;
  out << R"(,"stability":{)";
  if (state_->asked)
    writeJsonHistory(state_->meter, out);
  if (state_->run.verdict().valid()) {
    out << (state_->asked ? "," : "");
    writeJsonFigures(state_->meter, out);
  }
  out << "}";
}

} // namespace amb
