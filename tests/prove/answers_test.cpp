#include "tests/prove/samples.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

#include <atomic>

using namespace amb;
using namespace amb::test;
using Catch::Contains;

namespace {

constexpr double kPatience = 600;
const std::string kRow = "param l = 3\nparam k = 1\nparam on = false\n"
                         "structure { for x in 0..l { amoebot (x, 0) } }\n";

Proof proofOf(const std::string &text, const std::vector<std::string> &lists,
              ProveOptions options = {.seconds = kPatience}) {
  for (const std::string &list : lists)
    options.lists.push_back(parseEndlessList(list));
  return prove(scriptWith(text), options);
}

void checkExample(const std::string &name, const std::vector<std::string> &lists) {
  const Proof proof = proofOf(contentsOf("examples/" + name + ".amb"), lists);
  INFO(name << ": " << toText(proof));
  CHECK(proof.proved());
}

} // namespace

TEST_CASE("valid scripts are proved, and compared with the engine in each case") {
  for (const Sample &sample : samplesIn("proved")) {
    const Proof proof = prove(Script::load(sample.path), {sample.lists, {}, kPatience});
    INFO(sample.path << ": " << toJson(proof));
    CHECK(proof.proved());
    for (const ProofCase &one : proof.cases)
      CHECK(one.comparedAt.size() >= 2);
  }
}

TEST_CASE("a script that fails late gets its first failing values, and the engine's error") {
  for (const Sample &sample : samplesIn("invalid")) {
    const Proof proof = prove(Script::load(sample.path), {sample.lists, {}, kPatience});
    INFO(sample.path << ": " << toJson(proof));
    CHECK(proof.result == ProofResult::Invalid);
    if (proof.report)
      CHECK(toText(proof.at) + " " + proof.report->failure->name.text() == sample.answer);
  }
}

TEST_CASE("what the prover does not understand is unknown, with its line") {
  for (const Sample &sample : samplesIn("unknown")) {
    // The engine gives up at this limit, long before the time is up.
    const Proof proof =
        prove(Script::load(sample.path), {sample.lists, {}, kPatience, false, {}, {.nodes = 100}});
    INFO(sample.path << ": " << toJson(proof));
    REQUIRE(proof.result == ProofResult::Unknown);
    const std::size_t space = sample.answer.find(' ');
    CHECK(std::to_string(proof.gap->line) == sample.answer.substr(0, space));
    CHECK_THAT(proof.gap->reason, Contains(sample.answer.substr(space + 1)));
    CHECK_THAT(toText(proof), Contains("covered: all values before l="));
  }
}

TEST_CASE("moves of the library are proved from their source") {
  checkExample("rhombus/slide", {"l=2,4,..."});
  checkExample("locomotion/worm", {"n=1,2,..."});
}

TEST_CASE("all of the library that the manual names is proved", "[.long]") {
  for (const char *name : {"rhombus/slide", "rhombus/rotate", "hexagon/switch"})
    checkExample(name, {"l=2,4,...", "stable=false,true"});
  checkExample("rhombus/tunnel", {"l=2,4,...", "k=1,2,3", "stable=false,true"});
  for (const char *name :
       {"rhombus/contract", "rhombus/reorient", "rhombus/realign", "rhombus/leapfrog",
        "rhombus/monkey_straight", "rhombus/monkey_diagonal", "hexagon/rotate", "hexagon/through",
        "locomotion/module_worm", "locomotion/millipede"})
    checkExample(name, {"l=2,4,..."});
  checkExample("formation/rhombi", {"r=1,2,..."});
}

TEST_CASE("a proof gives the rounds, and the amoebots as a formula") {
  const Proof disc = proofOf(contentsOf("tests/prove/proved/shapes.amb"), {"l=1,3,..."});
  CHECK(disc.rounds == 0U);
  CHECK(disc.amoebots == "3 * l^2 + 3 * l + 1");
  const Proof block = proofOf("param a = 1\nparam b = 1\n"
                              "structure { for p in box((0, 0), a, b / 2) { amoebot p } }\n"
                              "if a > 1 { round {} }",
                              {"a=1,2,...", "b=2,4,..."});
  CHECK(block.proved());
  CHECK_FALSE(block.rounds);
  CHECK(block.cases.back().values == "a=2,3,... b=2,4,...");
  CHECK(block.cases.back().amoebots == "a * b / 2");
}

TEST_CASE("lists may have a ratio, a head, a falling step or an end") {
  const std::string script = kRow + "expect l != 96 and l != 7 and k > -40";
  CHECK(proofOf(script, {"l=1,2,4,..."}).proved());
  CHECK(toText(proofOf(script, {"l=3,6,12,..."}).at) == "l=96");
  CHECK(toText(proofOf(script, {"l=7,100,101,..."}).at) == "l=7");
  CHECK(proofOf(script, {"l=8,100,101,..."}).proved());
  CHECK(toText(proofOf(script, {"k=0,-3,..."}).at) == "k=-42");
  CHECK(proofOf(script, {"l=1,2,...,6"}).numRuns == 6);
  CHECK(proofOf(script, {"l=1000000000,1000000001,..."}).proved());
}

TEST_CASE("the least failing values are least by their sum, over finite lists too") {
  const Proof proof =
      proofOf(kRow + "expect l < 300 - 100 * k or not on", {"k=1,2", "on=false,true", "l=1,2,..."});
  CHECK_THAT(toJson(proof), Contains(R"("at":{"k":2,"on":true,"l":100})"));
}

TEST_CASE("--rounds-only leaves out the claims, but not the rounds that they play") {
  const std::string script = kRow + "move wide() -> bool {\n round { expand amoebots() toward E }\n"
                                    " return false\n}\n"
                                    "expect wide()\nexpect local_stability() >= 2\n"
                                    "always false { round { contract amoebots() } }\n";
  const Proof proof = proofOf(script, {"l=1,2,..."}, {.seconds = kPatience, .roundsOnly = true});
  CHECK(proof.proved());
  CHECK(proof.rounds == 2U);
  CHECK_THAT(toText(proof), Contains("left out"));
  CHECK_FALSE(proofOf(script + "require l < 99", {"l=1,2,..."}, {.roundsOnly = true}).proved());
}

TEST_CASE("an engine run that meets a limit is no failure of the script") {
  const Proof proof = proofOf(kRow + "expect l < 500", {"l=1,2,..."},
                              {.seconds = kPatience, .limits = {.nodes = 400}});
  CHECK(proof.result == ProofResult::Unknown);
  CHECK(toText(proof.open) == "l=500");
}

TEST_CASE("the time limit ends in unknown, and cancelling in an error") {
  const std::string slow = contentsOf("examples/locomotion/flower_track.amb");
  for (const unsigned threads : {1, 2}) {
    const Proof proof =
        proofOf(slow, {"l=4,8,..."}, {.seconds = 0.2, .limits = {.threads = threads}});
    CHECK(proof.result == ProofResult::Unknown);
    CHECK_THAT(proof.gap->reason, Contains("0.2 seconds"));
  }
  std::atomic<int> polls = 0;
  const Limits impatient{.cancelled = [&] { return ++polls > 20; }};
  CHECK_THROWS_WITH(proofOf(slow, {"l=400,404,..."}, {.seconds = kPatience, .limits = impatient}),
                    Contains("cut off"));
}

TEST_CASE("the command has an exit status and a JSON result for each answer") {
  const auto answer = [](const std::string &script, std::vector<std::string> more) {
    more.insert(more.begin(), {"prove", "-", "--json"});
    const CommandResult result = runAmb(more, kRow + script);
    return std::to_string(result.status) + " " + result.out + result.err;
  };
  CHECK_THAT(answer("", {"--for", "l=1,2,..."}), Catch::StartsWith(R"(0 {"result":"proved")"));
  CHECK_THAT(answer("expect l != 77", {"--for", "l=1,..."}),
             Catch::StartsWith(R"(1 {"result":"invalid")") && Contains(R"("at":{"l":77})"));
  CHECK_THAT(answer("repeat l { round {} }", {"--for", "l=1,2,...", "--time", "0.2"}),
             Catch::StartsWith(R"(3 {"result":"unknown")"));
  for (const std::vector<std::string> &wrong :
       std::vector<std::vector<std::string>>{{},
                                             {"--for", "m=1,2,..."},
                                             {"--for", "on=1,2,..."},
                                             {"--for", "l=2,2,..."},
                                             {"--for", "l=..."},
                                             {"--for", "l=1,2,...", "-D", "l=3"},
                                             {"--for", "l=1,2,...", "--time", "0"},
                                             {"--for", "l=1,2,...", "-o", "proof.svg"}})
    CHECK_THAT(answer("", wrong), Catch::StartsWith("2 ") && Contains("usage"));
}
