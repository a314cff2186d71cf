#include "runtime/formats/shapes/table.h"

#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace amb::shapes {
namespace {

using Axes = std::array<std::size_t, 2>;

/// Arithmetic in floating point misses a whole number by the first, and two printed decimals miss
/// a node by the second.
constexpr double kRounding = 1e-6, kPrinting = 0.011;
constexpr const char *kAxesHelp =
    "`--axes 1,2` names the columns of x and y, `--axes rows` reads a line of x above a line of y, "
    "and `--axes mask` a matrix of 0 and 1";

/// `X (mm)` is `x`.
bool isCalled(llvm::StringRef name, llvm::StringRef wanted) {
  return name.equals_insensitive(wanted) ||
         name.substr(0, name.find_first_of("([")).trim().equals_insensitive(wanted);
}

std::optional<std::size_t> columnCalled(const std::vector<std::string> &names,
                                        llvm::StringRef wanted) {
  const auto matches = [&](const std::string &name) { return isCalled(name, wanted); };
  if (std::ranges::count_if(names, matches) != 1)
    return std::nullopt;
  return std::ranges::find_if(names, matches) - names.begin();
}

std::optional<std::int32_t> near(double value, double tolerance) {
  return std::abs(value - std::round(value)) <= tolerance ? coordinateOf(std::round(value))
                                                          : std::nullopt;
}

/// The node that is drawn at a point of the plane.
std::optional<Node> nodeAt(double x, double y) {
  const std::optional<std::int32_t> row = near(2 * y / std::numbers::sqrt3, kPrinting);
  const std::optional<std::int32_t> along = row ? near(x - *row / 2.0, kPrinting) : std::nullopt;
  return along ? std::optional(Node{*along, *row}) : std::nullopt;
}

class TableReader {
public:
  TableReader(const Text &text, const Table &table) : text_(text), table_(table) {}

  ShapeFile read() {
    text_.requireRoom(table_.numRows());
    if (text_.options.axes == "mask")
      readMask();
    else if (text_.options.axes == "rows")
      readTwoLines();
    else if (table_.numRows() > 0)
      readColumns(text_.options.axes ? chosenAxes(*text_.options.axes) : plainAxes());
    return std::move(file_);
  }

private:
  std::int32_t whole(std::size_t row, std::size_t column, std::string_view axis) const {
    if (const std::optional<std::int32_t> value = near(table_.at(row, column), kRounding))
      return *value;
    const std::string spelling = table_.spelling(row, column);
    if (spelling.empty())
      throw table_.fault(row, fmt::format("has no {}", axis));
    throw table_.fault(row, fmt::format("has {} for {}, which must be a whole number within ±{}",
                                        spelling, axis, kMaxCoordinate));
  }

  bool inEachRow(const auto &holds) const {
    for (std::size_t row = 0; row < table_.numRows(); ++row)
      if (!holds(row))
        return false;
    return true;
  }

  bool isConstant(std::size_t column) const {
    return inEachRow(
        [&](std::size_t row) { return table_.at(row, column) == table_.at(0, column); });
  }

  bool countsRows(std::size_t column) const {
    const double first = table_.at(0, column);
    return (first == 0 || first == 1) && inEachRow([&](std::size_t row) {
             return table_.at(row, column) == first + double(row);
           });
  }

  void requireEqualRows() const {
    for (std::size_t row = 1; row < table_.numRows(); ++row)
      if (table_.numFields(row) != table_.numFields(0))
        throw table_.fault(row, fmt::format("has {}, and the first has {}",
                                            counted(table_.numFields(row), "field"),
                                            table_.numFields(0)));
  }

  void readMask() {
    requireEqualRows();
    for (std::size_t row = 0; row < table_.numRows(); ++row)
      for (std::size_t column = 0; column < table_.numColumns(); ++column)
        if (whole(row, column, "a cell") != 0)
          file_.cells.push_back({std::int32_t(column), std::int32_t(table_.numRows() - 1 - row)});
  }

  void readTwoLines() {
    if (table_.numRows() != 2)
      throw text_.error(
          fmt::format("`--axes rows` needs two rows, and there are {}", table_.numRows()));
    requireEqualRows();
    for (std::size_t column = 0; column < table_.numColumns(); ++column)
      file_.cells.push_back({whole(0, column, "x"), whole(1, column, "y")});
  }

  std::size_t chosenColumn(llvm::StringRef word) const {
    if (const std::optional<std::size_t> column = columnCalled(table_.names, word))
      return *column;
    if (std::size_t number = 0;
        !word.getAsInteger(10, number) && number >= 1 && number <= table_.numColumns())
      return number - 1;
    throw Error("usage",
                fmt::format("`--axes` names `{:.60}`, which is none of the table's {}", word.str(),
                            counted(table_.numColumns(), "column")),
                text_.name);
  }

  Axes chosenAxes(llvm::StringRef option) const {
    const auto [x, y] = option.split(',');
    return {chosenColumn(x.trim()), chosenColumn(y.trim())};
  }

  /// The columns with a number in them, but for the index that pandas and R leave unnamed.
  std::vector<std::size_t> numericColumns() const {
    std::vector<bool> isNumeric(table_.numColumns());
    for (std::size_t row = 0; row < table_.numRows(); ++row)
      for (std::size_t column = 0; column < table_.numFields(row); ++column)
        isNumeric[column] = isNumeric[column] || !std::isnan(table_.at(row, column));
    const bool hasIndex = table_.names.size() > 2 && table_.names[0].empty();
    std::vector<std::size_t> columns;
    for (std::size_t column = hasIndex ? 1 : 0; column < isNumeric.size(); ++column)
      if (isNumeric[column])
        columns.push_back(column);
    return columns;
  }

  /// Whether three columns can only be x, y and one z: not a count of the rows, x and y; nor a
  /// mask, nor a line of x above a line of y.
  bool isFlat(const std::vector<std::size_t> &columns) const {
    const auto isBit = [&](std::size_t row) {
      return std::ranges::all_of(columns, [&](std::size_t column) {
        return table_.at(row, column) == 0 || table_.at(row, column) == 1;
      });
    };
    return columns.size() == 3 && table_.numRows() > 2 && isConstant(columns[2]) &&
           (!countsRows(columns[0]) || isConstant(columns[1])) &&
           (table_.at(0, columns[2]) == 0 || !inEachRow(isBit));
  }

  Axes plainAxes() const {
    if (const std::optional<Axes> axes = namedAxes(table_.names))
      return *axes;
    if (columnCalled(table_.names, "row"))
      throw text_.error("the table counts rows, which may run up or down",
                        "`--axes` names the columns of x and y, as in `--axes col,row`; y runs up");
    if (table_.names.empty())
      requireEqualRows();
    const std::vector<std::size_t> columns = numericColumns();
    if (columns.size() == 2 || isFlat(columns))
      return {columns[0], columns[1]};
    if (columns.size() < 2 && table_.numColumns() <= 2)
      return {0, 1};
    throw text_.error(fmt::format("the table has {} of numbers, and no header says which are `x` "
                                  "and `y`",
                                  counted(columns.size(), "column")),
                      kAxesHelp);
  }

  /// A table of a run has each amoebot once in each round.
  std::vector<std::size_t> rowsOfFirstRound() {
    std::vector<std::size_t> rows(table_.numRows());
    std::iota(rows.begin(), rows.end(), 0);
    if (const auto column = columnCalled(table_.names, "round"); column && !isConstant(*column)) {
      const std::int32_t first = whole(0, *column, "`round`");
      std::erase_if(rows, [&](std::size_t row) { return whole(row, *column, "`round`") != first; });
      file_.notes.push_back(fmt::format("only the positions of round {} are read", first));
    }
    return rows;
  }

  void requireOneLayer(const std::vector<std::size_t> &rows, Axes axes) const {
    const std::optional<std::size_t> z = columnCalled(table_.names, "z");
    if (!z || *z == axes[0] || *z == axes[1] || table_.spelling(rows[0], *z).empty())
      return;
    const std::int32_t layer = whole(rows[0], *z, "z");
    for (const std::size_t row : rows)
      if (whole(row, *z, "z") != layer)
        throw table_.fault(row, fmt::format("leaves the plane z = {}, so the shape is 3D", layer),
                           fmt::format("{}; `--axes x,z` reads an upright one", kFlatHelp));
  }

  /// Whether the rows are no whole numbers, and yet all lie on the grid as it is drawn.
  bool isCartesian(const std::vector<std::size_t> &rows, Axes axes) const {
    const auto isWhole = [&](std::size_t row) { return near(table_.at(row, axes[1]), kRounding); };
    const auto isOnGrid = [&](std::size_t row) {
      return nodeAt(table_.at(row, axes[0]), table_.at(row, axes[1]));
    };
    return !std::ranges::all_of(rows, [&](auto row) { return isWhole(row).has_value(); }) &&
           std::ranges::all_of(rows, [&](auto row) { return isOnGrid(row).has_value(); });
  }

  void requireDistinct(const std::vector<std::size_t> &rows) const {
    const std::vector<Node> &cells = file_.cells;
    std::vector<Node> sorted = cells;
    std::sort(sorted.begin(), sorted.end());
    const auto twice = std::ranges::adjacent_find(sorted);
    if (twice == sorted.end())
      return;
    const auto second = std::find(std::ranges::find(cells, *twice) + 1, cells.end(), *twice);
    throw table_.fault(rows[second - cells.begin()],
                       fmt::format("has the cell {} a second time", toText(*twice)));
  }

  void readOtherEnds(const std::vector<std::size_t> &rows) {
    const auto x = columnCalled(table_.names, "x2"), y = columnCalled(table_.names, "y2");
    if (!x || !y || text_.options.axes)
      return;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Node end{whole(rows[i], *x, "`x2`"), whole(rows[i], *y, "`y2`")};
      if (end != file_.cells[i] && !dirOf(end - file_.cells[i]))
        throw table_.fault(rows[i], fmt::format("has the ends {} and {}, which are no neighbours",
                                                toText(file_.cells[i]), toText(end)));
      file_.otherEnds.push_back(end);
    }
    if (file_.otherEnds == file_.cells)
      file_.otherEnds.clear();
  }

  void readColumns(Axes axes) {
    const std::vector<std::size_t> rows = rowsOfFirstRound();
    requireOneLayer(rows, axes);
    const bool cartesian = isCartesian(rows, axes);
    if (cartesian)
      file_.notes.emplace_back("the points are read as Cartesian, with edges of length 1");
    for (const std::size_t row : rows)
      file_.cells.push_back(cartesian ? *nodeAt(table_.at(row, axes[0]), table_.at(row, axes[1]))
                                      : Node{whole(row, axes[0], "x"), whole(row, axes[1], "y")});
    requireDistinct(rows);
    readOtherEnds(rows);
  }

  const Text &text_;
  const Table &table_;
  ShapeFile file_;
};

} // namespace

void Table::endRow() {
  ends_.push_back(values_.size());
  numColumns_ = std::max(numColumns_, numFields(ends_.size() - 1));
}

double Table::at(std::size_t row, std::size_t column) const {
  return column < numFields(row) ? values_[beginOf(row) + column] : NAN;
}

std::optional<Axes> namedAxes(const std::vector<std::string> &names) {
  constexpr std::array<const char *, 2> kPairs[]{{"x", "y"}, {"i", "j"}, {"q", "r"}};
  for (const auto &[first, second] : kPairs)
    if (const auto x = columnCalled(names, first), y = columnCalled(names, second); x && y)
      return Axes{*x, *y};
  return std::nullopt;
}

ShapeFile readTable(const Text &text, const Table &table) {
  return TableReader(text, table).read();
}

} // namespace amb::shapes
