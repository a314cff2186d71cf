// Small traces for the tests of pictures, and a way to draw them.
#pragma once

#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

namespace amb::test {

/// A trace with `rounds`, each given without its braces and its number.
inline std::string traceOf(const std::string &header, const std::vector<std::string> &rounds = {}) {
  std::string text = R"({"format":"amb-trace","version":1,)" + header + "}\n";
  for (std::size_t index = 0; index < rounds.size(); ++index)
    text += R"({"round":)" + std::to_string(index + 1) + ',' + rounds[index] + "}\n";
  return text + R"({"end":true,"rounds":)" + std::to_string(rounds.size()) + "}\n";
}

/// The first of two amoebots expands and pushes the second, then contracts and pulls it back.
inline std::string pushTrace(int numRounds = 2, const std::string &notes = "") {
  std::vector<std::string> rounds(numRounds, R"("anchor":[0,0],"contract":[[0,0]])");
  for (int round = 0; round < numRounds; round += 2)
    rounds[round] = R"("anchor":[0,0],"expand":[[0,0,"E"]])";
  return traceOf(R"("amoebots":[[0,0],[1,0]])" + notes, rounds);
}

/// It would end or escape from a text in HTML, XML and TeX, and clear a terminal.
inline constexpr std::string_view kHostileNotes =
    R"(,"marks":[{"amoebots":[1],"color":"#12ab34","label":"</text>&}\\input{x}%$#^_~\u001b[2J"},)"
    R"({"amoebots":[0],"label":"é ð α → 漢 😀 \u0000 <!-- \"`--"}])";

/// `count` contracted amoebots in a row, as a header's field.
inline std::string rowOf(int count) {
  std::string text = R"("amoebots":[[0,0])";
  for (int x = 1; x < count; ++x)
    text += ",[" + std::to_string(x) + ",0]";
  return text + ']';
}

struct Drawn : CommandResult {
  /// Empty if no file was written.
  std::string bytes;
};

/// `amb render` on a trace, into the file `name`.
inline Drawn render(const std::string &trace, const std::string &name,
                    std::vector<std::string> options = {}, const std::string &input = "run.jsonl") {
  const TemporaryFolder folder;
  folder.write(input, trace);
  options.insert(options.begin(), {"render", input, "-o", name});
  Drawn result{runAmbIn(folder, options)};
  if (folder.has(name))
    result.bytes = folder.read(name);
  return result;
}

/// `amb render` on a script.
inline Drawn renderScript(const std::string &script, const std::string &name,
                          std::vector<std::string> options = {}) {
  return render(script, name, std::move(options), "run.amb");
}

/// `amb show` on a trace.
inline CommandResult show(const std::string &trace, std::vector<std::string> options = {}) {
  const TemporaryFolder folder;
  folder.write("run.jsonl", trace);
  options.insert(options.begin(), {"show", "run.jsonl"});
  return runAmbIn(folder, options);
}

} // namespace amb::test
