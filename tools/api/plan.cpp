#include "amb/plan.h"

#include "runtime/formats/shapes/shape_file.h"
#include "runtime/plan/modules.h"
#include "runtime/support/text.h"
#include "tools/api/failure.h"
#include "tools/api/origin.h"
#include "tools/api/report.h"

#include <fmt/core.h>

#include <utility>

namespace amb {
namespace {

/// One such rhombus has as many nodes as a run may have by default.
constexpr std::int64_t kLargestSide = 5'000;

class PlanFeed : public Feed {
public:
  PlanFeed(const PlanRequest &request, std::unique_ptr<Plan> plan, Run &run)
      : request_(request), plan_(std::move(plan)), run_(run) {}

  void start() override {
    requireRoom(request_);
    if (plan_->summary().rounds > run_.limits().rounds)
      throw limitError(run_.limits(), &Limits::rounds);
    run_.start(startOf(request_), {.tiling = tilingOf(request_)});
  }

  bool step() override {
    std::optional<PlannedRound> planned = plan_->next(run_.structure());
    if (!planned) {
      if (!isTarget(run_.structure(), request_))
        throw Error("internal", "the plan does not end in the target");
      return false;
    }
    return run_.play(roundOf(run_.structure(), std::move(*planned), run_.limits()));
  }

private:
  const PlanRequest &request_;
  std::unique_ptr<Plan> plan_;
  Run &run_;
};

std::string subjectOf(const PlanRequest &request) {
  if (request.modules == ModuleKind::None)
    return counted(request.fromAmoebots.size(), "plain amoebot");
  const bool isHexagon = request.modules == ModuleKind::Hexagon;
  return fmt::format(
      "{} of side {}",
      counted(request.from.size(), isHexagon ? "hexagonal module" : "rhombical module"),
      request.side);
}

class PlanOrigin : public Source::Origin {
public:
  PlanOrigin(std::string name, PlanRequest request)
      : Origin(SourceKind::Made, std::move(name)), request_(std::move(request)),
        unplayed_(makePlan(request_)) {
    const PlanSummary summary = unplayed_->summary();
    numRounds = summary.rounds;
    facts = {{"modules", std::int64_t(request_.from.size())}};
    if (request_.modules != ModuleKind::None)
      facts.push_back({"l", std::int64_t(request_.side)});
    facts.push_back({"method", std::string(summary.method)});
    remarks = {fmt::format("plan: {}, by `{}`", subjectOf(request_), summary.method)};
    if (summary.method == "struts" && request_.side < defaultSide(request_.modules, "struts"))
      remarks.push_back(fmt::format("note: below a side of {}, `struts` is linear on some shapes",
                                    defaultSide(request_.modules, "struts")));
  }

  std::unique_ptr<Feed> feed(Run &run, const FeedOptions &) const override {
    std::unique_lock lock(mutex_);
    std::unique_ptr<Plan> plan = std::move(unplayed_);
    lock.unlock();
    return std::make_unique<PlanFeed>(request_, plan ? std::move(plan) : makePlan(request_), run);
  }

private:
  PlanRequest request_;
  mutable std::mutex mutex_;
  /// Playing uses a plan up, so only the first run finds one here.
  mutable std::unique_ptr<Plan> unplayed_;
};

const ShapeFile &shapeFileOf(const Source &source) {
  if (const ShapeFile *file = source.origin().shapeFile())
    return *file;
  throw Error(
      "usage",
      source.kind() == SourceKind::Script ? "this is a script, not a shape"
                                          : "this is a run, not a shape",
      source.name(),
      "`--modules none` plans for its amoebots, and `reconfigure` of `std.plan` plans in a script");
}

/// Null unless the source is a file of cells, which may stand for modules.
const ShapeFile *cellsIn(const Source &source) {
  const ShapeFile *file = source.origin().shapeFile();
  return file && file->otherEnds.empty() ? file : nullptr;
}

ModuleKind modulesOf(const Source &from, const Source &to, const PlanOptions &options) {
  if (options.modules)
    return moduleKindNamed(*options.modules);
  const ShapeFile *start = cellsIn(from), *target = cellsIn(to);
  if (!start || !target)
    return ModuleKind::None;
  return start->hexagonal || target->hexagonal ? ModuleKind::Hexagon : ModuleKind::Rhombus;
}

/// Cells are not played first, so that the planner can say what is wrong with them.
void addAmoebots(const Source &from, const Source &to, PlanRequest &request) {
  const ShapeFile *start = cellsIn(from), *target = cellsIn(to);
  const auto [first, last] =
      pairShapes(start ? *start : ShapeFile{}, target ? *target : ShapeFile{});
  if (start) {
    request.fromAmoebots = contractedOn(first);
  } else {
    request.surroundings = startOf(from, request.limits);
    request.fromAmoebots = std::exchange(request.surroundings.amoebots, {});
  }
  request.toAmoebots = target ? contractedOn(last) : targetOf(to, request.limits).amoebots;
}

PlanRequest requestOf(const Source &from, const Source &to, const PlanOptions &options) {
  requireRange("--side", options.side, 2, kLargestSide);
  PlanRequest request{.modules = modulesOf(from, to, options),
                      .method = options.method,
                      .limits = options.limits,
                      .fromName = fmt::format("the start in `{}`", from.name()),
                      .toName = fmt::format("the target in `{}`", to.name())};
  if (request.modules != ModuleKind::None) {
    auto [first, last] = pairShapes(shapeFileOf(from), shapeFileOf(to));
    request.from = std::move(first);
    request.to = std::move(last);
    request.side =
        std::int32_t(options.side.value_or(defaultSide(request.modules, request.method)));
  } else if (options.side) {
    throw Error("usage", "`--side` is that of a module, and these are plain amoebots");
  } else {
    addAmoebots(from, to, request);
  }
  if (options.floor)
    request.floor = floorUnder(request);
  return request;
}

} // namespace

Source plan(const Source &from, const Source &to, const PlanOptions &options) {
  try {
    const auto origin = std::make_shared<PlanOrigin>(from.name(), requestOf(from, to, options));
    origin->logs = from.origin().logs;
    origin->logs.insert(origin->logs.end(), to.origin().logs.begin(), to.origin().logs.end());
    return Source(origin);
  } catch (Error &error) {
    if (error.name == "limit" && error.place.empty())
      error.place = from.name();
    throw;
  }
}

Source plan(const Source &both, const PlanOptions &options) {
  if (const ShapeFile *file = both.origin().shapeFile();
      !file || (!file->target && !file->cells.empty()))
    throw Error("usage", "this file holds one shape, and a plan needs two", both.name(),
                "name the target too: amb plan FROM TO");
  return plan(both, both, options);
}

std::string countToJson(const Source &plan) {
  JsonWriter json;
  json.object([&] {
    json.field("checked", false).field("rounds", plan.numRounds());
    writeMembers(json, plan.facts());
  });
  return json.finish();
}

} // namespace amb
