// What `render`, `view` and `show` share: their options, and recording their input.
#pragma once

#include "tools/cli/input.h"
#include "tools/render/formats.h"

namespace amb {

/// The options with these names, in this order.
std::vector<Option> pictureOptions(std::initializer_list<std::string_view> names);

picture::Style styleOf(const Arguments &arguments);
picture::PlayerOptions playerOptionsOf(const Arguments &arguments);
std::optional<Fraction> speedOf(const Arguments &arguments);

struct Recorded {
  /// Empty after a failure that leaves nothing to draw.
  std::optional<picture::Recording> recording;
  std::optional<Failure> failure;

  /// Prints the failure, if there is one, and returns the command's status.
  Status report(Console &console) const;
};

/// Plays `INPUT` to its end, and keeps the rounds that `--round`, `--from` and `--to` ask for.
Recorded record(const Arguments &arguments, Console &console);

/// The moment of `--round` and `--time`, or else the last. The recording's bounds shrink to a
/// structure that is at rest.
picture::Moment chooseMoment(const Arguments &arguments, picture::Recording &recording);

} // namespace amb
