// What a proof is asked to show, and its values in words.
#pragma once

#include "amb/prove.h"
#include "runtime/prove/cases.h"

#include <chrono>

namespace amb::proving {

using Claim = Certificate::Claim;

/// One claim for each choice of a single value or of the endless rest from each list. Throws a
/// usage `Error` for what the script does not take.
std::vector<Claim> claimsOf(const Script &script, const ProveOptions &options);

Definitions fixedOf(const Claim &claim);
/// The fixed ones, and then those of the ranges.
Definitions definitionsOf(const Claim &claim, const Values &values);

/// `l=2,4,... k=3`
std::string describe(const ProveOptions &options);
std::string describe(const Claim &claim);
std::string describe(const Claim &claim, const Set &values);

/// The caller's patience, and a time limit.
class Deadline {
public:
  /// Throws a usage `Error` unless the seconds are positive.
  Deadline(double seconds, const Limits &limits);

  bool hasPassed(double share = 1) const;
  /// It has passed, or the caller has cancelled.
  bool stops() const { return hasPassed() || (limits_.cancelled && limits_.cancelled()); }
  /// The caller's, but cancelled when it `stops`.
  Limits limits() const;
  /// `60 seconds`
  std::string text() const;

private:
  std::chrono::steady_clock::time_point begin_ = std::chrono::steady_clock::now();
  double seconds_;
  const Limits &limits_;
};

} // namespace amb::proving
