// Looks for the advice with which the rules show a graph connected. Nothing here is trusted.
#pragma once

#include "runtime/prove/check/certificate.h"
#include "runtime/prove/check/connectivity.h"

namespace amb::proving {

class Finder : public Advice {
public:
  /// `sample` is one of the sizes, and large enough to tell long runs from single edges.
  Finder(const Sizes &sizes, Set sample) : sizes_(sizes), sample_(std::move(sample)) {}

  void beginGraph() override { joinings_.emplace_back(); }
  bool sweep(unsigned numPieces) override;
  std::optional<Graph::Merge> merge(const Graph &graph) override;

  /// All that it has advised, for each graph.
  const std::vector<Joining> &joinings() const { return joinings_; }

private:
  Graph::Merge choose(const Graph &graph) const;

  const Sizes &sizes_;
  Set sample_;
  std::vector<Joining> joinings_;
};

} // namespace amb::proving
