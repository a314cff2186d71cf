// A set as plain numbers: how a certificate holds it, and how it passes between threads.
#pragma once

#include "runtime/prove/check/set.h"

#include <span>

struct isl_val;

namespace amb::proving {

/// A union of pieces. A row is a constant, then a factor for each coordinate and for each floor of
/// its piece.
struct Table {
  using Row = std::vector<std::int64_t>;
  struct Floor {
    std::int64_t divisor = 1;
    /// It ends before the floor's own column.
    Row dividend;
    friend bool operator==(const Floor &, const Floor &) = default;
  };
  struct Piece {
    std::vector<Floor> floors;
    std::vector<Row> zero, nonNegative;
    friend bool operator==(const Piece &, const Piece &) = default;
  };

  unsigned dimensions = 0;
  std::vector<Piece> pieces;

  /// Computed without isl.
  bool contains(std::span<const std::int64_t> point) const;
  friend bool operator==(const Table &, const Table &) = default;
};

/// No number in a table is larger in magnitude, so that every reader of JSON has it exactly.
inline constexpr std::int64_t kLargestEntry = std::int64_t(1) << 53;

/// The first `numVariables` variables become the first coordinates, and back again.
Table tableOf(const Set &set, unsigned numVariables);
Set setOf(isl_ctx *context, const Table &table, unsigned numVariables);

/// The lexicographically least point of a set without variables, if it has a point.
std::optional<std::vector<std::int64_t>> firstPointOf(const Set &set);

/// The points of a finite set without variables, each once; no more than `most` of them.
std::vector<std::vector<std::int64_t>> pointsOf(const Set &set, std::size_t most);

/// Frees the value. Throws `SetError` unless it is a whole number that a table can hold.
std::int64_t takeInteger(isl_val *value);

} // namespace amb::proving
