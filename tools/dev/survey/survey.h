// The rounds of each planning method against the number of modules.
#pragma once

#include "runtime/plan/plan.h"

namespace amb::survey {

/// From the shapes of one family to blocks of the same size.
struct Series {
  std::string_view family;
  struct Point {
    std::size_t modules;
    std::uint64_t rounds;
  };
  std::vector<Point> points;
};

struct Method {
  /// `fold`, `struts` or `peel`, at its default side and without shortcuts.
  std::string_view name;
  std::string_view title;
  std::vector<Series> series;
};

/// Counts the rounds of the plans; no round is played.
std::vector<Method> surveyRounds();

std::string surveyCsv(const std::vector<Method> &methods);
/// A panel for each method, on the same logarithmic scales.
std::string surveySvg(const std::vector<Method> &methods);

} // namespace amb::survey
