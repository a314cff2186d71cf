// Still pictures: one moment, or several.
#pragma once

#include "runtime/draw/layout.h"

namespace amb::picture {

/// The first step of `round` or of a later one.
std::size_t firstStepOf(const Recording &recording, std::uint64_t round);
/// The end, or the fault.
Moment lastMomentOf(const Recording &recording);

/// The structure after `round`, or the moment `time` in it. In a faulty round, the fault is the
/// default and the latest moment. The round must be recorded; round 0 is the start.
Moment momentOf(const Recording &recording, std::uint64_t round, std::optional<Fraction> time);

/// The start of each `every`th recorded round, and the end or the fault.
std::vector<Moment> stripOf(const Recording &recording, std::uint64_t every);

/// The last few moments of a strip that ends in a fault; any other strip stays whole.
std::vector<Moment> leadUpToFault(const Recording &recording, std::vector<Moment> strip);

inline constexpr std::size_t kMostPanels = 64;

/// The panels get their captions here. Throws `Error` if the result would be too large to be of
/// use.
Page figureOf(std::span<const Recording> runs, std::vector<Panel> panels, const Style &style,
              const Medium &medium);

} // namespace amb::picture
