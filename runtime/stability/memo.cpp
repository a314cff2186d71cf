#include "runtime/stability/memo.h"

#include <algorithm>

namespace amb::stability {
namespace {

/// Past this, all is forgotten, so that long runs take bounded memory.
constexpr std::size_t kMaxBytes = std::size_t(64) << 20;
constexpr std::size_t kBytesPerEntry = 256;
/// Outside these sizes, trying all turns of a shape would cost more than it saves.
constexpr std::size_t kLeastTurnedNodes = 200, kMostTurnedNodes = 50'000;

} // namespace

Bottleneck Memo::measure(const PlacedShape &placed) {
  Bottleneck measure;
  if (const auto known = known_.find(placed.shape); known != known_.end()) {
    measure = known->second;
  } else {
    const std::size_t size = placed.shape.numNodes();
    const bool turns = effort_ > 0 && size >= kLeastTurnedNodes && size <= kMostTurnedNodes;
    measure = turns ? measureAnyTurn(placed.shape) : method_(placed.shape, effort_);
    remember(placed.shape, measure);
  }
  measure.cut = measure.cut.shifted(placed.origin);
  return measure;
}

/// Measures the least of the shape's twelve images, and maps the cut back.
Bottleneck Memo::measureAnyTurn(const Shape &shape) {
  PlacedShape least{shape, {}};
  Symmetry toLeast;
  for (int i = 1; i < 12; ++i) {
    const Symmetry symmetry{i >= 6, i % 6};
    if (PlacedShape image = transformed(shape, symmetry); image.shape < least.shape) {
      least = std::move(image);
      toLeast = symmetry;
    }
  }
  const auto known = known_.find(least.shape);
  const Bottleneck measure = known != known_.end() ? known->second : method_(least.shape, effort_);
  remember(least.shape, measure);

  std::vector<Node> nodes = measure.cut.nodes();
  for (Node &node : nodes)
    node = toLeast.inverse()(node + least.origin);
  std::sort(nodes.begin(), nodes.end());
  return {measure.bounds, Cut(nodes)};
}

void Memo::remember(const Shape &shape, const Bottleneck &measure) {
  if (bytes_ > kMaxBytes) {
    known_.clear();
    bytes_ = 0;
  }
  if (known_.emplace(shape, measure).second)
    bytes_ += kBytesPerEntry + shape.bytes() + measure.cut.bytes();
}

} // namespace amb::stability
