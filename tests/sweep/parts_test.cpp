#include "tools/api/sweep/formats.h"

#include <catch2/catch.hpp>
#include <cmath>

using namespace amb;
using Catch::Contains;
using Texts = std::vector<std::string>;

namespace {

/// The figures `1 / inverse(size)` for the sizes 4, 8, ..., 32.
template <typename Inverse> std::vector<SizedFigure> figuresOf(Inverse inverse) {
  std::vector<SizedFigure> figures;
  for (std::int64_t size = 4; size <= 32; size += 4) {
    const Fraction value(1000, std::llround(1000 * inverse(double(size))));
    figures.push_back({size, {value, value}});
  }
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
    return sizeParameter(combinationsOf(withLists(lists)));
  };
  CHECK(sizeOf({"k=1,2", "l=2,4,6"}) == 1);
  CHECK(sizeOf({"k=1,2", "l=2,4"}) == 0);
  CHECK(sizeOf({"lift=0,1,2", "l=2,4"}) == 1);
  CHECK_FALSE(sizeOf({"stable=false,true", "l=4"}));
}

TEST_CASE("trends") {
  const auto textOf = [](auto inverse) { return trendOf(figuresOf(inverse)).text("l"); };
  CHECK(textOf([](double) { return 6; }) == "levels off");
  CHECK(textOf([](double l) { return 6 * l / (l + 2); }) == "levels off");
  CHECK(textOf([](double l) { return 4 * l - 1; }) == "decays like l^-1.0");
  CHECK(textOf([](double l) { return l * l; }) == "decays like l^-2.0");
  CHECK(textOf([](double l) { return std::sqrt(l); }) == "decays like l^-0.5");
  CHECK(textOf([](double l) { return std::log(l); }) == "is unclear, like l^-0.3");
  CHECK(textOf([](double l) { return std::min(l, 28.0); }) == "is unclear, like l^-0.9");
}

TEST_CASE("a trend needs enough sizes, and bounds that decide it") {
  std::vector<SizedFigure> figures = figuresOf([](double l) { return l; });
  CHECK(trendOf({figures[0], figures[7]}).text("l") == "has too few sizes for a trend");
  CHECK(trendOf({figures[5], figures[6], figures[7]}).text("l") == "has too few sizes for a trend");
  figures.back().bounds.lower = Fraction(1, 40);
  CHECK(trendOf(figures).text("l") == "decays like l^-1.0 to l^-1.1");
  figures.back().bounds.upper = Fraction(1, 1);
  CHECK(trendOf(figures).kind == Trend::Kind::Unclear);
}

TEST_CASE("distance is measured in the plane") {
  CHECK(Figures{.rounds = 4, .travel = {{{3, 1}, {-3, 1}}}}.distancePerRound() == 0.75);
  CHECK(Figures{.travel = {{{3, 2}, {5, 2}}}}.distance() == 3.5);
  CHECK(Figures{}.distancePerRound() == 0);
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
  const std::string csv = sweepCsv({value}, {{{{"x", value}}, {}, Failure{"usage", value, ""}}});
  CHECK_THAT(csv, Catch::StartsWith(cell + ",valid,") &&
                      Catch::EndsWith("\n" + cell + ",false,,,,,,,,,,,usage," + cell + "\n"));
}

TEST_CASE("bounds are never shown as a value") {
  const Figures figures{.rounds = 1, .local = {{1, 8}, {1, 4}}};
  const std::vector<SweepRow> rows{{{{"rounds", "4"}}, figures, {}}};
  CHECK_THAT(sweepTable({"rounds"}, rows), Contains("between 1/8 and 1/4  undefined"));
  CHECK_THAT(sweepCsv({"rounds"}, rows),
             Catch::StartsWith("param_rounds,") && Contains(",1/8,1/4,,,,,,\n"));
  CHECK_THAT(sweepSvg(growthOf(rows, 0), "a<b"), !Contains("<circle") && Contains("a&#60;b"));
}
