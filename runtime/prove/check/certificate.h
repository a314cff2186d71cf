// A certificate as plain data. docs/certificates.md describes the format.
#pragma once

#include "runtime/prove/check/table.h"

#include <map>
#include <string>

namespace amb::proving {

inline constexpr std::string_view kCertificateFormat = "amb-certificate";
inline constexpr int kCertificateVersion = 1;
inline constexpr std::size_t kLargestCertificate = 16 << 20;
inline constexpr unsigned kMostRanges = 4, kMostSweeps = 16, kMostMerges = 64;
/// For the numbers that describe a range.
inline constexpr std::int64_t kLargestValue = std::int64_t(1) << 40;

/// One value for each range.
using Values = std::vector<std::int64_t>;

/// `first + step * k` for k = 0, 1, 2, …
struct Progression {
  std::int64_t first = 0, step = 1;
  friend bool operator==(const Progression &, const Progression &) = default;
};

/// The values of a parameter: each is the one before it plus `step`, or with a ratio times that.
struct Range {
  std::string name;
  std::int64_t first = 0, step = 1, ratio = 1;
  friend bool operator==(const Range &, const Range &) = default;
};

/// How a graph is shown connected.
struct Joining {
  unsigned sweeps = 0;
  std::vector<std::vector<std::int64_t>> merges;
  friend bool operator==(const Joining &, const Joining &) = default;
};

struct Certificate {
  struct Start {
    Table contracted;
    std::array<Table, 3> expanded;
    std::vector<Table> objects, obstacles;
    /// For the amoebots, and then for each object.
    std::vector<Joining> joinings;
    friend bool operator==(const Start &, const Start &) = default;
  };
  /// As in `Change`.
  struct Step {
    Table moves;
    std::array<Table, 3> expansions, releases;
    std::array<Table, 6> handovers;
    Joining joining;
    friend bool operator==(const Step &, const Step &) = default;
  };
  /// Each table begins with one coordinate for each progression, which is its `k`.
  struct Case {
    std::vector<Progression> progressions;
    Table sizes;
    Start start;
    std::vector<Step> rounds;
    friend bool operator==(const Case &, const Case &) = default;
  };
  /// The script is valid with these fixed parameters, for all values of the ranges.
  struct Claim {
    std::vector<std::pair<std::string, std::string>> fixed;
    std::vector<Range> ranges;
    /// The values that are left to the engine.
    std::vector<Values> listed;
    std::vector<Case> cases;
    friend bool operator==(const Claim &, const Claim &) = default;
  };

  std::string script;
  /// The text of the script and of its own imports, by their paths.
  std::map<std::string, std::string> files;
  bool roundsOnly = false;
  std::vector<Claim> claims;
};

/// Throws the `Error` `bad-certificate` for anything that is not in the format.
Certificate readCertificate(std::string_view bytes);

/// What the member `sha256` of this JSON object must be.
std::string digestOf(std::string_view bytes);

} // namespace amb::proving
