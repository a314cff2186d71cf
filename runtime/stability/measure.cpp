#include "amb/stability.h"

namespace amb {

std::string StabilityFigure::text() const {
  return exact() ? lower.text() : "between " + lower.text() + " and " + upper.text();
}

Cut::Cut(const std::vector<Node> &nodes) {
  std::vector<Row> rows;
  for (const Node node : nodes) {
    if (!rows.empty() && rows.back().first + Node{rows.back().length, 0} == node)
      ++rows.back().length;
    else
      rows.push_back({node, 1});
  }
  rows.shrink_to_fit();
  rows_ = std::make_shared<const std::vector<Row>>(std::move(rows));
}

Cut Cut::shifted(Node offset) const {
  Cut copy = *this;
  copy.offset_ = offset_ + offset;
  return copy;
}

std::size_t Cut::size() const {
  std::size_t size = 0;
  if (rows_)
    for (const Row &row : *rows_)
      size += row.length;
  return size;
}

std::size_t Cut::bytes() const { return rows_ ? rows_->size() * sizeof(Row) : 0; }

std::vector<Node> Cut::nodes() const {
  std::vector<Node> nodes;
  nodes.reserve(size());
  if (rows_)
    for (const Row &row : *rows_)
      for (std::int32_t i = 0; i < row.length; ++i)
        nodes.push_back(row.first + offset_ + Node{i, 0});
  return nodes;
}

} // namespace amb
