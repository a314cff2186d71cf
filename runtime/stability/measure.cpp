#include "amb/stability.h"

namespace amb {

std::string StabilityFigure::text() const {
  return exact() ? lower.text() : "between " + lower.text() + " and " + upper.text();
}

Cut::Cut(std::vector<Row> rows, std::vector<Bond> bonds)
    : parts_(std::make_shared<const Parts>(Parts{std::move(rows), std::move(bonds)})) {}

Cut Cut::shifted(Node offset) const {
  Cut copy = *this;
  copy.offset_ = offset_ + offset;
  return copy;
}

std::size_t Cut::size() const {
  std::size_t size = 0;
  if (parts_)
    for (const Row &row : parts_->rows)
      size += row.length;
  return size;
}

std::vector<Cut::Row> Cut::rows() const {
  std::vector<Row> rows = parts_ ? parts_->rows : std::vector<Row>();
  for (Row &row : rows)
    row.first = row.first + offset_;
  return rows;
}

std::vector<Node> Cut::nodes() const {
  std::vector<Node> nodes;
  nodes.reserve(size());
  for (const Row &row : rows())
    for (std::int32_t i = 0; i < row.length; ++i)
      nodes.push_back(row.first + Node{i, 0});
  return nodes;
}

std::vector<Bond> Cut::bonds() const {
  std::vector<Bond> bonds = parts_ ? parts_->bonds : std::vector<Bond>();
  for (Bond &bond : bonds)
    bond.node = bond.node + offset_;
  return bonds;
}

} // namespace amb
