#include "tools/api/prove/claims.h"

#include "compiler/check/ir.h"
#include "runtime/support/text.h"
#include "tools/api/script.h"

#include <fmt/format.h>

#include <algorithm>

namespace amb::proving {
namespace {

/// Stands for the endless rest of a list among its values.
constexpr const char *kRest = "...";
constexpr std::size_t kMostClaims = 10'000;

/// Takes the longest end of the list that follows its rule, and leaves `kRest` in its place.
Range takeRest(ValueList &list) {
  const auto [factor, difference] = continuationOf(list);
  Range range{list.name, *wholeNumberOf(list.values.back()), difference, factor};
  for (list.values.pop_back(); !list.values.empty(); list.values.pop_back()) {
    const std::optional<std::int64_t> before = wholeNumberOf(list.values.back());
    if (!before || range.first % factor != 0 || *before != range.first / factor - difference)
      break;
    range.first = *before;
  }
  list.values.emplace_back(kRest);
  list.endless = false;
  return range;
}

void requireTaken(const Script &script, const Claim &claim) {
  const Compilation &compilation = script.state().compilation;
  Values first;
  for (const Range &range : claim.ranges) {
    first.push_back(range.first);
    for (const ir::Parameter &parameter : compilation.tree->outline.parameters)
      if (parameter.name == range.name && !parameter.type.is(Type::Base::Int))
        throw Error("usage", fmt::format("`{}` is no number, so its list needs an end", range.name),
                    script.name());
  }
  Run run;
  const Performance takes(compilation, run, {.definitions = definitionsOf(claim, first)});
}

/// The values of one parameter; `exact` stays true only if the words name just these.
std::string listText(const Range &range, const Set &values, bool &exact) {
  const RisingOrder order({range});
  const std::vector<Values> first = order.first(values, 4);
  std::vector<std::string> words;
  words.reserve(first.size());
  for (const Values &each : first)
    words.push_back(std::to_string(each[0]));
  if (first.size() < 4)
    return fmt::format("{}={}", range.name, fmt::join(words, ","));
  const Linear k = Linear::coordinate(0);
  const std::int64_t step = first[1][0] - first[0][0], sign = step < 0 ? -1 : 1;
  Set named = Set::all(values.context(), 1).where({k}).image({first[0][0] + step * k});
  std::string end;
  if (values.isFinite()) {
    const std::int64_t last = -sign * (*firstPointOf(values.image({-sign * k})))[0];
    named = named.where({sign * (last - k)});
    end = fmt::format(",{}", last);
  }
  if (!values.isWithin(named))
    words[1] = std::to_string(first[0][0] + sign);
  exact = exact && values.isWithin(named) && named.isWithin(values);
  return fmt::format("{}={},{},...{}", range.name, words[0], words[1], end);
}

std::string joinedWords(std::vector<std::string> words, const Definitions &fixed) {
  if (!fixed.empty())
    words.push_back(toText(fixed));
  return fmt::format("{}", fmt::join(words, " "));
}

} // namespace

std::vector<Claim> claimsOf(const Script &script, const ProveOptions &options) {
  std::vector<ValueList> lists = options.lists;
  std::map<std::string, Range> rests;
  for (ValueList &list : lists)
    if (list.endless)
      rests[list.name] = takeRest(list);
  if (rests.size() > kMostRanges)
    throw Error("usage",
                fmt::format("more than {} lists have no end, which is the limit", kMostRanges));
  std::vector<Claim> claims;
  for (const Definitions &choice : combinationsOf(lists, options.definitions)) {
    if (claims.size() == kMostClaims)
      throw Error("usage", fmt::format("`--for` makes more than {} combinations", kMostClaims));
    Claim &claim = claims.emplace_back();
    for (const auto &[name, value] : choice)
      if (value == kRest && rests.contains(name))
        claim.ranges.push_back(rests[name]);
      else
        claim.fixed.emplace_back(name, value);
    for (const auto &[name, value] : options.definitions)
      claim.fixed.emplace_back(name, value);
    if (!script.failure())
      requireTaken(script, claim);
  }
  return claims;
}

Definitions fixedOf(const Claim &claim) {
  Definitions fixed;
  for (const auto &[name, value] : claim.fixed)
    fixed.emplace_back(name, value);
  return fixed;
}

Definitions definitionsOf(const Claim &claim, const Values &values) {
  Definitions all = fixedOf(claim);
  for (std::size_t i = 0; i < values.size(); ++i)
    all.emplace_back(claim.ranges[i].name, values[i]);
  return all;
}

std::string describe(const ProveOptions &options) {
  std::vector<std::string> words;
  for (ValueList list : options.lists) {
    if (constexpr std::size_t kShown = 6; list.values.size() > kShown) {
      list.values.erase(list.values.begin() + 3, list.values.end() - 1);
      list.values.insert(list.values.end() - 1, "…");
    }
    words.push_back(
        fmt::format("{}={}{}", list.name, fmt::join(list.values, ","), list.endless ? ",..." : ""));
  }
  return joinedWords(words, options.definitions);
}

std::string describe(const Claim &claim) {
  std::vector<std::string> words;
  words.reserve(claim.ranges.size());
  for (const auto &[name, first, step, ratio] : claim.ranges)
    words.push_back(ratio == 1 ? fmt::format("{}={},{},...", name, first, first + step)
                               : fmt::format("{}={},...(times {})", name, first, ratio));
  return joinedWords(words, fixedOf(claim));
}

std::string describe(const Claim &claim, const Set &values) {
  const auto n = unsigned(claim.ranges.size());
  std::vector<std::string> words;
  Set product = Set::all(values.context(), n);
  bool exact = true;
  for (unsigned i = 0; i < n; ++i) {
    const Set own = values.slice(i, 1).tidy();
    words.push_back(listText(claim.ranges[i], own, exact));
    product = product & own.at(n, coordinates(1, i));
  }
  return (exact && product.isWithin(values) ? "" : "some of ") + joinedWords(words, fixedOf(claim));
}

Deadline::Deadline(double seconds, const Limits &limits) : seconds_(seconds), limits_(limits) {
  if (!(seconds > 0))
    throw Error("usage", "`--time` takes a positive number of seconds");
}

bool Deadline::hasPassed(double share) const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - begin_).count() >=
         share * seconds_;
}

Limits Deadline::limits() const {
  Limits limits = limits_;
  limits.cancelled = [this] { return stops(); };
  return limits;
}

std::string Deadline::text() const {
  return fmt::format("{} second{}", seconds_, seconds_ == 1 ? "" : "s");
}

} // namespace amb::proving
