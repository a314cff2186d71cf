#include "tools/dev/survey/survey.h"

#include "runtime/plan/modules.h"
#include "tools/dev/survey/structures.h"

#include <fmt/core.h>

#include <span>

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
    {"ring", [](ModuleKind, std::size_t size) { return ring(size); }},
    {"tripod", [](ModuleKind, std::size_t size) { return tripod(size); }},
};
/// The others are not connected by the sides of rhombi.
constexpr std::size_t kFamiliesOfModules = 4;

std::uint64_t roundsToBlock(PlanRequest request, Shape from) {
  request.shortcuts = false;
  if (request.modules == ModuleKind::None) {
    request.fromAmoebots = contractedOn(from);
    request.toAmoebots = contractedOn(block(from.size()));
  } else {
    request.to = block(from.size());
    request.from = std::move(from);
  }
  return makePlan(request)->summary().rounds;
}

Method measure(std::string_view name, std::string_view title, const PlanRequest &request,
               const std::vector<std::size_t> &sizes) {
  const bool isPlain = request.modules == ModuleKind::None;
  Method method{name, title, isPlain ? "amoebots" : "modules"};
  for (const Family &family :
       std::span(kFamilies).first(isPlain ? std::size(kFamilies) : kFamiliesOfModules)) {
    Series &series = method.series.emplace_back(Series{family.name});
    for (const std::size_t size : sizes)
      series.points.push_back({size, roundsToBlock(request, family.make(request.modules, size))});
  }
  return method;
}

} // namespace

std::vector<Method> surveyRounds(bool onlySmall) {
  constexpr ModuleKind kRhombi = ModuleKind::Rhombus, kHexagons = ModuleKind::Hexagon;
  std::vector<std::size_t> many{100, 300, 1'000, 3'000, 10'000}, some{100, 300, 1'000, 3'000},
      few{25, 50, 100, 200, 400};
  if (onlySmall)
    for (std::vector<std::size_t> *sizes : {&many, &some, &few})
      sizes->resize(2);
  return {measure("fold", "fold: rhombi, l = 8", {kRhombi, "fold", 8}, many),
          measure("struts", "struts: rhombi, l = 48", {kRhombi, "struts", 48}, many),
          measure("moves", "moves: rhombi, l = 2", {kRhombi, "", 2}, few),
          measure("peel", "peel: hexagons, l = 4", {kHexagons, "peel", 4}, few),
          measure("plain-hexagons", "plain: hexagons, l = 4", {kHexagons, "plain", 4}, few),
          measure("plain", "plain: no modules", {ModuleKind::None, "plain"}, many),
          measure("drain", "drain: no modules", {ModuleKind::None, "drain"}, some)};
}

std::string surveyCsv(const std::vector<Method> &methods) {
  std::string csv = "method,family,size,rounds\n";
  for (const Method &method : methods)
    for (const Series &series : method.series)
      for (const auto [size, rounds] : series.points)
        csv += fmt::format("{},{},{},{}\n", method.name, series.family, size, rounds);
  return csv;
}

} // namespace amb::survey
