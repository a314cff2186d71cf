// What became of a run: as values, as the JSON verdict, and in words.
#pragma once

#include "amb/error.h"
#include "amb/stability.h"

#include <variant>

namespace amb {

/// A line that a problem points at, and what it says there.
struct Quote {
  std::string file;
  std::uint32_t line = 0;
  std::string text, note;
};

/// One error or warning at a place in a script.
struct Problem {
  ErrorName name;
  std::string message, file;
  std::uint32_t line = 0, column = 0;
  std::string help;
  /// All of it as a terminal shows it, with source lines and witness; without and with colours.
  std::string text, coloredText;
  /// Its own line, then those of its notes.
  std::vector<Quote> quotes;
};

/// What stopped a run short of a valid end: a conflict, or an error in a script.
struct Failure {
  /// For a conflict, its kind.
  ErrorName name;
  std::string message;
  /// All of it as a terminal shows it; without and with colours.
  std::string text, coloredText;
  /// Empty unless the rounds come from a script.
  std::vector<Problem> problems;
};

/// Something that a source says of itself, such as a plan's `method`. It is a field of the JSON.
struct Fact {
  std::string name;
  std::variant<bool, std::int64_t, std::string> value;
};

/// A script's `measure NAME = NUMBER`. It is a field of the JSON: a number if it is whole, and else
/// a fraction as a string.
struct Measure {
  std::string name;
  Fraction value;
};

/// The actions of one round. A bond that is released twice counts once.
struct RoundCounts {
  std::uint64_t releases = 0, expansions = 0, contractions = 0, handovers = 0;
  friend bool operator==(const RoundCounts &, const RoundCounts &) = default;
};

struct StabilityReport {
  /// Empty after a conflict.
  std::optional<Stability> run;
  /// These are filled by `Measuring::EachRound`. Entry 0 is round 1, and the initial structure; a
  /// structure of one node has no figure.
  std::vector<Bottleneck> rounds;
  std::vector<std::optional<Bottleneck>> structures;
  std::optional<Weakest> weakestRound, weakestStructure;
};

struct Report {
  /// Of the rounds that were played. An error in a script is no fault of theirs.
  Verdict verdict;
  /// Whether there was a valid structure.
  bool started = false;
  std::optional<Failure> failure;
  std::vector<Problem> warnings;
  /// How far the centre of the amoebots moved, in grid coordinates; `verify` does not say.
  std::optional<std::array<Fraction, 2>> moved;
  std::optional<StabilityReport> stability;
  /// Whether `Measuring::IfSmall` found the run too large.
  bool tooLargeToMeasure = false;
  std::vector<Fact> facts;
  /// Lines that follow the summary: what plan this is, or where another tool's model differs.
  std::vector<std::string> remarks;
  /// In the order in which the script first names them.
  std::vector<Measure> measures;
  /// With `RunOptions::counts`, for each valid round; entry 0 is round 1.
  std::optional<std::vector<RoundCounts>> counts;

  bool valid() const { return !failure; }
  /// The length of `moved` in the plane, where an edge has length 1.
  double distance() const;
};

/// The JSON verdict, on one line.
std::string toJson(const Report &report);
std::string toJson(const Error &error);

/// One line without its end: `valid: 2 rounds, 3 amoebots, 4 moves`, or `invalid: …`.
std::string summaryOf(const Report &report, bool color = false);
/// The summary and all figures, in whole lines. The failure has its own text.
std::string toText(const Report &report, bool color = false);
/// `place: error: message [name]` and the help, in whole lines.
std::string toText(const Error &error, bool color = false);

/// The exception that is being handled, as an `Error`: low memory is a `limit`, for one.
Error currentError();

} // namespace amb
