#include "tools/api/sweep/formats.h"

#include "runtime/support/text.h"
#include "tools/api/sweep/json.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <cmath>

namespace amb {
namespace sweeping {
namespace {

using Cells = std::vector<std::string>;

void append(Cells &cells, const Cells &more) {
  cells.insert(cells.end(), more.begin(), more.end());
}

Cells valuesOf(const SweepRow &row) {
  Cells cells;
  for (const Definition &definition : row.values)
    cells.push_back(definition.value);
  return cells;
}

Cells countsOf(const Verdict &verdict) {
  return {std::to_string(verdict.amoebots), std::to_string(verdict.rounds),
          std::to_string(verdict.moves)};
}

/// A cell that could start a formula gets an apostrophe, which makes it text.
std::string csvCell(std::string cell) {
  const std::size_t first = cell.find_first_not_of(" \t\r\n");
  if (first != std::string::npos && !wholeNumberOf(cell) &&
      (first > 0 || std::string_view("=+-@").find(cell[0]) != std::string_view::npos))
    cell.insert(0, "'");
  if (cell.find_first_of(",;\"\t\r\n") == std::string::npos)
    return cell;
  std::string quoted = "\"";
  for (const char c : cell)
    quoted.append(c == '"' ? 2 : 1, c);
  return quoted + "\"";
}

std::string csvLine(Cells cells) {
  std::transform(cells.begin(), cells.end(), cells.begin(), csvCell);
  return llvm::join(cells, ",") + "\n";
}

std::string decimal(double value) { return fmt::format("{:.9g}", value); }

/// Both bounds, and the value as a decimal where it is known.
Cells boundsCells(const std::optional<StabilityFigure> &bounds) {
  if (!bounds)
    return Cells(3);
  return {bounds->lower.text(), bounds->upper.text(),
          bounds->exact() ? decimal(bounds->lower.approximate()) : ""};
}

Cells csvColumns(const SweepSetup &setup) {
  Cells columns{"valid",        "amoebots",           "rounds",
                "moves",        "distance_per_round", "local_lower",
                "local_upper",  "local_decimal",      "global_lower",
                "global_upper", "global_decimal"};
  append(columns, setup.measures);
  append(columns, {"error", "message"});
  return columns;
}

std::string csvHeader(const SweepSetup &setup) {
  const Cells columns = csvColumns(setup);
  Cells header;
  for (const ValueList &list : setup.lists)
    header.push_back(llvm::is_contained(columns, list.name) ? "param_" + list.name : list.name);
  append(header, columns);
  return csvLine(header);
}

/// A spreadsheet would take a measure of 1/2 for a date.
std::string csvRow(const SweepRow &row, const SweepSetup &setup) {
  const Report &report = row.report;
  Cells cells = valuesOf(row);
  cells.emplace_back(report.valid() ? "true" : "false");
  if (report.failure) {
    cells.resize(row.values.size() + csvColumns(setup).size() - 2);
    append(cells, {report.failure->name.text(), report.failure->message});
    return csvLine(cells);
  }
  append(cells, countsOf(report.verdict));
  cells.push_back(decimal(distancePerRound(report)));
  for (const char *column : {"local", "global"})
    append(cells, boundsCells(stabilityOf(report, column)));
  std::string line = csvLine(cells);
  line.pop_back();
  for (const std::string &name : setup.measures) {
    const Fraction *value = measureOf(report, name);
    line += ',';
    if (value)
      line += value->denominator() == 1 ? value->text() : decimal(value->approximate());
  }
  return line + ",,\n";
}

Cells tableHeader(const SweepSetup &setup) {
  Cells cells;
  for (const ValueList &list : setup.lists)
    cells.push_back(list.name);
  append(cells, {"amoebots", "rounds", "moves", "distance/round"});
  if (setup.stability)
    append(cells, {"local", "global"});
  append(cells, setup.measures);
  return cells;
}

Cells tableCells(const SweepRow &row, const SweepSetup &setup) {
  const Report &report = row.report;
  Cells cells = valuesOf(row);
  if (report.failure)
    return cells;
  append(cells, countsOf(report.verdict));
  cells.push_back(decimal(std::round(100 * distancePerRound(report)) / 100));
  for (const char *column : {"local", "global"})
    if (const std::optional<StabilityFigure> bounds = stabilityOf(report, column); setup.stability)
      cells.push_back(bounds ? bounds->text() : "undefined");
  for (const std::string &name : setup.measures) {
    const Fraction *value = measureOf(report, name);
    cells.push_back(value ? value->text() : "undefined");
  }
  return cells;
}

std::string aligned(Cells cells, const std::vector<std::size_t> &widths) {
  for (std::size_t i = 0; i < cells.size(); ++i)
    cells[i].insert(0, widths[i] - cells[i].size(), ' ');
  return llvm::join(cells, "  ");
}

} // namespace

Formatter::Formatter(const SweepSetup &setup, SweepFormat format) : setup_(setup), format_(format) {
  for (const std::string &name : tableHeader(setup))
    widths_.push_back(name.size());
  for (std::size_t i = 0; i < setup.lists.size(); ++i)
    for (const std::string &value : setup.lists[i].values)
      widths_[i] = std::max(widths_[i], value.size());
}

void Formatter::makeRoom(const SweepRow &row) {
  if (format_ != SweepFormat::Table)
    return;
  const Cells cells = tableCells(row, setup_);
  widths_.resize(std::max(widths_.size(), cells.size()));
  for (std::size_t i = 0; i < cells.size(); ++i)
    widths_[i] = std::max(widths_[i], cells[i].size());
}

std::string Formatter::head() const {
  if (format_ == SweepFormat::Table)
    return aligned(tableHeader(setup_), widths_) + '\n';
  return format_ == SweepFormat::Csv ? csvHeader(setup_) : jsonHead(setup_);
}

std::string Formatter::row(const SweepRow &row) {
  if (format_ == SweepFormat::Csv)
    return csvRow(row, setup_);
  if (format_ == SweepFormat::Json)
    return (std::exchange(hasRows_, true) ? "," : "") + jsonOf(row, setup_);
  makeRoom(row);
  const std::optional<Failure> &failure = row.report.failure;
  return aligned(tableCells(row, setup_), widths_) +
         (failure ? fmt::format("  failed: {} [{}]\n", failure->message, failure->name.text())
                  : "\n");
}

std::string Formatter::tail(const SweepReport &report) const {
  if (format_ == SweepFormat::Json)
    return jsonTail(report);
  return format_ == SweepFormat::Table && !report.series.empty() ? '\n' + trendsText(report) : "";
}

} // namespace sweeping

bool SweepReport::valid() const {
  return numMissing == 0 &&
         std::ranges::all_of(rows, [](const SweepRow &row) { return row.report.valid(); });
}

std::string toText(const SweepReport &report, SweepFormat format) {
  sweeping::Formatter formatter(report.setup, format);
  for (const SweepRow &row : report.rows)
    formatter.makeRoom(row);
  std::string text = formatter.head();
  for (const SweepRow &row : report.rows)
    text += formatter.row(row);
  return text + formatter.tail(report);
}

std::string toJson(const SweepReport &report) {
  std::string json = toText(report, SweepFormat::Json);
  json.pop_back();
  return json;
}

} // namespace amb
