// The writing half of json.h.
#include "runtime/support/json_writer.h"
#include "runtime/support/text.h"
#include "tools/api/sweep/json.h"
#include "tools/api/sweep/trend.h"
#include "tools/api/values.h"

#include <fmt/core.h>

namespace amb::sweeping {
namespace {

void writeBounds(JsonWriter &json, const std::optional<StabilityFigure> &bounds) {
  if (bounds)
    json.object([&] { json.field("lower", bounds->lower).field("upper", bounds->upper); });
  else
    json.null();
}

void writeFigures(JsonWriter &json, const Report &report, const SweepSetup &setup) {
  json.field("amoebots", report.verdict.amoebots).field("rounds", report.verdict.rounds);
  json.field("moves", report.verdict.moves).field("moved", report.moved);
  json.key("distance").raw(fmt::format("{:.9g}", report.distance()));
  json.key("distance_per_round").raw(fmt::format("{:.9g}", distancePerRound(report)));
  if (setup.stability)
    for (const char *column : {"local", "global"})
      writeBounds(json.key(column), stabilityOf(report, column));
  for (const std::string &name : setup.measures) {
    const Fraction *value = measureOf(report, name);
    if (!value)
      json.key(name).null();
    else if (value->denominator() == 1)
      json.field(name, value->numerator());
    else
      json.field(name, *value);
  }
}

void writeTrend(JsonWriter &json, const Trend &trend) {
  json.key(trend.column).object([&] {
    json.field("evidence", trend.name()).key("exponent");
    if (!trend.exponents)
      json.null();
    else
      json.object([&] {
        json.key("lower").raw(fmt::format("{:.1f}", (*trend.exponents)[0]));
        json.key("upper").raw(fmt::format("{:.1f}", (*trend.exponents)[1]));
      });
  });
}

} // namespace

std::string jsonHead(const SweepSetup &setup) {
  JsonWriter json;
  json.object([&] {
    json.field("script", setup.script).field("digest", setup.digest);
    json.key("for").object([&] {
      for (const ValueList &list : setup.lists)
        json.field(list.name, list.values);
    });
    json.key("define").object([&] {
      for (const Definition &definition : setup.definitions)
        json.field(definition.name, definition.value);
    });
    json.field("measures", setup.measures).field("stability", setup.stability);
    json.field("effort", setup.effort).field("shard", setup.shard).field("shards", setup.numShards);
  });
  // The runs follow as they finish, so the outer brackets cannot be the writer's.
  return R"({"sweep":)" + json.finish() + R"(,"runs":[)";
}

std::string jsonOf(const SweepRow &row, const SweepSetup &setup) {
  JsonWriter json;
  json.object([&] {
    writeValues(json.key("parameters"), row.values);
    json.field("valid", row.report.valid());
    if (const std::optional<Failure> &failure = row.report.failure)
      json.field("error", failure->name.text()).field("message", failure->message);
    else
      writeFigures(json, row.report, setup);
  });
  return json.finish();
}

std::string jsonTail(const SweepReport &report) {
  JsonWriter json;
  json.object([&] {
    json.key("trends").array([&] {
      for (const SweepSeries &series : report.series)
        json.object([&] {
          writeValues(json.field("size", report.size).key("parameters"), series.values);
          for (const Trend &trend : series.trends)
            writeTrend(json, trend);
        });
    });
    json.field("missing", report.numMissing).field("valid", report.valid());
  });
  return "]," + json.finish().substr(1) + '\n';
}

} // namespace amb::sweeping
