// Plans the rounds from one structure to another.
#pragma once

#include "amb/source.h"

namespace amb {

struct PlanOptions {
  /// `rhombus`, `hexagon`, or `none` for plain amoebots. By default it is what the sources are
  /// about: `rhombus` for pictures, and `none` for anything but two files of cells.
  std::optional<std::string> modules;
  /// The even side of a module; by default the one that the method is made for.
  std::optional<std::int64_t> side;
  /// `fold` or `struts` for rhombi, `peel` for hexagons, `plain` or `drain` for any structure.
  /// Empty for the default.
  std::string method;
  /// Whether all amoebots must stay in or above the lowest row of the start.
  bool floor = false;
  Limits limits;
};

/// The plan is a source like any other, and is checked when it is played. It knows its number of
/// rounds, and has the facts `modules` and `method`, and `l` if there are modules. The two
/// structures match up to translation. The objects and obstacles of `from` stay in place; if no
/// plan is found that stays clear of them, this throws the `Error` `no-plan`.
Source plan(const Source &from, const Source &to, const PlanOptions &options = {});
/// For a file that holds both shapes.
Source plan(const Source &both, const PlanOptions &options = {});

/// `{"checked":false,"rounds":…}` and the facts of a plan that is not played.
std::string countToJson(const Source &plan);

} // namespace amb
