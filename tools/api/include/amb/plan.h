// Plans the rounds from one structure to another.
#pragma once

#include "amb/source.h"

namespace amb {

struct PlanOptions {
  /// `rhombus` or `hexagon`; by default `rhombus`, or what the shape files are about.
  std::optional<std::string> modules;
  /// The even side of a module; by default the one that the method is made for.
  std::optional<std::int64_t> side;
  /// Empty for the default.
  std::string method;
  Limits limits;
};

/// The plan is a source like any other, and is checked when it is played. It knows its number of
/// rounds, and has the facts `modules`, `l` and `method`. The two match up to translation.
Source plan(const Source &from, const Source &to, const PlanOptions &options = {});
/// For a file that holds both shapes.
Source plan(const Source &both, const PlanOptions &options = {});

/// `{"checked":false,"rounds":…}` and the facts of a plan that is not played.
std::string countToJson(const Source &plan);

} // namespace amb
