#include "tools/api/sweep/formats.h"

#include "runtime/support/text.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace amb {
namespace {

using Cells = std::vector<std::string>;

Cells valuesOf(const SweepRow &row) {
  Cells cells;
  for (const Definition &definition : row.values)
    cells.push_back(definition.value);
  return cells;
}

void append(Cells &cells, const Cells &more) {
  cells.insert(cells.end(), more.begin(), more.end());
}

std::string joined(const Cells &cells, std::string_view separator) {
  std::string text;
  for (const std::string &cell : cells)
    text.append(&cell == cells.data() ? "" : separator).append(cell);
  return text;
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
  return joined(cells, ",") + "\n";
}

std::string decimal(double value) { return fmt::format("{:.9g}", value); }

/// Both bounds, and the value as a decimal where it is known.
Cells csvCells(const std::optional<StabilityFigure> &bounds) {
  if (!bounds)
    return Cells(3);
  return {bounds->lower.text(), bounds->upper.text(),
          bounds->exact() ? decimal(bounds->lower.approximate()) : ""};
}

std::string jsonOf(const std::vector<Definition> &definitions) {
  Cells members;
  for (const auto &[name, value] : definitions) {
    const std::optional<std::int64_t> number = wholeNumberOf(value);
    const bool isTruth = value == "true" || value == "false";
    members.push_back(jsonString(name) + ":" +
                      (number    ? std::to_string(*number)
                       : isTruth ? value
                                 : jsonString(value)));
  }
  return "{" + joined(members, ",") + "}";
}

std::string jsonOf(const std::optional<StabilityFigure> &bounds) {
  if (!bounds)
    return "null";
  return fmt::format(R"({{"lower":"{}","upper":"{}"}})", bounds->lower.text(),
                     bounds->upper.text());
}

std::string jsonOf(const SweepRow &row) {
  const std::string start = R"({"parameters":)" + jsonOf(row.values);
  if (row.failure)
    return fmt::format(R"({},"valid":false,"error":{},"message":{}}})", start,
                       jsonString(row.failure->name), jsonString(row.failure->message));
  const Figures &figures = *row.figures;
  return fmt::format(R"({},"valid":true,"amoebots":{},"rounds":{},"moves":{},"moved":["{}","{}"],)"
                     R"("distance":{},"distance_per_round":{},"local":{},"global":{}}})",
                     start, figures.amoebots, figures.rounds, figures.moves,
                     figures.travel[0].text(), figures.travel[1].text(),
                     decimal(figures.distance()), decimal(figures.distancePerRound()),
                     jsonOf(figures.local), jsonOf(figures.global));
}

std::string jsonOf(const Trend &trend) {
  const std::string exponent = trend.exponents
                                   ? fmt::format(R"({{"lower":{:.1f},"upper":{:.1f}}})",
                                                 (*trend.exponents)[0], (*trend.exponents)[1])
                                   : "null";
  return fmt::format(R"({{"evidence":"{}","exponent":{}}})", trend.name(), exponent);
}

} // namespace

std::string sweepTable(const std::vector<std::string> &names, const std::vector<SweepRow> &rows) {
  std::vector<Cells> lines{names};
  append(lines[0], {"amoebots", "rounds", "moves", "distance/round", "local", "global"});
  for (const SweepRow &row : rows) {
    lines.push_back(valuesOf(row));
    if (const std::optional<Figures> &figures = row.figures)
      append(lines.back(),
             {std::to_string(figures->amoebots), std::to_string(figures->rounds),
              std::to_string(figures->moves),
              decimal(std::round(100 * figures->distancePerRound()) / 100), figures->local.text(),
              figures->global ? figures->global->text() : "undefined"});
  }
  std::vector<std::size_t> widths(lines[0].size());
  for (const Cells &cells : lines)
    for (std::size_t i = 0; i < cells.size(); ++i)
      widths[i] = std::max(widths[i], cells[i].size());

  std::string table;
  for (std::size_t line = 0; line < lines.size(); ++line) {
    Cells &cells = lines[line];
    for (std::size_t i = 0; i < cells.size(); ++i)
      cells[i].insert(0, widths[i] - cells[i].size(), ' ');
    if (line > 0 && rows[line - 1].failure)
      cells.push_back(fmt::format("failed: {} [{}]", rows[line - 1].failure->message,
                                  rows[line - 1].failure->name.text()));
    table += joined(cells, "  ") + "\n";
  }
  return table;
}

std::string sweepCsv(const std::vector<std::string> &names, const std::vector<SweepRow> &rows) {
  const Cells columns{
      "valid",          "amoebots",    "rounds",        "moves",        "distance_per_round",
      "local_lower",    "local_upper", "local_decimal", "global_lower", "global_upper",
      "global_decimal", "error",       "message"};
  Cells header;
  for (const std::string &name : names)
    header.push_back(std::count(columns.begin(), columns.end(), name) == 0 ? name
                                                                           : "param_" + name);
  append(header, columns);

  std::string csv = csvLine(header);
  for (const SweepRow &row : rows) {
    Cells cells = valuesOf(row);
    if (const std::optional<Figures> &figures = row.figures) {
      append(cells, {"true", std::to_string(figures->amoebots), std::to_string(figures->rounds),
                     std::to_string(figures->moves), decimal(figures->distancePerRound())});
      append(cells, csvCells(figures->local));
      append(cells, csvCells(figures->global));
      cells.resize(header.size());
    } else {
      cells.emplace_back("false");
      cells.resize(header.size() - 2);
      append(cells, {row.failure->name.text(), row.failure->message});
    }
    csv += csvLine(cells);
  }
  return csv;
}

std::string sweepJson(const std::vector<SweepRow> &rows, const std::optional<Growth> &growth) {
  Cells runs, trends;
  bool valid = true;
  for (const SweepRow &row : rows) {
    runs.push_back(jsonOf(row));
    valid = valid && !row.failure;
  }
  if (growth)
    for (const Series &series : growth->series)
      trends.push_back(fmt::format(R"({{"size":{},"parameters":{},"local":{},"global":{}}})",
                                   jsonString(growth->sizeName), jsonOf(series.others),
                                   jsonOf(trendOf(series.local)), jsonOf(trendOf(series.global))));
  return fmt::format("{{\"valid\":{},\"runs\":[{}],\"trends\":[{}]}}\n", valid, joined(runs, ","),
                     joined(trends, ","));
}

std::string trendsText(const Growth &growth) {
  std::string text = fmt::format("evidence, not proof, as {} grows:\n", growth.sizeName);
  for (const Series &series : growth.series)
    text += fmt::format(
        "  {}{}local {}; global {}\n", toText(series.others), series.others.empty() ? "" : ": ",
        trendOf(series.local).text(growth.sizeName), trendOf(series.global).text(growth.sizeName));
  return text;
}

} // namespace amb
