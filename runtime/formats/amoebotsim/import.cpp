#include "runtime/formats/amoebotsim/import.h"

#include "runtime/formats/amoebotsim/saved_round.h"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

namespace amb::amoebotsim {
namespace {

/// AmoebotSim's numbers of the rounds in which something happened.
class RoundList {
public:
  void add(std::int32_t number) {
    if (++count_ <= kNumShown)
      shown_ += fmt::format("{}{}", count_ > 1 ? ", " : "", number);
  }
  void report(std::vector<std::string> &remarks, std::string_view what) const {
    if (count_ > 0)
      remarks.push_back(fmt::format(
          "in AmoebotSim's round{} {}{}, {}", count_ > 1 ? "s" : "", shown_,
          count_ > kNumShown ? fmt::format(" and {} more", count_ - kNumShown) : "", what));
  }

private:
  static constexpr std::size_t kNumShown = 5;
  std::size_t count_ = 0;
  std::string shown_;
};

Layout layoutAt(const SavedRun &saved, std::int32_t round) {
  Layout layout;
  for (const SavedAmoebot &amoebot : saved.amoebots)
    layout.amoebots.push_back(amoebot.placementAt(round));
  for (const SavedObject &object : saved.objects)
    for (Node &node : layout.objects.emplace_back(object.nodes))
      node = node + object.base.at(round);
  return layout;
}

/// The rounds at which a position or an action differs from the one before, and one past the last.
std::set<std::int32_t> changesOf(const SavedRun &saved) {
  std::set<std::int32_t> changes{saved.lastRound + 1};
  const auto add = [&](const auto &history) {
    changes.insert(history.rounds.begin(), history.rounds.end());
  };
  for (const SavedAmoebot &amoebot : saved.amoebots) {
    add(amoebot.tail);
    add(amoebot.toward);
    add(amoebot.movement);
  }
  for (const SavedObject &object : saved.objects)
    add(object.base);
  return changes;
}

} // namespace

class Import::State {
public:
  State(const SavedRun &saved, Run &run, TracePrinter *trace)
      : saved_(saved), run_(run), trace_(trace), colors_(saved.amoebots.size()),
        changes_(changesOf(saved)), number_(saved.firstRound),
        numIdle_(saved.lastRound - saved.firstRound) {}

  void start() {
    Layout layout = layoutAt(saved_, saved_.firstRound);
    const StartNotes notes{.marks = recolor(saved_.firstRound)};
    if (trace_)
      trace_->header(layout, notes);
    run_.start(std::move(layout), notes);
  }

  bool step() {
    if (handovers_) {
      play(*std::exchange(handovers_, std::nullopt), number_);
      return true;
    }
    while (number_ < saved_.lastRound) {
      if (std::optional<TranslatedRound> translated = translateRound(saved_, ++number_)) {
        playMovement(std::move(*translated));
        --numIdle_;
        return true;
      }
      number_ = *changes_.upper_bound(number_) - 1;
    }
    return false;
  }

  std::vector<std::string> finish() {
    while (step())
      continue;
    writeEnd();
    std::vector<std::string> remarks;
    if (numIdle_ > 0)
      remarks.push_back(fmt::format("{} without a movement {} left out",
                                    numIdle_ == 1 ? "1 round" : fmt::format("{} rounds", numIdle_),
                                    numIdle_ == 1 ? "is" : "are"));
    merged_.report(remarks, "parallel bonds merge; one of each pair is released, which gives the "
                            "same movement");
    split_.report(remarks, "handovers happen during a movement; they follow it in a round of their "
                           "own, with the same result");
    return remarks;
  }

private:
  /// Handovers beside a movement are kept for the next step.
  void playMovement(TranslatedRound translated) {
    Round &round = translated.round;
    if (translated.hadMergingBonds)
      merged_.add(number_);
    if (!round.handovers.empty() && !(round.expansions.empty() && round.contractions.empty())) {
      split_.add(number_);
      handovers_ = {.anchor = round.handovers.front().node};
      std::swap(handovers_->handovers, round.handovers);
    }
    play(round, number_);
  }

  void play(const Round &round, std::int32_t number) {
    const RoundNotes notes{.label = fmt::format("AmoebotSim's round {}", number),
                           .marks = recolor(number)};
    if (trace_)
      trace_->round(round, notes);
    if (!run_.conflict())
      run_.play(round, notes);
  }

  void writeEnd() {
    std::vector<Node> shifts;
    shifts.reserve(saved_.objects.size());
    for (const SavedObject &object : saved_.objects)
      shifts.push_back(object.base.at(saved_.lastRound) - object.base.at(saved_.firstRound));
    if (trace_)
      trace_->end(layoutAt(saved_, saved_.lastRound).amoebots, shifts);
  }

  /// Marks for the amoebots whose colour at this round is not the one given to them last.
  std::vector<Mark> recolor(std::int32_t number) {
    std::map<std::string, std::vector<AmoebotId>> changed;
    for (std::size_t index = 0; index < colors_.size(); ++index) {
      const SavedAmoebot &amoebot = saved_.amoebots[index];
      const std::string color = amoebot.hasColor.at(number) ? amoebot.color.at(number) : "";
      if (std::exchange(colors_[index], color) != color)
        changed[color].push_back(AmoebotId(index));
    }
    std::vector<Mark> marks;
    marks.reserve(changed.size());
    for (auto &[color, amoebots] : changed)
      marks.push_back({std::move(amoebots), color});
    return marks;
  }

  const SavedRun &saved_;
  Run &run_;
  TracePrinter *trace_;
  std::vector<std::string> colors_;
  RoundList merged_, split_;
  std::set<std::int32_t> changes_;
  std::int32_t number_, numIdle_;
  std::optional<Round> handovers_;
};

Import::Import(const SavedRun &saved, Run &run, TracePrinter *trace)
    : state_(std::make_unique<State>(saved, run, trace)) {}
Import::~Import() = default;
void Import::start() { state_->start(); }
bool Import::step() { return state_->step(); }
std::vector<std::string> Import::finish() { return state_->finish(); }

std::vector<std::string> importRun(const SavedRun &saved, Run &run, TracePrinter *trace) {
  Import import(saved, run, trace);
  import.start();
  return import.finish();
}

} // namespace amb::amoebotsim
