#include "tests/meaning/generator.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <random>

namespace amb::test {
namespace {

class Generator {
public:
  Generator(unsigned seed, std::map<std::string, int> &uses) : random_(seed), uses_(uses) {}

  Sample run() {
    sample_.hub = {int(below(21)) - 10, int(below(21)) - 10};
    const Dir first = kDirs[below(6)];
    for (std::size_t i = 0, count = 1 + below(3); i < count; ++i)
      sample_.arms.push_back(anyArm(turned(first, 2 * int(i))));
    std::string moves = "parallel {\n";
    for (Arm &arm : sample_.arms)
      moves += branchesOf(arm);
    moves += "}\n";
    sample_.isUndone = chance("reverse of whole rounds", 3);
    if (sample_.isUndone)
      moves = "record trip {\n" + moves + "}\nreverse trip\n";
    sample_.script = structure() + names_ + moves;
    return std::move(sample_);
  }

private:
  /// A segment as its script sees it.
  struct Place {
    /// The names of its amoebots are `a` and the numbers from this one on.
    std::size_t firstId;
    /// The name of the group that it carries, or nothing.
    std::string load;
    bool rides;
  };

  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool chance(const char *use, std::size_t oneIn) {
    const bool chosen = below(oneIn) == 0;
    uses_[use] += int(chosen);
    return chosen;
  }

  Arm anyArm(Dir along) {
    Arm arm{along};
    for (std::size_t i = 0, count = 1 + below(4); i < count; ++i) {
      Segment segment{.side = turned(along, std::array{1, 2, -1, -2}[below(4)])};
      for (std::size_t k = 0, size = 2 + below(3); k < size; ++k)
        segment.start.push_back(Pose(below(2)));
      // Nothing may reach out near another arm, or near the plain rounds of a first segment.
      while (segment.beats.size() < 5 && below(6) != 0)
        segment.beats.push_back(anyBeat(segment.after(segment.beats.size()), i > 0));
      arm.segments.push_back(std::move(segment));
    }
    return arm;
  }

  Beat anyBeat(const Poses &before, bool mayReach) {
    Poses moved = before;
    const bool rests = below(3) == 0;
    for (Pose &pose : moved)
      if (const bool hasRoom = mayReach && &pose != moved.data(); !rests && below(3) == 0)
        pose = pose != Pose::Short ? Pose::Short : Pose(1 + below(hasRoom ? 2 : 1));
    Poses handed = moved;
    const std::size_t i = below(moved.size() - 1);
    if (moved[i] != Pose::Sideways && moved[i + 1] != Pose::Sideways)
      std::swap(handed[i], handed[i + 1]);
    return {moved, handed};
  }

  std::string structure() const {
    std::string text = "structure {\n";
    for (const Placement &each : placementsAfter(sample_.hub, sample_.arms, 0))
      text += fmt::format("amoebot {}{}{}\n", toText(each.node), each.toward ? " toward " : "",
                          each.toward ? nameOf(*each.toward) : "");
    return text + "}\n";
  }

  /// The statements of a `parallel` that move the arm. A segment rides inside the one that carries
  /// it, or beside that one.
  std::string branchesOf(Arm &arm) {
    const std::size_t count = arm.segments.size();
    std::vector<std::string> groups(count + 1);
    std::vector<std::size_t> firstIds;
    std::vector<Node> origins;
    Node origin = sample_.hub + step(arm.along);
    for (const Segment &segment : arm.segments) {
      firstIds.push_back(numIds_);
      origins.push_back(origin);
      for (std::size_t k = 0; k < segment.start.size(); ++k)
        names_ += fmt::format("let a{} = amoebot_at({})\n", numIds_++,
                              toText(origin + lengthOf(segment.start, k) * step(arm.along)));
      origin = origin + lengthOf(segment.start, segment.start.size()) * step(arm.along);
    }
    for (std::size_t i = 1; i < count; ++i) {
      groups[i] = fmt::format("g{}", firstIds[i]);
      names_ += fmt::format("let {} = amoebots([a{}", groups[i], firstIds[i]);
      for (std::size_t id = firstIds[i] + 1; id < numIds_; ++id)
        names_ += fmt::format(", a{}", id);
      names_ += "])\n";
    }

    std::string outermost, inner;
    for (std::size_t i = count; i-- > 0;) {
      Segment &segment = arm.segments[i];
      const std::string own =
          fmt::format("in frame({}, {}, {}) {{\n{}}}\n", toText(origins[i]), nameOf(arm.along),
                      nameOf(segment.side), moveOf(segment, {firstIds[i], groups[i + 1], i > 0}));
      if (i == 0)
        return fmt::format("{}{}{}", own, inner, outermost);
      const std::string carried = below(2) == 0 ? std::exchange(inner, {}) : "";
      uses_["ride in a ride"] += int(!carried.empty());
      (chance("ride beside its carrier's ride", 3) ? outermost : inner) +=
          fmt::format("ride {} {{ parallel {{\n{}{}}} }}\n", groups[i], own, carried);
    }
    return {};
  }

  std::string moveOf(Segment &segment, const Place &place) {
    std::string text;
    for (std::size_t i = 0; i < segment.beats.size(); ++i)
      text += roundOf(segment.after(i), segment.beats[i], place);
    if (place.load.empty() && chance("reverse in a branch", 2)) {
      text = "record way {\n" + text + "}\nreverse way\n";
      for (Beat &beat : undoing(segment.start, segment.beats))
        segment.beats.push_back(std::move(beat));
    }
    sample_.numRounds = std::max(sample_.numRounds, segment.beats.size());
    return text;
  }

  /// The amoebot by its name, or by its node among `poses`.
  std::string nameIn(const Poses &poses, std::size_t k, const Place &place, const char *use) {
    return chance(use, 2) ? fmt::format("a{}", place.firstId + k)
                          : fmt::format("({}, 0)", lengthOf(poses, k));
  }

  std::string roundOf(const Poses &before, const Beat &beat, const Place &place) {
    const bool isPlain = !place.rides && chance("plain round", 2);
    std::string text = isPlain ? "round {\nanchor (-1, 0)\n" : "round auto {\n";
    for (std::size_t k = 0; k < before.size(); ++k) {
      const std::string who = nameIn(before, k, place, "movement of a named amoebot");
      const Pose pose = beat.moved[k];
      if (!isPlain)
        text += fmt::format("put {} on ({}, 0){}\n", who, lengthOf(beat.moved, k),
                            std::array{"", " toward E", " toward NE"}[std::size_t(pose)]);
      else if (pose != before[k])
        text += pose == Pose::Long ? "expand " + who + " toward E\n" : "contract " + who + "\n";
      if (pose == Pose::Short && beat.handed[k] == Pose::Long) {
        const bool takesNext = k + 1 < before.size() && beat.handed[k + 1] != beat.moved[k + 1];
        text += fmt::format("handover {} toward {}\n",
                            nameIn(beat.moved, k, place, "handover of a named amoebot"),
                            takesNext ? "E" : "W");
        uses_["handover in a ride"] += int(place.rides);
      }
    }
    if (!isPlain && !place.load.empty())
      text += fmt::format("shift {} by ({}, 0)\n", place.load,
                          lengthOf(beat.moved, before.size()) - lengthOf(before, before.size()));
    return text + "}\n";
  }

  std::mt19937 random_;
  std::map<std::string, int> &uses_;
  Sample sample_;
  std::string names_;
  std::size_t numIds_ = 1;
};

} // namespace

Sample generate(unsigned seed, std::map<std::string, int> &uses) {
  return Generator(seed, uses).run();
}

} // namespace amb::test
