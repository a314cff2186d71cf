#include "runtime/stability/memo.h"

#include "runtime/stability/rows.h"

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
    const bool turns = effort_.level > 0 && size >= kLeastTurnedNodes && size <= kMostTurnedNodes;
    const std::optional<Bottleneck> quick =
        shortcut_ && size >= kLeastLargeNodes ? shortcut_(placed.shape) : std::nullopt;
    measure = quick   ? *quick
              : turns ? measureAnyTurn(placed.shape)
                      : method_(placed.shape, effort_);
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

  Rows side;
  for (const Node node : measure.cut.nodes())
    side.push_back({toLeast.inverse()(node + least.origin), 1});
  return {measure.bounds, cutOf(sorted(std::move(side)), shape)};
}

void Memo::remember(const Shape &shape, const Bottleneck &measure) {
  if (bytes_ > kMaxBytes) {
    known_.clear();
    bytes_ = 0;
  }
  if (known_.emplace(shape, measure).second)
    bytes_ += kBytesPerEntry + shape.bytes() + measure.cut.rows().size() * sizeof(Cut::Row) +
              measure.cut.bonds().size() * sizeof(Bond);
}

} // namespace amb::stability
