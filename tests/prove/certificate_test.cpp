#include "runtime/prove/check/checker.h"
#include "runtime/prove/writer.h"
#include "tests/prove/samples.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

using namespace amb;
using namespace amb::test;
using Catch::Contains;

namespace {

using proving::Certificate;
using proving::Table;

std::string certificateOf(const std::string &name) {
  const Sample sample = sampleAt("tests/prove/proved/" + name + ".amb");
  StringSink sink;
  REQUIRE(
      prove(Script::load(sample.path), {sample.lists, {}, 600, false, Output(sink, "-")}).proved());
  return sink.bytes;
}

/// Why the checker alone refuses the first claim; empty if it does not.
std::string refusalOf(const Certificate &certificate) {
  const proving::Workspace workspace;
  try {
    proving::checkCoverage(workspace.context(), certificate.claims[0]);
    for (const Certificate::Case &one : certificate.claims[0].cases)
      proving::checkCase(workspace.context(), one);
    return {};
  } catch (const proving::Doubt &doubt) {
    return doubt.reason;
  }
}

/// One piece: a single point, whatever the counter is.
Table pointTable(const std::vector<std::int64_t> &point) {
  Table table{unsigned(point.size() + 1), {{}}};
  for (std::size_t i = 0; i < point.size(); ++i) {
    Table::Row &row = table.pieces[0].zero.emplace_back(point.size() + 2);
    row[0] = -point[i];
    row[i + 2] = 1;
  }
  return table;
}

void addPoint(Table &table, const std::vector<std::int64_t> &point) {
  table.pieces.push_back(pointTable(point).pieces[0]);
}

} // namespace

TEST_CASE("a certificate is written only for a proof, and `amb verify` tells it by its content") {
  const TemporaryFolder folder;
  folder.write("part.amb", "layout row(n: int) { for x in 0..n { amoebot (x, 0) } }\n");
  folder.write("row.amb", "import part\nparam l = 1\nstructure { row(l) }\nexpect l != 50\n");
  CHECK(runAmbIn(folder, {"prove", "row.amb", "--for", "l=2,4,...", "-o", "proof"}).status == 1);
  CHECK_FALSE(folder.has("proof"));
  CHECK(runAmbIn(folder, {"prove", "row.amb", "--for", "l=1,3,...", "-o", "row.amb"}).status == 2);
  REQUIRE(runAmbIn(folder, {"prove", "row.amb", "--for", "l=1,3,...", "-o", "proof"}).status == 0);
  const std::string bytes = folder.read("proof");
  CHECK(runAmbIn(folder, {"prove", "row.amb", "--for", "l=1,3,...", "-o", "-"}).out == bytes);

  const CommandResult checked = runAmb({"verify", "-"}, bytes);
  CHECK(checked.status == 0);
  CHECK_THAT(checked.out, Contains("l=1,3,..."));
  std::string changed = bytes;
  changed.replace(changed.find("!= 50"), 5, "!= 51");
  for (const std::string &damaged :
       {changed, bytes.substr(0, bytes.size() / 2),
        std::string(R"({"format":"amb-certificate","version":2})"),
        R"({"format":"amb-certificate","claims":)" + std::string(100'000, '[')}) {
    const CommandResult result = runAmb({"verify", "-"}, damaged);
    CHECK(result.status == 2);
    CHECK_THAT(result.err, Contains("bad-certificate"));
  }
}

TEST_CASE("a certificate holds the files that came from an import folder") {
  const TemporaryFolder folder;
  folder.write("lib/part.amb",
               "import size\nlayout row(n: int) { for x in 0..n + more { amoebot (x, 0) } }\n");
  folder.write("lib/size.amb", "let more = 2\n");
  folder.write("row.amb", "import part\nparam l = 1\nstructure { row(l) }\n");
  const CommandResult proof =
      runAmbIn(folder, {"prove", "row.amb", "-I", "lib", "--for", "l=1,2,...", "-o", "-"});
  CHECK(runAmb({"verify", "-"}, proof.out).status == 0);
}

TEST_CASE("the checker refuses each kind of false certificate") {
  const Certificate good = proving::readCertificate(certificateOf("crawler"));
  REQUIRE(refusalOf(good).empty());
  const auto refused = [&](const char *words, auto change) {
    Certificate bad = good;
    Certificate::Claim &claim = bad.claims[0];
    change(claim, claim.cases[0].start, claim.cases[0].rounds[0]);
    CHECK_THAT(refusalOf(bad), Contains(words));
  };
  refused("in no case", [](auto &claim, auto &, auto &) { claim.listed.pop_back(); });
  refused("in no case", [](auto &claim, auto &, auto &) { claim.ranges[0].first -= 1; });
  refused("in no case",
          [](auto &claim, auto &, auto &) { claim.cases[0].progressions[0].step = 2; });
  refused("share a node", [](auto &, auto &start, auto &) { addPoint(start.contracted, {1, 0}); });
  refused("share a node", [](auto &, auto &start, auto &) {
    addPoint(start.obstacles[0], {0, -1});
  });
  refused("fall apart", [](auto &, auto &start, auto &) { addPoint(start.contracted, {-5, 0}); });
  refused("fall apart", [](auto &, auto &start, auto &) { addPoint(start.objects[0], {0, -5}); });
  refused("fall apart", [](auto &, auto &start, auto &) { start.joinings[0].merges.clear(); });
  refused("come loose", [](auto &, auto &start, auto &) {
    start.objects[0] = pointTable({0, -5});
  });
  refused("no end", [](auto &, auto &start, auto &) {
    start.obstacles[0] = pointTable({0, 9});
    start.obstacles[0].pieces[0].zero.erase(start.obstacles[0].pieces[0].zero.begin());
  });
  refused("no body", [](auto &, auto &, auto &round) { addPoint(round.moves, {-4, 0, -4, 0}); });
  refused("two places", [](auto &, auto &, auto &round) { addPoint(round.moves, {0, 0, -9, 0}); });
  refused("as a whole", [](auto &, auto &, auto &round) {
    addPoint(round.moves, {0, -1, -1, -1});
  });
  refused("shift or contract", [](auto &, auto &, auto &round) {
    round.moves = pointTable({0, 0, -1, 0});
  });
  refused("no contracted", [](auto &, auto &, auto &round) {
    addPoint(round.expansions[1], {0, 0});
  });
  refused("fall apart", [](auto &, auto &, auto &round) { addPoint(round.releases[0], {3, 0}); });
  refused("handover", [](auto &, auto &, auto &round) { addPoint(round.handovers[0], {0, 0}); });
  refused("come loose", [](auto &, auto &, auto &round) {
    round.releases[1].pieces.emplace_back();
    round.releases[2].pieces.emplace_back();
  });
  refused("collide", [](auto &claim, auto &start, auto &) {
    // The floor slides through an obstacle.
    claim.cases[0].rounds.resize(1);
    Table &moves = claim.cases[0].rounds[0].moves = {5, {{}}};
    moves.pieces[0].zero = {{1, 0, 0, 1, 0, 0}, {1, 0, 0, 0, 0, 1}, {9, 0, -1, 0, 1, 0}};
    for (Table::Row row : start.objects[0].pieces[0].nonNegative) {
      row.resize(6);
      moves.pieces[0].nonNegative.push_back(row);
    }
    start.obstacles[0] = pointTable({-4, -1});
  });
}

TEST_CASE("valid rounds of another script, and a listed value that fails, are refused") {
  const Certificate good = proving::readCertificate(certificateOf("accordion"));
  const auto answer = [&](const std::string &more) {
    Certificate bad = good;
    bad.files[bad.script] += more;
    const CommandResult result = runAmb({"verify", "-"}, proving::writeCertificate(bad));
    return std::to_string(result.status) + " " + result.out;
  };
  CHECK_THAT(answer(""), Catch::StartsWith("0 proved"));
  CHECK_THAT(answer("round {}"), Catch::StartsWith("1 ") && Contains("not the script's"));
  CHECK_THAT(answer("expect l != 3"), Catch::StartsWith("1 ") && Contains("fails at l=3"));
  CHECK_THAT(answer("expect )"), Catch::StartsWith("1 ") && Contains("has an error"));
}
