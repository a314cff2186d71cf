// A stability figure: proven bounds, and the set of nodes that attains the upper one.
#pragma once

#include "amb/fraction.h"
#include "amb/grid.h"

#include <memory>
#include <vector>

namespace amb {

/// Proven bounds on a figure; they are equal where it is exact.
struct Bounds {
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

struct Measure {
  Bounds bounds;
  /// The smaller side of a cut whose ratio is `bounds.upper`. For a round, the nodes are named by
  /// where they are when it starts, and a structure of a single vertex has none.
  Cut cut;
};

} // namespace amb
