#include "amb/values.h"

#include "amb/error.h"
#include "runtime/support/text.h"
#include "tools/api/values.h"

#include <algorithm>
#include <fmt/core.h>

namespace amb {
namespace {

/// Far more runs than a sweep can finish; the bound stops a slip such as `1,2,...,1000000000`.
constexpr std::size_t kMaxCombinations = 100'000;

Error badValues(std::string_view text, const std::string &problem, std::string help = {}) {
  return {"usage", fmt::format("`--for {}` {}", text, problem), {}, std::move(help)};
}

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos)
    return {};
  return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

bool isEllipsis(std::string_view item) { return item == "..." || item == "…"; }

/// Splits at the commas outside brackets and quotes; empty when those do not close.
std::optional<std::vector<std::string_view>> splitItems(std::string_view text) {
  std::vector<std::string_view> items;
  std::size_t start = 0;
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size() && depth >= 0; ++i) {
    const char c = text[i];
    if (c == '"')
      quoted = !quoted;
    else if (quoted)
      i += c == '\\' ? 1 : 0;
    else if (c == '(' || c == '[')
      ++depth;
    else if (c == ')' || c == ']')
      --depth;
    else if (c == ',' && depth == 0) {
      items.push_back(trimmed(text.substr(start, i - start)));
      start = i + 1;
    }
  }
  if (depth != 0 || quoted)
    return std::nullopt;
  items.push_back(trimmed(text.substr(start)));
  return items;
}

__extension__ using Wide = __int128;

/// Each term is the one before it, times `factor`, plus `difference`.
struct Progression {
  Wide factor = 1, difference = 0;
};

/// The progression that `terms`, the latest first, set on the way to `end`.
Progression progressionOf(const std::vector<Wide> &terms, Wide end) {
  if (terms.size() == 1)
    return {1, end < terms[0] ? -1 : 1};
  const bool geometric = terms.size() == 3 && terms[2] > 0 && terms[1] > terms[2] &&
                         terms[1] % terms[2] == 0 && terms[0] == terms[1] * (terms[1] / terms[2]);
  return geometric ? Progression{terms[1] / terms[2], 0} : Progression{1, terms[0] - terms[1]};
}

/// Up to three whole numbers from the end of `values`, the latest first.
std::vector<Wide> lastTerms(const std::vector<std::string> &values) {
  std::vector<Wide> terms;
  for (auto value = values.rbegin();
       value != values.rend() && terms.size() < 3 && wholeNumberOf(*value); ++value)
    terms.push_back(*wholeNumberOf(*value));
  return terms;
}

/// Appends the numbers that an ellipsis before `endText` stands for.
void continueUpTo(std::string_view endText, std::vector<std::string> &values,
                  std::string_view text) {
  const std::vector<Wide> terms = lastTerms(values);
  const std::optional<std::int64_t> end = wholeNumberOf(endText);
  if (terms.empty() || !end)
    throw badValues(text, "needs whole numbers on both sides of `...`",
                    "write the first two values and the last, as in `4,8,...,32`");

  const Progression rule = progressionOf(terms, *end);
  const auto after = [&](Wide term) { return term * rule.factor + rule.difference; };
  const bool rising = *end > terms[0];
  if (*end == terms[0] || after(terms[0]) == terms[0] || (after(terms[0]) > terms[0]) != rising)
    throw badValues(text, fmt::format("does not move from {} towards {}", values.back(), *end));
  for (Wide term = after(terms[0]); term != *end; term = after(term)) {
    if ((term > *end) == rising)
      throw badValues(text, fmt::format("steps over {}", *end),
                      fmt::format("end the list at {}", values.back()));
    if (values.size() >= kMaxCombinations)
      throw badValues(text, fmt::format("has more than {} values", kMaxCombinations));
    values.push_back(std::to_string(std::int64_t(term)));
  }
}

/// Refuses `4..32` and `4...32`, where a user means a list of values.
void refuseRange(std::string_view item, std::string_view name, std::string_view text) {
  const std::size_t dots = item.find("..");
  if (dots == std::string_view::npos)
    return;
  const std::string_view first = item.substr(0, dots);
  const std::string_view last = item.substr(item.rfind('.') + 1);
  if (wholeNumberOf(first) && wholeNumberOf(last))
    throw badValues(text, "has a range where values are needed",
                    fmt::format("write `{}={},...,{}`", name, first, last));
}

ValueList parseList(std::string_view text, bool mayBeEndless) {
  const std::size_t equals = text.find('=');
  ValueList list{std::string(trimmed(text.substr(0, equals))), {}};
  if (equals == std::string_view::npos || list.name.empty())
    throw badValues(text, "needs a name, `=` and values", "write it as in `--for l=4,8,12`");
  const auto items = splitItems(text.substr(equals + 1));
  if (!items)
    throw badValues(text, "has an unmatched bracket or quote");
  for (std::size_t i = 0; i < items->size(); ++i) {
    const std::string_view item = (*items)[i];
    if (item.empty())
      throw badValues(text, "has an empty value", "separate the values by one comma and no space");
    refuseRange(item, list.name, text);
    if (isEllipsis(item) && mayBeEndless && i + 1 == items->size())
      list.endless = true;
    else if (isEllipsis(item))
      continueUpTo(i + 1 < items->size() ? (*items)[i + 1] : "", list.values, text);
    else
      list.values.emplace_back(item);
  }
  return list;
}

} // namespace

ValueList parseValueList(std::string_view text) { return parseList(text, false); }
ValueList parseEndlessList(std::string_view text) { return parseList(text, true); }

Continuation continuationOf(const ValueList &list) {
  constexpr Wide kLargest = Wide(1) << 32;
  const std::vector<Wide> terms = lastTerms(list.values);
  const auto refuse = [&](std::string_view problem) {
    return Error("usage", fmt::format("`--for` has a list for `{}` that {}", list.name, problem),
                 {}, fmt::format("write its first values, as in `--for {}=2,4,...`", list.name));
  };
  if (terms.empty())
    throw refuse("needs whole numbers before `...`");
  if (std::ranges::any_of(terms, [](Wide term) { return term > kLargest || term < -kLargest; }))
    throw refuse(fmt::format("starts beyond ±{}", std::int64_t(kLargest)));
  const auto [factor, difference] = progressionOf(terms, terms[0]);
  if (factor == 1 && difference == 0)
    throw refuse("does not move");
  return {std::int64_t(factor), std::int64_t(difference)};
}

std::vector<Definitions> combinationsOf(const std::vector<ValueList> &lists,
                                        const Definitions &fixed) {
  std::vector<Definitions> combinations(1);
  for (auto list = lists.begin(); list != lists.end(); ++list) {
    const auto sameName = [&](const auto &other) { return other.name == list->name; };
    if (std::any_of(lists.begin(), list, sameName))
      throw Error("usage", fmt::format("`--for` names `{}` a second time", list->name), {},
                  "put all its values in one list");
    if (std::any_of(fixed.begin(), fixed.end(), sameName))
      throw Error("usage", fmt::format("`--for` names `{}`, which `-D` sets too", list->name));
    if (list->endless)
      throw Error("usage", fmt::format("`--for` needs a last value for `{}`", list->name));
    if (list->values.empty())
      throw Error("usage", fmt::format("`--for` has no value for `{}`", list->name));
    if (combinations.size() * list->values.size() > kMaxCombinations)
      throw Error("usage",
                  fmt::format("`--for` makes more than {} combinations", kMaxCombinations));
    std::vector<Definitions> longer;
    for (const Definitions &combination : combinations)
      for (const std::string &value : list->values)
        longer.emplace_back(combination).emplace_back(list->name, value);
    combinations = std::move(longer);
  }
  return combinations;
}

void writeValues(JsonWriter &json, const Definitions &values) {
  json.object([&] {
    for (const auto &[name, value] : values)
      if (const std::optional<std::int64_t> number = wholeNumberOf(value))
        json.field(name, *number);
      else if (value == "true" || value == "false")
        json.field(name, value == "true");
      else
        json.field(name, value);
  });
}

std::string toText(const Definitions &definitions) {
  std::string text;
  for (const Definition &definition : definitions)
    text += (text.empty() ? "" : " ") + definition.name + "=" + definition.value;
  return text;
}

} // namespace amb
