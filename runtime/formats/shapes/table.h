// Rows of numbers, from text or from JSON, and the cells that they stand for.
#pragma once

#include "runtime/formats/shapes/formats.h"

namespace amb::shapes {

class Table {
public:
  virtual ~Table() = default;

  /// `rest` goes on from a name of the row, as in "has no `y`".
  virtual Error fault(std::size_t row, const std::string &rest, std::string help = {}) const = 0;
  /// The field as a message shows it; empty if the row has none there.
  virtual std::string spelling(std::size_t row, std::size_t column) const = 0;

  /// A field that is no number is added as NaN.
  void addField(double value) { values_.push_back(value); }
  void endRow();

  std::size_t numRows() const { return ends_.size(); }
  std::size_t numColumns() const { return numColumns_; }
  std::size_t numFields(std::size_t row) const { return ends_[row] - beginOf(row); }
  double at(std::size_t row, std::size_t column) const;

  /// Empty without a header.
  std::vector<std::string> names;

private:
  std::size_t beginOf(std::size_t row) const { return row == 0 ? 0 : ends_[row - 1]; }

  std::vector<double> values_;
  std::vector<std::size_t> ends_;
  std::size_t numColumns_ = 0;
};

/// The columns that `names` calls x and y, or by another usual pair of letters.
std::optional<std::array<std::size_t, 2>> namedAxes(const std::vector<std::string> &names);

ShapeFile readTable(const Text &text, const Table &table);

} // namespace amb::shapes
