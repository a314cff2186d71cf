// The reading half of json.h.
#include "runtime/formats/json/json_tree.h"
#include "runtime/support/text.h"
#include "tools/api/sweep/json.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::sweeping {
namespace {

using Json = JsonTree::Value;
using JsonKind = JsonTree::Kind;

constexpr std::size_t kMostCombinations = 100'000, kMostColumns = 100;

class ShardReader {
public:
  explicit ShardReader(const std::string &name) : name_(name) {}

  Error fault(const std::string &message) const {
    return {"bad-sweep", message, name_,
            "`--join` reads what `amb sweep --shard I/N -o NAME.json` writes"};
  }

  Shard read(Json root) {
    if (!root["sweep"].is(JsonKind::Object))
      throw fault("the JSON has no field `sweep`, which says what was run");
    readSetup(root["sweep"]);
    std::size_t index = shard_.setup.shard - 1;
    for (const Json run : member(root, "runs", JsonKind::Array).children()) {
      std::vector<std::string> texts;
      texts.reserve(shard_.setup.lists.size());
      for (const ValueList &list : shard_.setup.lists)
        texts.push_back(run["parameters"][list.name].text());
      while (index < shard_.numCombinations && !isCombination(texts, index))
        index += shard_.setup.numShards;
      if (index >= shard_.numCombinations)
        throw fault(fmt::format("run {} is not the shard's next", shard_.rows.size() + 1));
      shard_.rows.emplace_back(index, SweepRow{combination(index), reportOf(run)});
      index += shard_.setup.numShards;
    }
    return std::move(shard_);
  }

private:
  Json member(Json object, std::string_view key, JsonKind kind) const {
    if (!object[key].is(kind))
      throw fault(fmt::format("the field `{}` is missing, or of the wrong type", key));
    return object[key];
  }

  std::int64_t count(Json object, std::string_view key, std::int64_t least = 0) const {
    const auto number = wholeNumberOf(member(object, key, JsonKind::Number).text());
    if (!number || *number < least)
      throw fault(fmt::format("the field `{}` must be a whole number from {}", key, least));
    return *number;
  }

  Fraction fraction(Json value) const {
    const std::string text = value.text();
    const std::size_t slash = text.find('/');
    const auto top = wholeNumberOf(text.substr(0, slash)),
               bottom = slash == std::string::npos ? 1 : wholeNumberOf(text.substr(slash + 1));
    if (!top || !bottom || *bottom < 1 || *top == INT64_MIN)
      throw fault(fmt::format("`{:.40}` is no fraction", text));
    return {*top, *bottom};
  }

  std::vector<Json> columns(Json list) const {
    std::vector<Json> all = list.children();
    if (all.size() > kMostColumns)
      throw fault(fmt::format("`{}` has more than {} entries", list.key(), kMostColumns));
    return all;
  }

  void readSetup(Json sweep) {
    SweepSetup &setup = shard_.setup;
    setup = {.script = member(sweep, "script", JsonKind::String).text(),
             .digest = member(sweep, "digest", JsonKind::String).text(),
             .stability = member(sweep, "stability", JsonKind::Boolean).isTrue(),
             .effort = count(sweep, "effort"),
             .shard = std::uint64_t(count(sweep, "shard", 1))};
    setup.numShards = count(sweep, "shards", std::int64_t(setup.shard));
    for (const Json list : columns(member(sweep, "for", JsonKind::Object))) {
      ValueList &values = setup.lists.emplace_back(ValueList{std::string(list.key())});
      for (const Json value : list.children())
        values.values.push_back(value.text());
      shard_.numCombinations *= values.values.size();
      if (shard_.numCombinations == 0 || shard_.numCombinations > kMostCombinations)
        throw fault(fmt::format("a sweep has from 1 to {} combinations", kMostCombinations));
    }
    for (const Json definition : columns(member(sweep, "define", JsonKind::Object)))
      setup.definitions.emplace_back(std::string(definition.key()), definition.text());
    for (const Json name : columns(member(sweep, "measures", JsonKind::Array)))
      setup.measures.push_back(name.text());
  }

  /// Calls `visit(list, value)` from the last list, which varies fastest, while it returns true.
  bool eachValue(std::size_t index, const auto &visit) const {
    const std::vector<ValueList> &lists = shard_.setup.lists;
    for (std::size_t i = lists.size(); i-- > 0; index /= lists[i].values.size())
      if (!visit(i, lists[i].values[index % lists[i].values.size()]))
        return false;
    return true;
  }

  bool isCombination(const std::vector<std::string> &texts, std::size_t index) const {
    constexpr std::size_t kLongestNumber = 40;
    return eachValue(index, [&](std::size_t list, const std::string &value) {
      const auto number = value.size() < kLongestNumber ? wholeNumberOf(value) : std::nullopt;
      return number ? std::to_string(*number) == texts[list] : value == texts[list];
    });
  }

  Definitions combination(std::size_t index) const {
    Definitions values;
    eachValue(index, [&](std::size_t list, const std::string &value) {
      values.emplace_back(shard_.setup.lists[list].name, value);
      return true;
    });
    std::ranges::reverse(values);
    return values;
  }

  StabilityFigure boundsOf(Json bounds) const {
    return {fraction(bounds["lower"]), fraction(bounds["upper"])};
  }

  Report reportOf(Json run) const {
    if (!member(run, "valid", JsonKind::Boolean).isTrue()) {
      const Error error(ErrorName::find(run["error"].text()).value_or(ErrorName("bad-sweep")),
                        member(run, "message", JsonKind::String).text(), shard_.setup.script);
      return {.failure = Failure{error.name, error.what(), toText(error), toText(error, true)}};
    }
    Report report{.started = true};
    report.verdict.rounds = count(run, "rounds");
    report.verdict.moves = count(run, "moves");
    report.verdict.amoebots = count(run, "amoebots");
    if (const std::vector<Json> moved = run["moved"].children(); moved.size() == 2)
      report.moved = {fraction(moved[0]), fraction(moved[1])};
    if (!run["local"].is(JsonKind::Null))
      report.stability.emplace().run = Stability{boundsOf(run["local"])};
    if (report.stability && !run["global"].is(JsonKind::Null))
      report.stability->run->global = boundsOf(run["global"]);
    for (const std::string &name : shard_.setup.measures)
      if (!run[name].is(JsonKind::Null))
        report.measures.push_back({name, fraction(run[name])});
    return report;
  }

  const std::string &name_;
  Shard shard_;
};

} // namespace

Shard readShard(std::string_view bytes, const std::string &name) {
  const std::string text = decodeText(bytes);
  const JsonTree tree(text);
  ShardReader reader(name);
  if (text.find_first_not_of(" \t\n") == std::string::npos)
    throw reader.fault("the file is empty");
  if (const std::optional<JsonTree::Fault> &fault = tree.fault())
    throw reader.fault(fmt::format("{}, at byte {}", fault->message, fault->offset + 1));
  return reader.read(tree.root());
}

} // namespace amb::sweeping
