// Coordinates as a spreadsheet, NumPy, pandas or R writes them, or as Python prints them.
#include "runtime/formats/shapes/table.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace amb::shapes {
namespace {

using llvm::StringRef;
using Fields = std::vector<StringRef>;

/// Where two fit equally well the earlier wins, since `1,0;2,0` has decimal commas.
constexpr std::string_view kSeparators = ";\t|, ";
/// The separator is told from this many rows. No row has more fields than the second number.
constexpr std::size_t kSampleRows = 1000, kMostFields = 1'000'000;

struct Row {
  StringRef text;
  /// Whether it followed `#` or `%`, as NumPy's header does.
  bool isComment = false;
};

/// A spreadsheet's error, such as `#N/A` or `#DIV/0!`, starts a row and no comment.
bool isComment(StringRef line) {
  const StringRef word = line.substr(0, line.find_first_of(kSeparators));
  const bool isError =
      word == "#N/A" || word == "#NV" ||
      (word.size() > 3 && word.upper() == word && (word.endswith("!") || word.endswith("?")));
  return line.startswith("%") || (line.startswith("#") && !isError);
}

/// Gives the lines that are not blank, without their comments. In a line that starts with a
/// bracket, each closing bracket ends a row.
class Rows {
public:
  explicit Rows(StringRef content) : rest_(content) {}

  std::optional<Row> next() {
    while (!tuples_.empty() || !rest_.empty()) {
      Row row{tuples_.empty() ? nextLine() : nextTuple()};
      row.isComment = isComment(row.text.ltrim());
      if (row.isComment)
        return Row{row.text.ltrim().drop_front().ltrim(), true};
      if (row.text.find_first_not_of(" \t,;|:-\"") != StringRef::npos)
        return Row{row.text.substr(0, row.text.find(" #"))};
    }
    return std::nullopt;
  }

private:
  StringRef nextLine() {
    StringRef line;
    std::tie(line, rest_) = rest_.split('\n');
    line = line.substr(0, line.find("//"));
    if (line.ltrim().find_first_of("([{}])") != 0)
      return line;
    tuples_ = line;
    return {};
  }

  StringRef nextTuple() {
    const StringRef tuple = tuples_.substr(0, tuples_.find_first_of(")]}"));
    tuples_ = tuples_.substr(tuple.size() + 1);
    return tuple.ltrim("([{,; \t");
  }

  StringRef rest_, tuples_;
};

/// Empty fields at the end are left out.
Fields fieldsOf(StringRef row, char separator) {
  Fields fields;
  bool isQuoted = false;
  for (std::size_t begin = 0, i = 0; i <= row.size() && fields.size() <= kMostFields; ++i) {
    if (i < row.size() && row[i] == '"')
      isQuoted = !isQuoted;
    const bool ends = i == row.size() ||
                      (!isQuoted && (row[i] == separator || (separator == ' ' && row[i] == '\t')));
    if (!ends)
      continue;
    if (const StringRef field = row.slice(begin, i).trim(" \t,;");
        !field.empty() || separator != ' ')
      fields.push_back(field.trim("\" "));
    begin = i + 1;
  }
  while (!fields.empty() && fields.back().empty())
    fields.pop_back();
  return fields;
}

/// Not a number, unless all of the field is one.
double numberIn(StringRef field, char separator) {
  // A spreadsheet marks text with `'` or `="`.
  field = field.ltrim("'=\"");
  const bool isNegative = field.consume_front("−") || field.consume_front("-");
  if (!isNegative)
    field.consume_front("+");
  if (field.empty() || field.find_first_of("0123456789.") != 0)
    return NAN;
  std::string digits = field.str();
  if (separator != ',')
    std::ranges::replace(digits, ',', '.');
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size())
    return NAN;
  return isNegative ? -value : value;
}

std::size_t numNumbers(const Fields &fields, char separator) {
  return std::ranges::count_if(
      fields, [&](StringRef field) { return !std::isnan(numberIn(field, separator)); });
}

/// The separator that gives the most rows two numbers, and how many.
std::pair<char, std::size_t> separatorOf(StringRef content) {
  std::array<std::size_t, kSeparators.size()> counts{};
  Rows rows(content);
  std::size_t numSampled = 0;
  for (auto row = rows.next(); row && numSampled < kSampleRows; row = rows.next()) {
    if (row->isComment)
      continue;
    ++numSampled;
    for (std::size_t i = 0; i < counts.size(); ++i)
      counts[i] += numNumbers(fieldsOf(row->text, kSeparators[i]), kSeparators[i]) >= 2 ? 1 : 0;
  }
  const auto *best = std::ranges::max_element(counts);
  return {kSeparators[best - counts.begin()], *best};
}

class DelimitedTable : public Table {
public:
  explicit DelimitedTable(const Text &text)
      : text_(text), separator_(separatorOf(text.content).first) {
    Rows rows(text.content);
    for (auto row = rows.next(); row; row = rows.next()) {
      if (rows_.empty() && takeAsHeading(*row))
        continue;
      if (!row->isComment)
        addRow(row->text);
    }
    settleHeadings();
  }

  Error fault(std::size_t row, const std::string &rest, std::string help) const override {
    return text_.errorAt(offsetOf(rows_[row]), "this row " + rest, std::move(help));
  }

  std::string spelling(std::size_t row, std::size_t column) const override {
    const Fields fields = fieldsOf(rows_[row], separator_);
    return column < fields.size() && !fields[column].empty()
               ? fmt::format("`{:.40}`", fields[column].str())
               : "";
  }

private:
  std::size_t offsetOf(StringRef row) const { return row.data() - text_.content.data(); }

  void addRow(StringRef row) {
    const Fields fields = fieldsOf(row, separator_);
    if (fields.size() > kMostFields)
      throw text_.errorAt(offsetOf(row),
                          fmt::format("this row has more than {} fields", kMostFields));
    text_.requireRoom(rows_.size() + 1);
    for (const StringRef field : fields)
      addField(numberIn(field, separator_));
    endRow();
    rows_.push_back(row);
  }

  /// The names in a line. The header of `numpy.savetxt` need not use the separator of its rows.
  std::vector<std::string> namesIn(const Row &row) const {
    for (const char separator : {separator_, ',', ' '}) {
      const Fields fields = fieldsOf(row.text, separator);
      if (std::vector<std::string> found(fields.begin(), fields.end()); namedAxes(found))
        return found;
    }
    const Fields fields = row.isComment ? Fields() : fieldsOf(row.text, separator_);
    return {fields.begin(), fields.end()};
  }

  /// Titles, comments and a header stand above the first row. A line with a number among its fields
  /// is a row, so that a slip in the first row is reported and not skipped.
  bool takeAsHeading(const Row &row) {
    const Fields fields = fieldsOf(row.text, separator_);
    const bool isPandas = fields == Fields{"", "0", "1"} && separator_ == ',' && names.empty();
    const std::size_t count = row.isComment || isPandas ? 0 : numNumbers(fields, separator_);
    if (count == 1 && fields.size() == 1 && !statedCount_ && !namesAxes_) {
      statedCount_ = row.text;
      return true;
    }
    const bool isTitle =
        separator_ == ' ' && fields.size() > 2 && 2 * count < fields.size() && !namesAxes_;
    if (count > 0 && !isTitle)
      return false;
    if (std::vector<std::string> found = namesIn(row);
        found.size() >= 2 && (namedAxes(found) || !namesAxes_)) {
      namesAxes_ = namedAxes(found).has_value();
      names = std::move(found);
      header_ = row;
    }
    return true;
  }

  void settleHeadings() {
    if (statedCount_ && numberIn(statedCount_->trim(" \t,;"), separator_) != double(numRows()))
      throw text_.errorAt(
          offsetOf(*statedCount_),
          fmt::format("this number is neither a cell nor the count of the {} rows", numRows()));
    if (names.empty() || rows_.empty())
      return;
    // R names no column for the names of its rows.
    if (!header_.isComment && names.size() + 1 == numColumns() && rows_[0].startswith("\""))
      names.insert(names.begin(), "");
    if (names.size() != numColumns() && (header_.isComment || !namesAxes_))
      names.clear();
    for (std::size_t row = 0; !names.empty() && row < numRows(); ++row)
      if (numFields(row) > names.size())
        throw fault(
            row, fmt::format("has {} fields, and the header has {}", numFields(row), names.size()),
            {});
    if (names == std::vector<std::string>{"", "0", "1"} && std::isnan(at(0, 0)))
      throw text_.errorAt(offsetOf(header_.text), "this line may be a header, or the cell (0, 1)",
                          "name the columns `x` and `y`");
  }

  const Text &text_;
  char separator_;
  std::vector<StringRef> rows_;
  Row header_;
  bool namesAxes_ = false;
  /// A lone number above the rows.
  std::optional<StringRef> statedCount_;
};

} // namespace

bool isDelimited(std::string_view content) {
  const std::size_t numRows = separatorOf(content).second;
  std::size_t numDrawn = 0;
  for (StringRef rest = content; !rest.empty() && numDrawn < numRows;) {
    const StringRef line = rest.split('\n').first.trim();
    numDrawn += !line.empty() && line.find_first_not_of("#. \t") == StringRef::npos ? 1 : 0;
    rest = rest.split('\n').second;
  }
  return numDrawn < numRows || numRows == kSampleRows;
}

ShapeFile readDelimited(const Text &text) { return readTable(text, DelimitedTable(text)); }

} // namespace amb::shapes
