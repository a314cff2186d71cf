// The rounds of each planning method against the number of modules or amoebots.
#pragma once

#include "runtime/plan/plan.h"

namespace amb::survey {

/// From the shapes of one family to blocks of the same size.
struct Series {
  std::string_view family;
  struct Point {
    std::size_t size;
    std::uint64_t rounds;
  };
  std::vector<Point> points;
};

struct Method {
  /// A method at its default side and without shortcuts; `plain-hexagons` is `plain` for hexagons.
  std::string_view name;
  /// The unit is what a size counts.
  std::string_view title, unit;
  std::vector<Series> series;
};

/// Counts the rounds of the plans; no round is played. With `onlySmall`, each method gets its two
/// smallest sizes.
std::vector<Method> surveyRounds(bool onlySmall = false);

std::string surveyCsv(const std::vector<Method> &methods);
/// A panel for each method, on logarithmic scales. The last one must have every family.
std::string surveySvg(const std::vector<Method> &methods);

} // namespace amb::survey
