#include "tools/dev/bench/yardstick.h"

#include "runtime/include/amb/grid.h"

#include <algorithm>
#include <bit>
#include <ctime>
#include <stdexcept>
#include <vector>

namespace amb::bench {
namespace {

constexpr std::uint32_t kAbsent = 0xFFFFFFFF;

/// From nodes to their places in a list: multiplicative hashing, linear probing, at most half full.
class PlaceTable {
public:
  explicit PlaceTable(const std::vector<Node> &nodes)
      : nodes_(nodes), bits_(int(std::bit_width(2 * nodes.size() - 1))),
        places_(std::size_t(1) << bits_, kAbsent) {
    for (std::uint32_t place = 0; place < nodes.size(); ++place)
      places_[slotOf(nodes[place])] = place;
  }

  std::uint32_t find(Node node) const { return places_[slotOf(node)]; }

private:
  std::size_t slotOf(Node node) const {
    const std::uint64_t bits = std::uint64_t(std::uint32_t(node.x)) << 32 | std::uint32_t(node.y);
    for (std::size_t slot = bits * 0x9E3779B97F4A7C15 >> (64 - bits_);;
         slot = (slot + 1) & (places_.size() - 1))
      if (places_[slot] == kAbsent || nodes_[places_[slot]] == node)
        return slot;
  }

  const std::vector<Node> &nodes_;
  int bits_;
  std::vector<std::uint32_t> places_;
};

double now(bool cpu) {
  timespec time{};
  clock_gettime(cpu ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_MONOTONIC, &time);
  return double(time.tv_sec) + 1e-9 * double(time.tv_nsec);
}

bool isConnected(const std::vector<Node> &nodes) {
  const PlaceTable table(nodes);
  std::vector<std::uint8_t> reached(nodes.size());
  reached[0] = 1;
  std::vector<std::uint32_t> order{0};
  for (std::size_t done = 0; done < order.size(); ++done) {
    const Node node = nodes[order[done]];
    for (const Node offset : kSteps) {
      const std::uint32_t place = table.find(node + offset);
      if (place == kAbsent || reached[place] != 0)
        continue;
      reached[place] = 1;
      order.push_back(place);
    }
  }
  return order.size() == nodes.size();
}

} // namespace

double timeYardstick(std::int32_t width, std::int32_t height, bool cpu) {
  std::vector<Node> nodes(std::size_t(width) * std::size_t(height));
  for (std::size_t place = 0; place < nodes.size(); ++place)
    nodes[place] = {std::int32_t(place % width), std::int32_t(place / width)};

  std::array<double, 5> times{};
  for (double &time : times) {
    const double start = now(cpu);
    if (!isConnected(nodes))
      throw std::logic_error("the yardstick lost a node");
    time = now(cpu) - start;
  }
  return std::ranges::min(times);
}

} // namespace amb::bench
