// For reviewing a run: some of its rounds by themselves, and its first difference from another.
#pragma once

#include "amb/source.h"

namespace amb {

struct CutOptions {
  /// The first and the last round to keep, counted from 1; by default those of the source.
  std::optional<std::int64_t> from, to;
};

/// Those rounds of `source`, numbered from 1, and starting from the structure before them. What
/// follows them is not played. Playing it throws a usage `Error` if the source ends earlier.
Source cut(const Source &source, const CutOptions &options);

struct DiffOptions {
  /// Whether the same bonds must be released too.
  bool bonds = false;
  Limits limits;
};

struct Difference {
  /// 0 is the initial structure.
  std::uint64_t round = 0;
  /// Where it is when that round starts, if it has a place.
  std::optional<Node> node;
  /// One sentence for people. Its wording may change.
  std::string message;
};

struct Comparison {
  /// The first one. A run that is not valid differs from any other where it fails.
  std::optional<Difference> difference;
  /// The first bond that only one of them releases, if that is before `difference`.
  std::optional<Difference> otherBonds;
  /// Each source is played to its end.
  std::array<Report, 2> reports;

  bool same() const { return !difference; }
};

/// Whether two runs have the same movements: the same bodies and obstacles at the start, and each
/// body on the same nodes after the movement and the handovers of each round. How the actions are
/// named, the order of the bodies, and all notes make no difference.
Comparison diff(const Source &first, const Source &second, const DiffOptions &options = {});

std::string toJson(const Comparison &comparison);
/// In whole lines. A failure in `reports` has its own text.
std::string toText(const Comparison &comparison);

} // namespace amb
