// Stability figures: proven bounds, and the sets of nodes that attain the upper ones.
#pragma once

#include "amb/fraction.h"
#include "amb/notes.h"

#include <memory>
#include <vector>

namespace amb {

/// Proven bounds on a figure; they are equal where it is exact.
struct StabilityFigure {
  Fraction lower, upper;

  bool exact() const { return lower == upper; }
  /// `1/3`, or `between 1/4 and 1/3`.
  std::string text() const;
};

/// A set of nodes, and the bonds that hold it to the rest. Copies share their storage.
class Cut {
public:
  /// Consecutive nodes along E.
  struct Row {
    Node first;
    std::int32_t length = 0;
  };

  Cut() = default;
  /// Both must be in ascending order.
  Cut(std::vector<Row> rows, std::vector<Bond> bonds);

  Cut shifted(Node offset) const;
  /// The number of nodes.
  std::size_t size() const;
  /// Each in ascending order.
  std::vector<Row> rows() const;
  std::vector<Node> nodes() const;
  /// From the set outwards; for a round, only those that it keeps. The body of an expanded amoebot
  /// counts as one.
  std::vector<Bond> bonds() const;

private:
  struct Parts {
    std::vector<Row> rows;
    std::vector<Bond> bonds;
  };
  std::shared_ptr<const Parts> parts_;
  Node offset_;
};

/// The figure of one round or one structure, and where it is weakest.
struct Bottleneck {
  StabilityFigure bounds;
  /// The smaller side of a cut whose ratio is `bounds.upper`. For a round, the nodes are named by
  /// where they are when it starts, and it is empty if the round releases nothing.
  Cut cut;
};

struct StabilityOptions {
  static constexpr int kMaxEffort = 100;

  /// Scales the work spent on one round or structure before bounds stand in for the exact value.
  /// At 0 only the quick bounds are computed. Work is counted in steps, never by the clock.
  int effort = 1;
  /// Whether to keep the result of every round and structure. Without it, each takes four bytes.
  bool history = false;
};

/// The round or the structure with the smallest upper bound; the earliest of equals.
struct Weakest {
  /// A round, counted from 1; or the structure after that many rounds.
  std::uint64_t round = 0;
  Bottleneck measure;
  /// The source of that round, from the user's own line down; empty when there is none.
  std::vector<SourceRef> source;
};

/// The two figures of the valid rounds so far.
struct Stability {
  /// Of the weakest round; 1 while there was none.
  StabilityFigure local;
  /// Empty when the first or the present structure is a single node.
  std::optional<StabilityFigure> global;
};

} // namespace amb
