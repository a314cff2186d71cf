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

/// A set of nodes, stored by rows. Copies and shifted copies share their storage.
class Cut {
public:
  Cut() = default;
  /// `nodes` must be in ascending order.
  explicit Cut(const std::vector<Node> &nodes);

  Cut shifted(Node offset) const;
  std::size_t size() const;
  /// The memory that the shared storage takes.
  std::size_t bytes() const;
  /// In ascending order.
  std::vector<Node> nodes() const;

private:
  struct Row {
    Node first;
    std::int32_t length;
  };
  std::shared_ptr<const std::vector<Row>> rows_;
  Node offset_;
};

/// The figure of one round or one structure, and where it is weakest.
struct Bottleneck {
  StabilityFigure bounds;
  /// The smaller side of a cut whose ratio is `bounds.upper`. For a round, the nodes are named by
  /// where they are when it starts, and a structure of a single vertex has none.
  Cut cut;
};

struct StabilityOptions {
  static constexpr int kMaxEffort = 100;

  /// Scales the work spent on one round or structure before bounds stand in for the exact value.
  /// At 0 only the quick bounds are computed. Work is counted in steps, never by the clock.
  int effort = 1;
  /// Whether to keep the result of every round and structure. Without it, memory stays bounded.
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
