#include "tools/api/search/wording.h"

#include "runtime/support/text.h"
#include "tools/api/report.h"

#include <fmt/core.h>

namespace amb {
namespace searching {
namespace {

/// By `SearchEnd`.
constexpr std::array<const char *, 4> kEndNames{"decided", "time", "cancelled", "size"};
constexpr std::array<const char *, 4> kEndReasons{"", "time ran out", "the search was cut off",
                                                  "the proof would pass the limit `clauses`"};

std::string boundRemark(const SearchResult &result, bool found) {
  const std::string bound =
      fmt::format("every move takes at least {}", counted(result.lowerBound, "round"));
  if (result.optimal)
    return result.lowerBound == 0 ? "optimal: the start is the goal" : "optimal: " + bound;
  if (result.end == SearchEnd::Decided)
    return "none: " + bound;
  return fmt::format("{}: {}; {}", found ? "not proven optimal" : "unknown",
                     kEndReasons[std::size_t(result.end)], bound);
}

std::string givenRemark(const SearchResult &result, const Inquiry &inquiry,
                        const std::string &name) {
  return fmt::format("{}: `{}` takes {}{}",
                     !result.beaten   ? "perhaps beaten"
                     : *result.beaten ? "beaten"
                                      : "not beaten",
                     name, counted(*result.givenRounds, "round"),
                     inquiry.givenFits ? "" : ", and does not keep to the conditions");
}

std::string conditionsOf(const Question &question) {
  std::string text = question.fixed() ? "the goal in place" : "the goal up to translation";
  if (const std::size_t count = question.start.objects.size())
    text += fmt::format(", {} at rest", counted(count, "object"));
  if (const std::size_t count = question.resting.size())
    text += fmt::format(", {} at rest", counted(count, "amoebot"));
  return "conditions: " + text + (question.handovers ? ", handovers allowed" : ", no handovers");
}

} // namespace

void describe(SearchResult &result, std::optional<std::uint64_t> rounds, const Inquiry &inquiry,
              const std::string &name) {
  const Question &question = inquiry.question;
  result.facts = {{"optimal", result.optimal},
                  {"lower_bound", std::int64_t(result.lowerBound)},
                  {"search", std::string(kEndNames[std::size_t(result.end)])},
                  {"fixed", question.fixed()},
                  {"resting", std::int64_t(question.resting.size())},
                  {"handovers", question.handovers}};
  result.remarks = {boundRemark(result, rounds.has_value())};
  if (result.givenRounds) {
    result.facts.push_back({"given_rounds", std::int64_t(*result.givenRounds)});
    result.remarks.push_back(givenRemark(result, inquiry, name));
  }
  if (result.beaten)
    result.facts.push_back({"beaten", *result.beaten});
  result.remarks.push_back(conditionsOf(question));
}

Error tooLarge(const Question &question, int rounds, std::uint64_t numClauses, const Limits &limits,
               const std::string &name) {
  const Error plain = limitError(limits, &Limits::clauses);
  return {plain.name,
          fmt::format(
              "{}a search of {} for {} needs some {} clauses or more; the limit `clauses` is {}",
              rounds > 1 ? fmt::format("every move takes at least {} rounds, and ", rounds) : "",
              counted(question.goal.size(), "amoebot"), counted(rounds, "round"), numClauses,
              limits.clauses),
          name, plain.help};
}

} // namespace searching

std::string toJson(const SearchResult &result) {
  if (result.report)
    return toJson(*result.report);
  JsonWriter json;
  json.object([&] {
    json.field("valid", false).field("message", result.remarks.at(0));
    writeMembers(json, result.facts);
  });
  return json.finish();
}

std::string toText(const SearchResult &result, bool color) {
  if (result.report)
    return toText(*result.report, color);
  std::string text;
  for (const std::string &remark : result.remarks)
    text += remark + '\n';
  return text;
}

} // namespace amb
