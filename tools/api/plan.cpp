#include "amb/plan.h"

#include "runtime/formats/shapes/shape_file.h"
#include "runtime/plan/modules.h"
#include "runtime/support/text.h"
#include "tools/api/failure.h"
#include "tools/api/origin.h"
#include "tools/api/report.h"

#include <fmt/core.h>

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
    const std::optional<Outcome> outcome = plan_->next(run_.structure());
    if (!outcome) {
      if (!isTarget(run_.structure(), request_, *plan_))
        throw Error("internal", "the plan does not end in the target");
      return false;
    }
    const auto round = derive(run_.structure(), *outcome);
    if (!std::holds_alternative<Round>(round))
      throw Error("internal", "no round has the outcome that the plan asks for");
    return run_.play(std::get<Round>(round));
  }

private:
  const PlanRequest &request_;
  std::unique_ptr<Plan> plan_;
  Run &run_;
};

class PlanOrigin : public Source::Origin {
public:
  PlanOrigin(std::string name, PlanRequest request)
      : Origin(SourceKind::Made, std::move(name)), request_(std::move(request)),
        unplayed_(makePlan(request_)) {
    const PlanSummary summary = unplayed_->summary();
    const char *modules = request_.modules == ModuleKind::Hexagon ? "hexagonal" : "rhombical";
    numRounds = summary.rounds;
    facts = {{"modules", std::int64_t(request_.from.size())},
             {"l", std::int64_t(request_.side)},
             {"method", std::string(summary.method)}};
    remarks = {fmt::format("plan: {} of side {}, by `{}`",
                           counted(request_.from.size(), fmt::format("{} module", modules)),
                           request_.side, summary.method)};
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
  throw Error("usage",
              source.kind() == SourceKind::Script ? "this is a script, not a shape"
                                                  : "this is a run, not a shape",
              source.name(),
              "`amb run` runs scripts, and `reconfigure` of `std.plan` plans in them");
}

PlanRequest requestOf(const Source &from, const Source &to, const PlanOptions &options) {
  requireRange("--side", options.side, 2, kLargestSide);
  if (options.modules && options.modules != "rhombus" && options.modules != "hexagon")
    throw Error("usage", fmt::format("there is no kind of module `{}`", *options.modules));
  const ShapeFile &start = shapeFileOf(from), &target = shapeFileOf(to);
  PlanRequest request{.method = options.method,
                      .limits = options.limits,
                      .fromName = fmt::format("the start in `{}`", from.name()),
                      .toName = fmt::format("the target in `{}`", to.name())};
  if (options.modules ? options.modules == "hexagon" : start.hexagonal || target.hexagonal)
    request.modules = ModuleKind::Hexagon;
  auto [first, last] = pairShapes(start, target);
  request.from = std::move(first);
  request.to = std::move(last);
  request.side = std::int32_t(options.side.value_or(defaultSide(request.modules, request.method)));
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
  if (const ShapeFile &file = shapeFileOf(both); !file.target && !file.cells.empty())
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
