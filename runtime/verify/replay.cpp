#include "runtime/verify/replay.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

namespace amb {
namespace {

std::string toText(const Placement &placement) {
  return amb::toText(placement.node) +
         (placement.toward ? fmt::format(" toward {}", nameOf(*placement.toward)) : "");
}

/// What the end line says against the replay; empty when they agree.
std::string disagreement(const TraceEnd &end, const Verifier &verifier) {
  const auto counts = [](std::string_view what, std::uint64_t stated, std::uint64_t actual) {
    return fmt::format("the end line counts {} {}, but the run has {}", stated, what, actual);
  };
  const std::vector<Node> &shifts = verifier.objectShifts();
  if (end.rounds != verifier.verdict().rounds)
    return counts("rounds", end.rounds, verifier.verdict().rounds);
  if (end.amoebots && end.amoebots->size() != verifier.verdict().amoebots)
    return counts("amoebots", end.amoebots->size(), verifier.verdict().amoebots);
  if (end.objects && end.objects->size() != shifts.size())
    return counts("objects", end.objects->size(), shifts.size());
  for (std::size_t index = 0; end.amoebots && index < end.amoebots->size(); ++index) {
    const Placement stated = (*end.amoebots)[index], actual = verifier.placement(AmoebotId(index));
    if (stated.canonical() != actual)
      return fmt::format("the end line has amoebot {} on {}, but it ends on {}", index,
                         toText(stated), toText(actual));
  }
  for (std::size_t index = 0; end.objects && index < shifts.size(); ++index)
    if ((*end.objects)[index] != shifts[index])
      return fmt::format("the end line moves object {} by {}, but it moved by {}", index,
                         amb::toText((*end.objects)[index]), amb::toText(shifts[index]));
  return {};
}

} // namespace

template <class Work> void Replayer::placingLimits(Work work) {
  try {
    work();
  } catch (Error &error) {
    if (error.place.empty() && error.name == "limit")
      error.place = reader_.place();
    throw;
  }
}

Layout Replayer::start(StartNotes &notes) {
  Layout layout = reader_.header(&notes);
  placingLimits([&] { verifier_.start(layout); });
  return layout;
}

bool Replayer::next() {
  if (!valid() || ended_)
    return false;
  ended_ = !reader_.next(round_, &notes_);
  if (!ended_)
    placingLimits([&] { verifier_.play(round_); });
  return !ended_;
}

Replay Replayer::finish() {
  while (next())
    continue;
  Replay replay{verifier_.verdict(), reader_.place()};
  if (!valid()) {
    replay.source = std::move(notes_.source);
    while (reader_.next(round_))
      continue;
  } else if (std::string message = disagreement(reader_.end(), verifier_); !message.empty()) {
    replay.verdict.fault = {ConflictKind::Mismatch, replay.verdict.rounds, {}, std::move(message)};
  }
  return replay;
}

Replay verifyTrace(TraceReader &reader) {
  Replayer replayer(reader);
  StartNotes notes;
  replayer.start(notes);
  return replayer.finish();
}

} // namespace amb
