#include "tools/dev/survey/survey.h"

#include "tools/dev/survey/families.h"

#include <fmt/core.h>

namespace amb::survey {
namespace {

struct Family {
  std::string_view name;
  Shape (*make)(ModuleKind, std::size_t);
};

constexpr Family kFamilies[] = {
    {"combs", [](ModuleKind, std::size_t size) { return combs(size); }},
    {"spiral", [](ModuleKind, std::size_t size) { return spiral(size, 8); }},
    {"random walk", [](ModuleKind kind, std::size_t size) { return randomWalk(kind, size, 1); }},
    {"line", [](ModuleKind, std::size_t size) { return line(size); }},
};

std::vector<Series> measure(ModuleKind modules, const std::string &method,
                            const std::vector<std::size_t> &sizes) {
  std::vector<Series> all;
  for (const Family &family : kFamilies) {
    Series &series = all.emplace_back(Series{family.name});
    for (const std::size_t size : sizes) {
      const auto plan = makePlan({.modules = modules,
                                  .method = method,
                                  .side = defaultSide(modules, method),
                                  .from = family.make(modules, size),
                                  .to = block(size),
                                  .shortcuts = false});
      series.points.push_back({size, plan->summary().rounds});
    }
  }
  return all;
}

} // namespace

std::vector<Method> surveyRounds() {
  const std::vector<std::size_t> sizes{100, 300, 1'000, 3'000, 10'000};
  return {
      {"fold", "Fold-and-drain, l = 8", measure(ModuleKind::Rhombus, "fold", sizes)},
      {"struts", "Slabs and struts, l = 48", measure(ModuleKind::Rhombus, "struts", sizes)},
      {"peel", "Peel-and-walk, l = 4", measure(ModuleKind::Hexagon, "", {25, 50, 100, 200, 400})}};
}

std::string surveyCsv(const std::vector<Method> &methods) {
  std::string csv = "method,family,modules,rounds\n";
  for (const Method &method : methods)
    for (const Series &series : method.series)
      for (const auto [modules, rounds] : series.points)
        csv += fmt::format("{},{},{},{}\n", method.name, series.family, modules, rounds);
  return csv;
}

} // namespace amb::survey
