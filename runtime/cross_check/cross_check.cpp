#include "runtime/cross_check/cross_check.h"

#include <fmt/core.h>

namespace amb {
namespace {

std::string summaryOf(const std::optional<Fault> &fault) {
  if (!fault)
    return "valid";
  return fmt::format("{} in round {}{}", nameOf(fault->kind), fault->round,
                     fault->time ? " at t = " + fault->time->text() : "");
}

Error misplaced(std::string_view body, std::size_t index, std::uint64_t round) {
  return {"internal", fmt::format("the engine and the verifier disagree on where {} {} is after "
                                  "round {}",
                                  body, index, round)};
}

} // namespace

void CrossCheck::compare(const std::optional<Fault> &engine) const {
  const std::optional<Fault> &verifier = verdict().fault;
  if (summaryOf(engine) != summaryOf(verifier))
    throw Error("internal",
                fmt::format("the engine says {}, but the verifier says {}: {}", summaryOf(engine),
                            summaryOf(verifier), (verifier ? verifier : engine)->message));
}

void CrossCheck::compare(const Structure &structure, AmoebotId amoebot) const {
  if (structure.placement(amoebot) != verifier_.placement(amoebot))
    throw misplaced("amoebot", std::size_t(amoebot), verdict().rounds);
}

void CrossCheck::onChanged(const Structure &structure, const Changed &changed) {
  compare(std::nullopt);
  for (const engine::Changes *changes : {&changed.byMovement, &changed.byHandovers})
    for (const engine::Changes::Amoebot &amoebot : changes->amoebots)
      compare(structure, AmoebotId(amoebot.index));
}

void CrossCheck::onApplied(const Structure &structure) {
  compare(std::nullopt);
  for (const AmoebotId amoebot : verifier_.examined())
    compare(structure, amoebot);
  for (std::size_t index = 0; index < verifier_.objectShifts().size(); ++index)
    if (structure.objectShift(ObjectId(index)) != verifier_.objectShifts()[index])
      throw misplaced("object", index, verdict().rounds);
}

void CrossCheck::onConflict(const Conflict &conflict) { compare(conflict.fault); }

} // namespace amb
