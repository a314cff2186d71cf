#include "runtime/trace/printer.h"
#include "runtime/trace/reader.h"
#include "tests/support/folder.h"
#include "tests/support/memory.h"

#include <catch2/catch.hpp>

using namespace amb;
using Catch::Contains;

namespace {

const std::string kHeader = R"({"format":"amb-trace","version":1,"amoebots":[[0,0],[1,0,"E"]],)"
                            R"("objects":[[[0,-1]]]})"
                            "\n";
const std::string kRound = R"({"round":1,"anchor":[0,-1],"release":[[1,0,"SW"]],)"
                           R"("expand":[[0,0,"NW",["NE","W"]]],"contract":[[2,0]]})"
                           "\n";
const std::string kEnd =
    R"({"end":true,"rounds":1,"amoebots":[[0,0,"NW"],[1,0]],"objects":[[0,0]]})"
    "\n";
const std::string kTrace = kHeader + kRound + kEnd;

/// The trace as amb writes it, or the error as `place: message [name] help`.
std::string reprint(ByteSource &source, const Limits &limits = {}) {
  test::StringSink sink;
  try {
    TraceReader reader(source, "t", limits);
    TracePrinter printer(sink);
    StartNotes startNotes;
    const Layout layout = reader.header(&startNotes);
    printer.header(layout, startNotes);
    Round round;
    for (RoundNotes notes; reader.next(round, &notes);)
      printer.round(round, notes);
    reader.end().amoebots ? printer.end(*reader.end().amoebots, reader.end().objects.value())
                          : printer.end();
  } catch (const Error &error) {
    return error.place + ": " + error.what() + " [" + error.name.text() + "] " + error.help;
  }
  // Each header that amb prints names the version that printed it.
  const std::size_t writer = sink.bytes.find(R"(,"writer":"amb )");
  REQUIRE(writer != std::string::npos);
  return sink.bytes.erase(writer, sink.bytes.find('"', writer + 11) + 1 - writer);
}

std::string reprint(const std::string &text, const Limits &limits = {}) {
  test::StringSource whole(text), trickle(text, 1);
  std::string result = reprint(whole, limits);
  CHECK((reprint(trickle, limits) == result));
  return result;
}

std::string with(const std::string &from, const std::string &to, std::string text = kTrace) {
  REQUIRE(text.find(from) != std::string::npos);
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

std::string utf16(const std::string &ascii, bool little) {
  std::string bytes;
  for (const char c : ascii)
    bytes += little ? std::string{c, 0} : std::string{0, c};
  return bytes;
}

/// A start, and then one byte for ever.
struct Endless : ByteSource {
  Endless(const std::string &start, char filler) : start(start), filler(filler) {}
  std::size_t read(std::span<char> buffer) override {
    if (const std::size_t count = start.read(buffer))
      return count;
    std::ranges::fill(buffer, filler);
    return buffer.size();
  }
  test::StringSource start;
  char filler;
};

} // namespace

TEST_CASE("a trace with every field and note is written as it was read") {
  const std::string text = with(R"([0,0,"NW"]]})", R"([0,0,"NW",[]]]})",
                                test::contentsOf("tests/compat/traces/every_field.jsonl"));
  CHECK(reprint(text) == text);
  CHECK(reprint(kTrace) == kTrace);
  CHECK(reprint(with(R"([1,0,"E"])", R"([2,0,"W"])")) == kTrace);
}

TEST_CASE("traces are read as people save them") {
  const std::string saved = GENERATE(
      "\xEF\xBB\xBF" + kTrace, "\xFF\xFE" + utf16(with("\n", "\r\n"), true),
      "\xFE\xFF" + utf16(kTrace, false), utf16(kTrace, true), with("\n", "\r\n"), with("\n", "\r"),
      "\n \n" + with("\n", " \n\n\t\n"), kTrace.substr(0, kTrace.size() - 1), with(",", " ,\t "),
      with(",", ",\u00A0"), with(":", ":\xA0"), with("[", "[ "), with("[2,0]", "[2.0,-0.0]"),
      with("[2,0]", "[20e-1,0e99999999999999999999]"), with("[2,0]", "[0.02E+2,-0]"),
      with(":1,", ":1.000,"), with("\"round\"", R"("r\u006fund")"), with("\"SW\"", R"("S\u0057")"),
      with("\"NE\",\"W\"", "\"W\",\"NE\",\"W\""),
      R"({"objects":[[[0,-1]]],"amoebots":[[0,0],[1,0,"E"]],"version":1,"format":"amb-trace"})"
      "\n" +
          kRound + R"({"amoebots":[[0,0,"NW"],[1,0]],"objects":[[0,0]],"rounds":1,"end":true})");
  CHECK(reprint(saved) == kTrace);
}

TEST_CASE("foreign fields and malformed notes are ignored") {
  const std::string extra =
      GENERATE(R"("x":{"a":[1.5e300,null,NaN,"]}\"\\"],"round":7})", "\"x\":\"caf\xE9\"",
               R"("source":"a.py:3")", R"("source":{"line":-1})", R"("calls":[[]])", R"("label":7)",
               R"("marks":[{"amoebots":[2],"label":"stray"}])",
               R"("marks":[{"amoebots":[0],"color":"red\"/>"}])", R"("names":["a","b"])",
               R"("tiling":{"side":2,"axes":["E","W"]})", R"("tiling":{"side":1e30})");
  CHECK(reprint(with("}\n", "," + extra + "}\n")) == kTrace);
  CHECK(reprint(with(R"({"round")", R"({"amoebots":2,"end":false,"objects":{},"round")")) ==
        kTrace);
}

TEST_CASE("obstacles make a trace one of version 2") {
  const std::string obstacles =
      R"(]]],"obstacles":[[[5,5],[7,5]],[]],"obstacle_names":["posts",""]})";
  const std::string first = with("]]]}\n{\"round", obstacles + "\n{\"round");
  const std::string second = with(R"("version":1)", R"("version":2)", first);
  CHECK(reprint(second) == second);
  CHECK_THAT(reprint(first), Contains("`obstacles`, which version 1 does not have"));
  CHECK_THAT(reprint(with("[7,5]", "[7]", second)), Contains("a second coordinate"));
  CHECK_THAT(reprint(second, {.nodes = 6}), Contains("the limit `nodes`"));
  CHECK(reprint(with(R"("version":1)", R"("version":2)")) == kTrace);
  CHECK(reprint(with(R"("version":1)", R"("version":1,"obstacles":"none")")) == kTrace);
}

TEST_CASE("parameters, and marks on objects and places, are written as they were read") {
  const std::string text = with(
      "]]]}\n{\"round",
      R"~(]]],"marks":[{"amoebots":[],"label":"goal","objects":[0],"nodes":[[4,4]],"outline":true}],)~"
      R"~("parameters":{"n":-8,"fast":true,"at":"(1, 2)"}})~"
      "\n{\"round");
  CHECK(reprint(text) == text);
}

TEST_CASE("a near miss of a field is refused, naming both") {
  const auto [field, slip] = GENERATE(table<std::string, std::string>(
      {{"release", "releases"}, {"release", "Release"},   {"release", "relaese"},
       {"release", "released"}, {"release", "release "},  {"release", "realese"},
       {"expand", "expands"},   {"expand", "expansions"}, {"expand", "exapnd"},
       {"expand", "EXPAND"},    {"contract", "contact"},  {"contract", "contractions"},
       {"objects", "object"},   {"objects", "obejcts"},   {"amoebots", "amebots"},
       {"anchor", "ancor"},     {"round", "Round"},       {"round", "rounds"},
       {"rounds", "ronuds"},    {"end", "End"},           {"format", "fromat"},
       {"version", "verison"}}));
  CHECK_THAT(reprint(with('"' + field + '"', '"' + slip + '"')),
             Contains('`' + slip + "` is unknown here, and close to `" + field + "` [bad-trace]"));
}

TEST_CASE("a near miss is refused on each kind of line, also beside the right field") {
  CHECK_THAT(reprint(with(R"("contract")", R"("hand_over":[],"contract")")),
             Contains("t:2:96: the field `hand_over`"));
  CHECK_THAT(reprint(with(R"("contract")", R"("releases":[],"contract")")),
             Contains("close to `release`"));
  CHECK_THAT(reprint(with(R"("version":1)", R"("version":2,"obstacle":[])")),
             Contains("close to `obstacles`"));
  CHECK_THAT(reprint(with(R"(1,"amoebots":[[0,0,)", R"(1,"amoebot":[[0,0,)")), Contains("t:3:34:"));
}

TEST_CASE("a field that only sounds like a known one is allowed") {
  const std::string extra = GENERATE(
      R"("contact":"me")", R"("expansions":3)", R"("ground":[[0,0]])", R"("subjects":[[1]])",
      R"("expected":[[1]])", R"("object_names":["a"])", R"("reverse":[[1]])", R"("found":true)",
      R"("send":[])", R"("release_date":[2024])", R"("":[[]])", R"("robots":[[1]])");
  CHECK(reprint(with("}\n", "," + extra + "}\n")) == kTrace);
}

TEST_CASE("mistakes are named, with their place and a fix") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"", "t: the trace is cut short: the file is empty"},
      {kHeader + kRound, "t:2: the trace is cut short: it has no end line after round 1"},
      {kTrace + kRound, "t:4: the trace goes on after its end line"},
      {kHeader + kHeader, "t:2: this line is a second header"},
      {kRound + kEnd, "t:1: the first line is no header"},
      {kHeader + kRound + kRound, "t:3: expected round 2, found round 1"},
      {with("}\n", "} "), "t:1:86: the line goes on after its JSON object"},
      {with("{", "{\n  "), "t:1:2: the line ends inside its JSON object, as in a pretty-printed"},
      {"[" + kHeader, "`jq -c '.[]'`"},
      {"// A worm.\nparam n = 8\n", "t:1: this looks like a script"},
      {"\x1F\x8B\x08", "gzip"},
      {R"({"amoebots":{},"format":"amb-trace","version":3})", "version 3; this amb reads 1 and 2"},
      {with(R"("version":1)", R"("version":0)"), "no version 0"},
      {with(R"("version":1,)", ""), "the header has no `version`"},
      {with(R"("version":1)", R"("version":1,"contract":[])"), "the header has actions"},
      {with(R"("anchor":[0,-1],)", ""), "t:2: the round has no `anchor`"},
      {with(R"("rounds":1,)", ""), "t:3: the end line has no `rounds`"},
      {with(R"("rounds":1)", R"("rounds":-1)"), "negative"},
      {with(R"("rounds":1)", R"("rounds":1,"release":[])"), "both a round and the end line"},
      {with("true", "false"), "t:3:8: expected `true`, found `false`"},
      {with("[[0,0]]}", "[[0]]}"), "t:3:67: expected `,` and a second coordinate"},
      {with(R"("contract")", R"("r\u0065lease":[],"contract")"), "`release` appears twice"},
      {with("SW", "sw"), "t:2:44: `sw` is not a direction [bad-trace] directions are in capitals"},
      {with("SW", "SSW"), "`SSW` is AmoebotSim's name; write `SW`"},
      {with("\"SW\"", "“SW”"), "curly quote"},
      {with("\"", "'"), "json.dumps"},
      {with("-1", "−1"), "Unicode minus"},
      {with("}\n", "};\n"), "no semicolons"},
      {with("[[2,0]]", "null"), "leave out the field"},
      {with("[[2,0]]", "[[2,0],]"),
       "expected a node `[x,y]`, found `]` [bad-trace] remove the comma"},
      {"```json\n" + kTrace, "Markdown fence"},
      {with("[2,0]", "[2,0,0]"), "expected the `]` of `[x,y]`"},
      {with("[2,0]", "[\"2\",0]"), "write numbers without quotes"},
      {with("[2,0]", "[02,0]"), "leading zero"},
      {with("[2,0]", "[2.5,0]"), "`2.5` is not a whole number"},
      {with("[2,0]", "[2.00000000000000000001,0]"), "not a whole number"},
      {with("[2,0]", "[2e-400,0]"), "not a whole number"},
      {with("[2,0]", "[4294967298,0]"), "outside the limit of ±500000000 [limit]"},
      {with("[2,0]", "[-500000001,0]"), "outside the limit"},
      {with("[2,0]", "[2e400,0]"), "outside the limit"},
      {with("[2,0]", std::string("[2,\0 0]", 7)), "found `\\x00`"},
      {with("\"round\"", R"("x":"C:\data","round")"), "starts no escape"},
      {with("\"round\"", "\"x\":" + std::string(100'000, '[')), "limit of 1000 levels [limit]"},
  }));
  CHECK_THAT(reprint(text), Contains(expected));
}

TEST_CASE("no part of a trace passes for the whole") {
  const std::string text = test::contentsOf("tests/compat/traces/every_field.jsonl");
  for (std::size_t size = 0; size + 1 < text.size(); ++size) {
    INFO(text.substr(0, size));
    CHECK_THAT(reprint(text.substr(0, size)), Contains("cut short"));
  }
}

TEST_CASE("each limit holds exactly") {
  const auto [limit, least] = GENERATE(
      table<std::uint64_t Limits::*, std::uint64_t>({{&Limits::nodes, 4},
                                                     {&Limits::rounds, 1},
                                                     {&Limits::actions, 3},
                                                     {&Limits::lineBytes, kRound.size() - 1},
                                                     {&Limits::traceBytes, kTrace.size()}}));
  Limits limits;
  limits.*limit = least;
  CHECK(reprint(kTrace, limits) == kTrace);
  --(limits.*limit);
  CHECK_THAT(reprint(kTrace, limits), Contains(limitError(limits, limit).what()));
}

TEST_CASE("endless input meets a limit") {
  Endless source(GENERATE(std::string(), kHeader, kTrace), GENERATE(' ', '\n', '\r', '\0', '['));
  CHECK_THAT(reprint(source, {.lineBytes = 1 << 20}), Contains("the limit `line-bytes`"));
}

TEST_CASE("long lines are written whole, with or without a second thread") {
  const bool threaded = GENERATE(false, true);
  Layout layout;
  for (std::int32_t x = -50'000; x < 50'000; ++x)
    layout.amoebots.push_back({{x, x % 3 == 0 ? x * 10'000 : -x / 7}, Dir((x + 50'001) % 3)});
  test::StringSink sink;
  TracePrinter printer(sink, threaded);
  printer.header(layout);
  printer.end();
  test::StringSource source(sink.bytes);
  CHECK((TraceReader(source, "t").header().amoebots == layout.amoebots));

  struct Full : ByteSink {
    void write(std::string_view) override { throw Error("io", "the disk is full"); }
  } full;
  CHECK_THROWS_WITH(TracePrinter(full, threaded).header(layout), "the disk is full");
}
