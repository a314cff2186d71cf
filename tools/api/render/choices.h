// The moments that `--round` and `--panels` name.
#pragma once

#include "amb/render.h"
#include "runtime/draw/draw.h"

namespace amb {

struct RoundChoice {
  enum class Kind : std::uint8_t { Number, Last, Weakest };
  Kind kind = Kind::Last;
  std::uint64_t number = 0;
  std::optional<Fraction> time;
  /// The index of its source.
  std::size_t source = 0;
};

/// In the order of the panels; empty for a strip or an animation. Throws a usage `Error`.
std::vector<RoundChoice> choicesOf(const RenderOptions &options, std::size_t numSources);

/// Each throws a usage `Error` if the run has no such round, or no such spot.
void requireRound(const picture::Recording &recording, std::uint64_t round);
picture::Moment momentOf(const picture::Recording &recording, const RoundChoice &choice);
/// The weakest cut of the only moment, or else of the weakest recorded round.
const Bottleneck &weakestOf(const picture::Recording &recording,
                            const std::vector<picture::Moment> &moments);

} // namespace amb
