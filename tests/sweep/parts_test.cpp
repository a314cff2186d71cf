#include "tools/api/sweep/formats.h"

#include <catch2/catch.hpp>
#include <cmath>

using namespace amb;
using namespace amb::sweeping;
using Catch::Contains;
using Texts = std::vector<std::string>;

namespace {

/// The figures `1 / inverse(size)` for the sizes 4, 8, ..., 32.
template <typename Inverse> std::vector<SweepPoint> figuresOf(Inverse inverse) {
  std::vector<SweepPoint> figures;
  for (std::int64_t size = 4; size <= 32; size += 4)
    figures.push_back({size, 1.0 / inverse(double(size)), 1.0 / inverse(double(size))});
  return figures;
}

std::vector<ValueList> withLists(const Texts &texts) {
  std::vector<ValueList> lists;
  for (const std::string &text : texts)
    lists.push_back(parseValueList(text));
  return lists;
}

} // namespace

TEST_CASE("lists of values") {
  CHECK(parseValueList("l=4,8,12").name == "l");
  const auto [text, values] = GENERATE(table<std::string, Texts>({
      {"l=4", {"4"}},
      {" l = 4, 8 ", {"4", "8"}},
      {"l=4,8,...,20", {"4", "8", "12", "16", "20"}},
      {"l=2,4,…,8", {"2", "4", "6", "8"}},
      {"l=2,4,6,...,10", {"2", "4", "6", "8", "10"}},
      {"l=2,4,8,...,64", {"2", "4", "8", "16", "32", "64"}},
      {"l=1,...,4", {"1", "2", "3", "4"}},
      {"l=2,0,...,-4", {"2", "0", "-2", "-4"}},
      {"l=2,4,...,8,16,...,32", {"2", "4", "6", "8", "16", "24", "32"}},
      {"stable=false,true", {"false", "true"}},
      {"at=(0, 1),[(1,2),(3,4)]", {"(0, 1)", "[(1,2),(3,4)]"}},
      {R"(word="a,\"(",b)", {R"("a,\"(")", "b"}},
  }));
  CHECK(parseValueList(text).values == values);
}

TEST_CASE("bad lists of values") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"l", "needs a name, `=` and values"},
      {"=4", "needs a name, `=` and values"},
      {"l=", "has an empty value"},
      {"l=4,,8", "has an empty value"},
      {"l=(4,8", "has an unmatched bracket"},
      {"l=4),(8", "has an unmatched bracket"},
      {"l=4..8", "has a range where values are needed"},
      {"l=4,8,...", "needs whole numbers on both sides"},
      {"l=...,8", "needs whole numbers on both sides"},
      {"l=4,8,...,30", "steps over 30"},
      {"l=4,4,...,8", "does not move from 4 towards 8"},
      {"l=4,8,...,2", "does not move from 8 towards 2"},
      {"l=1,...,9223372036854775807", "has more than 100000 values"},
      {"l=1,2,4,...,9223372036854775807", "steps over"},
  }));
  CHECK_THROWS_WITH(parseValueList(text), Contains(message));
}

TEST_CASE("several lists give every combination") {
  Texts texts;
  for (const auto &each : combinationsOf(withLists({"l=2,4", "d=E,W"})))
    texts.push_back(toText(each));
  CHECK(texts == Texts{"l=2 d=E", "l=2 d=W", "l=4 d=E", "l=4 d=W"});
  CHECK(combinationsOf({}).size() == 1);
  CHECK_THROWS_WITH(combinationsOf(withLists({"l=2", "l=4"})), Contains("a second time"));
  CHECK_THROWS_WITH(combinationsOf(withLists({"l=2"}), {{"l", "4"}}), Contains("`-D` sets too"));
  CHECK_THROWS_WITH(combinationsOf(withLists({"a=1,...,1000", "b=1,...,1000"})),
                    Contains("more than 100000 combinations"));
}

TEST_CASE("the size is the parameter with the most positive whole numbers") {
  const auto sizeOf = [](const Texts &lists) {
    return Fitting({.lists = withLists(lists)}, {}).size;
  };
  CHECK(sizeOf({"k=1,2", "l=2,4,6"}) == 1);
  CHECK(sizeOf({"k=1,2", "l=2,4"}) == 0);
  CHECK(sizeOf({"lift=0,1,2", "l=2,4"}) == 1);
  CHECK_FALSE(sizeOf({"stable=false,true", "l=4"}));
  CHECK(Fitting({.lists = withLists({"seed=1,...,5", "l=2,4"})}, {.size = "l"}).size == 1);
}

TEST_CASE("trends") {
  const auto textOf = [](auto inverse) { return trendOf("local", figuresOf(inverse)).text("l"); };
  CHECK(textOf([](double) { return 6; }) == "levels off");
  CHECK(textOf([](double l) { return 6 * l / (l + 2); }) == "levels off");
  CHECK(textOf([](double l) { return 4 * l - 1; }) == "decays like l^-1.0");
  CHECK(textOf([](double l) { return l * l; }) == "decays like l^-2.0");
  CHECK(textOf([](double l) { return std::sqrt(l); }) == "decays like l^-0.5");
  CHECK(textOf([](double l) { return std::log(l); }) == "is unclear, like l^-0.3");
  CHECK(textOf([](double l) { return std::min(l, 28.0); }) == "is unclear, like l^-0.9");
}

TEST_CASE("trends of columns that may grow") {
  const auto textOf = [](auto value) {
    return trendOf("rounds", figuresOf([&](double l) { return 1.0 / value(l); })).text("l");
  };
  CHECK(textOf([](double l) { return l * l + 3; }) == "grows like l^2.0");
  CHECK(textOf([](double) { return 0; }) == "levels off");
  CHECK(textOf([](double l) { return 20 + std::log2(l); }) == "is unclear, like l^0.1");
  CHECK(textOf([](double l) { return l - 20; }) == "is not always positive, so no power fits");
}

TEST_CASE("a trend needs enough sizes, and bounds that decide it") {
  const auto local = [](const std::vector<SweepPoint> &points) { return trendOf("local", points); };
  std::vector<SweepPoint> figures = figuresOf([](double l) { return l; });
  CHECK(local({figures[0], figures[7]}).text("l") == "has too few sizes for a trend");
  CHECK(local({figures[5], figures[6], figures[7]}).text("l") == "has too few sizes for a trend");
  figures.back().lower = 1.0 / 40;
  CHECK(local(figures).text("l") == "decays like l^-1.0 to l^-1.1");
  figures.back().upper = 1;
  CHECK(local(figures).kind == Trend::Kind::Unclear);
}

TEST_CASE("distance is measured in the plane") {
  CHECK(distancePerRound({.verdict = {.rounds = 4}, .moved = {{{{3, 1}, {-3, 1}}}}}) == 0.75);
  CHECK(distancePerRound({}) == 0);
}

TEST_CASE("no CSV cell can become a formula") {
  const auto [value, cell] = GENERATE(table<std::string, std::string>({
      {"=1+1", "'=1+1"},
      {"+1", "'+1"},
      {"-1+2", "'-1+2"},
      {"@SUM(A1)", "'@SUM(A1)"},
      {" =1", "' =1"},
      {"\t=1", "\"'\t=1\""},
      {R"(=F("a",1))", R"csv("'=F(""a"",1)")csv"},
      {"a;=1", "\"a;=1\""},
      {"-12", "-12"},
  }));
  const std::string csv =
      toText(SweepReport{.setup = {.lists = {{value, {value}}}},
                         .rows = {{{{"x", value}}, {.failure = Failure{"usage", value}}}}},
             SweepFormat::Csv);
  CHECK_THAT(csv, Catch::StartsWith(cell + ",valid,") &&
                      Catch::EndsWith("\n" + cell + ",false,,,,,,,,,,,usage," + cell + "\n"));
}

TEST_CASE("bounds are never shown as a value") {
  SweepReport report{.setup = {.script = "a<b", .lists = withLists({"rounds=4,8"})}};
  report.rows.push_back(
      {{{"rounds", "4"}}, {.stability = StabilityReport{Stability{{{1, 8}, {1, 4}}}}}});
  CHECK_THAT(toText(report), Contains("between 1/8 and 1/4  undefined"));
  CHECK_THAT(toText(report, SweepFormat::Csv),
             Catch::StartsWith("param_rounds,") && Contains(",1/8,1/4,,,,,,\n"));
  Fitting(report.setup, {}).apply(report);
  CHECK_THAT(toSvg(report), !Contains("<circle") && Contains("a&#60;b"));
}
