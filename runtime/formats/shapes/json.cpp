// TU Eindhoven's sliding squares (`cubes` or `squares`), Pathfinder (`modules`), and coordinates.
#include "runtime/formats/json/json_tree.h"
#include "runtime/formats/shapes/table.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::shapes {
namespace {

using Json = JsonTree::Value;
using Kind = JsonTree::Kind;

std::string syntaxHelp(const Text &text, std::size_t offset) {
  const std::string_view before = text.content.substr(0, offset),
                         rest = text.content.substr(offset);
  const std::size_t last = before.find_last_not_of(" \t\n");
  if ((rest.starts_with(']') || rest.starts_with('}')) && last < offset && before[last] == ',')
    return "remove the comma before this bracket";
  if (rest.starts_with("NaN") || rest.starts_with("Infinity"))
    return "JSON has no such number, and a cell's coordinates are whole";
  return text.typographyHelp(offset);
}

/// Whether text that is no JSON is a whole list of numbers, as Python or NumPy prints it.
bool isPrintedList(std::string_view content) {
  const auto count = [&](char byte) { return std::ranges::count(content, byte); };
  return content.find_first_of("\":") == std::string_view::npos && count('[') == count(']') &&
         count('{') == count('}') && count('(') == count(')') && isDelimited(content);
}

std::string spellingOf(Json value) {
  if (value.is(Kind::String))
    return fmt::format("the text \"{:.40}\"", value.text());
  if (value.is(Kind::Null) || value.is(Kind::Number))
    return value.text();
  return fmt::format("a JSON {}", value.kindName());
}

/// A list whose entries are arrays or objects, or an object whose members are columns.
class JsonTable : public Table {
public:
  JsonTable(const Text &text, Json list, std::vector<std::string> columnNames = {})
      : text_(text), key_(list.key()) {
    names = std::move(columnNames);
    if (list.is(Kind::Object))
      takeColumns(list);
    else
      entries_ = list.children();
    if (!entries_.empty() && entries_[0].is(Kind::Object))
      takeNames(entries_[0]);
    const std::size_t count = columns_.empty() ? entries_.size() : columns_[0].size();
    for (std::size_t row = 0; row < count; ++row) {
      for (const Json field : fieldsOf(row))
        addField(field.number());
      endRow();
    }
  }

  Error fault(std::size_t row, const std::string &rest, std::string help) const override {
    return text_.error(fmt::format("entry {}{} {}", row + 1,
                                   key_.empty() ? "" : fmt::format(" of `{}`", key_), rest),
                       std::move(help));
  }

  std::string spelling(std::size_t row, std::size_t column) const override {
    const std::vector<Json> fields = fieldsOf(row);
    return column < fields.size() ? spellingOf(fields[column]) : "";
  }

private:
  /// Each entry is searched for each name.
  static constexpr std::size_t kMostNames = 32;

  void takeNames(Json object) {
    names.clear();
    for (const Json member : object.children())
      names.emplace_back(member.key());
    if (names.size() > kMostNames)
      throw text_.error(fmt::format("the table has more than {} columns", kMostNames));
  }

  void takeColumns(Json object) {
    names.clear();
    for (const Json member : object.children()) {
      if (!member.is(Kind::Array) && !member.is(Kind::Object))
        continue;
      names.emplace_back(member.key());
      if (columns_.emplace_back(member.children()).size() != columns_[0].size())
        throw text_.error(fmt::format("`{}` has {} entries, and `{}` has {}", names.back(),
                                      columns_.back().size(), names[0], columns_[0].size()));
    }
  }

  std::vector<Json> fieldsOf(std::size_t row) const {
    if (columns_.empty() && !entries_[0].is(Kind::Object))
      return entries_[row].is(Kind::Array) ? entries_[row].children() : std::vector<Json>();
    std::vector<Json> fields(names.size());
    for (std::size_t column = 0; column < names.size(); ++column)
      fields[column] = columns_.empty() ? entries_[row][names[column]] : columns_[column][row];
    return fields;
  }

  const Text &text_;
  std::string_view key_;
  std::vector<Json> entries_;
  std::vector<std::vector<Json>> columns_;
};

/// The entries of one list of another tool's file.
class ListReader {
public:
  ListReader(const Text &text, Json list) : text_(text), list_(list.children()), key_(list.key()) {
    if (!list.is(Kind::Array))
      throw text.error(fmt::format("`{}` must be a list", key_));
  }

  ShapeFile readSquares() const {
    std::vector<Position> positions;
    for (std::size_t i = 0; i < list_.size(); ++i)
      positions.push_back({coordinate(list_[i]["x"], i, "`x`"), coordinate(list_[i]["y"], i, "`y`"),
                           list_[i]["z"].is(Kind::Null) ? 0 : coordinate(list_[i]["z"], i, "`z`")});
    return {.cells = flattened(positions)};
  }

  ShapeFile readModules() const {
    std::vector<Position> positions;
    for (std::size_t i = 0; i < list_.size(); ++i)
      positions.push_back(positionOf(i));
    ShapeFile file{.cells = flattened(positions), .fixed = std::vector<Node>()};
    for (std::size_t i = 0; i < list_.size(); ++i)
      if (list_[i]["static"].isTrue())
        file.fixed->push_back(file.cells[i]);
    if (!file.fixed->empty())
      file.notes.push_back(fmt::format("`static` is ignored: {} may move like any other",
                                       counted(file.fixed->size(), "static module")));
    if (differ("color") || differ("properties"))
      file.notes.emplace_back("colours and other properties are ignored: all modules are alike");
    return file;
  }

private:
  Error fault(std::size_t index, const std::string &what) const {
    return text_.error(fmt::format("entry {} of `{}` {}", index + 1, key_, what));
  }

  bool differ(std::string_view key) const {
    const Json first = list_.empty() ? Json() : list_[0][key];
    return std::ranges::any_of(list_, [&](Json entry) { return !entry[key].sameAs(first); });
  }

  std::int32_t coordinate(Json value, std::size_t index, const char *name) const {
    if (value.is(Kind::Null))
      throw fault(index, fmt::format("has no {}", name));
    if (value.is(Kind::String))
      throw fault(index,
                  fmt::format("has text for {}, which must be a number without quotes", name));
    if (const std::optional<std::int32_t> whole = coordinateOf(value.number()))
      return *whole;
    throw fault(index, fmt::format("has {} for {}, which must be a whole number within ±{}",
                                   spellingOf(value), name, kMaxCoordinate));
  }

  Position positionOf(std::size_t index) const {
    const Json position = list_[index]["position"];
    const std::vector<Json> numbers = position.children();
    if (!position.is(Kind::Array) || numbers.size() < 2)
      throw fault(index, "needs a `position` of two numbers");
    if (numbers.size() > 3)
      throw text_.error(fmt::format("the shape is {0}D: entry {1} of `{2}` has {0} coordinates",
                                    numbers.size(), index + 1, key_),
                        kFlatHelp);
    return {coordinate(numbers[0], index, "x"), coordinate(numbers[1], index, "y"),
            numbers.size() == 3 ? coordinate(numbers[2], index, "z") : 0};
  }

  std::vector<Node> flattened(const std::vector<Position> &positions) const {
    for (const std::size_t axis : {2, 1, 0})
      if (!firstOffPlane(positions, axis))
        return projected(positions, axis);
    const std::size_t index = *firstOffPlane(positions, 2);
    const auto [x, y, z] = positions[index];
    throw text_.error(fmt::format("the shape is 3D: entry {} of `{}` is at ({}, {}, {}), and the "
                                  "first has z = {}",
                                  index + 1, key_, x, y, z, positions[0][2]),
                      kFlatHelp);
  }

  const Text &text_;
  std::vector<Json> list_;
  std::string_view key_;
};

ShapeFile readObject(const Text &text, Json root) {
  for (const char *key : {"cubes", "squares", "modules"}) {
    const Json list = root[key];
    const std::vector<Json> entries = list.children();
    if (list.is(Kind::Array) && !entries.empty() && entries[0].is(Kind::Array))
      return readTable(text, JsonTable(text, list));
    if (!list.is(Kind::Null))
      return list.key() == "modules" ? ListReader(text, list).readModules()
                                     : ListReader(text, list).readSquares();
  }
  // pandas, with `orient="split"`.
  std::vector<std::string> names;
  for (const Json name : root["columns"].children())
    names.push_back(name.text());
  if (root["data"].is(Kind::Array))
    return readTable(text, JsonTable(text, root["data"], names));
  std::vector<Json> lists = root.children();
  std::erase_if(lists, [](Json list) { return !list.is(Kind::Array) && !list.is(Kind::Object); });
  names.clear();
  for (const Json list : lists)
    names.emplace_back(list.key());
  if (namedAxes(names) || (text.options.axes && lists.size() > 1))
    return readTable(text, JsonTable(text, root));
  std::erase_if(lists, [](Json list) { return !list.is(Kind::Array); });
  if (lists.size() == 1)
    return readTable(text, JsonTable(text, lists[0]));
  throw text.error(lists.empty() ? "the JSON has no list of cells"
                                 : fmt::format("the JSON has several lists, such as `{}` and `{}`",
                                               lists[0].key(), lists[1].key()),
                   R"(a shape looks like [[0, 0], [1, 0]] or {"squares": [{"x": 0, "y": 0}]})");
}

} // namespace

ShapeFile readJson(const Text &text) {
  const JsonTree tree(text.content);
  if (text.content.substr(0, text.content.find('\n')).find("\"amb-trace\"") != std::string::npos)
    throw text.error("this is a trace, not a shape", "`amb verify` reads traces");
  if (const std::optional<JsonTree::Fault> &fault = tree.fault()) {
    if (isPrintedList(text.content))
      return readDelimited(text);
    throw text.errorAt(fault->offset, fault->message, syntaxHelp(text, fault->offset));
  }
  return tree.root().is(Kind::Object) ? readObject(text, tree.root())
                                      : readTable(text, JsonTable(text, tree.root()));
}

} // namespace amb::shapes
