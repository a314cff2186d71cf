// TU Eindhoven's sliding squares (`cubes` or `squares`), and Pathfinder (`modules`).
#include "runtime/formats/shapes/formats.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace amb::shapes {
namespace {

using Json = nlohmann::json;

/// The formats nest six deep. Without a bound, a file of brackets takes 100 times its size.
constexpr int kDeepest = 100;

void checkDepth(const Text &text) {
  int depth = 0;
  bool inString = false;
  for (std::size_t i = 0; i < text.content.size(); ++i) {
    const char byte = text.content[i];
    if (byte == '"')
      inString = !inString;
    else if (inString)
      i += byte == '\\' ? 1 : 0;
    else if (byte == ']' || byte == '}')
      --depth;
    else if ((byte == '[' || byte == '{') && ++depth > kDeepest)
      throw text.errorAt(i, fmt::format("the JSON nests more than {} deep", kDeepest));
  }
}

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

Json parse(const Text &text) {
  checkDepth(text);
  try {
    return Json::parse(text.content, nullptr, true, true);
  } catch (const Json::parse_error &error) {
    if (error.byte > text.content.size())
      throw text.errorAt(text.content.size(), "the JSON is cut short");
    if (text.content.substr(0, text.content.find('\n')).find("\"amb-trace\"") != std::string::npos)
      throw text.error("this is a trace, not a shape", "`amb verify` reads traces");
    const std::size_t offset = error.byte - 1;
    throw text.errorAt(offset, "this is not valid JSON", syntaxHelp(text, offset));
  } catch (const Json::out_of_range &) {
    throw text.error("the JSON has a number that is too large");
  }
}

const Json &fieldOf(const Json &object, const char *key) {
  static const Json absent;
  const auto found = object.find(key);
  return found == object.end() ? absent : *found;
}

/// The entries of one list of the file.
class ListReader {
public:
  ListReader(const Text &text, const Json &root, const char *key)
      : text_(text), list_(fieldOf(root, key)), key_(key) {
    if (!list_.is_array())
      throw text.error(fmt::format("`{}` must be a list", key));
  }

  ShapeFile readSquares() const {
    ShapeFile file;
    for (std::size_t i = 0; i < list_.size(); ++i) {
      const Json &entry = list_[i];
      const Node cell{coordinate(fieldOf(entry, "x"), i, "`x`"),
                      coordinate(fieldOf(entry, "y"), i, "`y`")};
      if (layerOf(i) != layerOf(0))
        throw text_.error(fmt::format("the shape is 3D: entry {} of `{}` is at ({}, {}, {}), and "
                                      "the first has z = {}",
                                      i + 1, key_, cell.x, cell.y, layerOf(i), layerOf(0)),
                          kFlatHelp);
      file.cells.push_back(cell);
    }
    return file;
  }

  ShapeFile readModules() const {
    ShapeFile file{.fixed = std::vector<Node>()};
    for (std::size_t i = 0; i < list_.size(); ++i) {
      const Json &position = fieldOf(list_[i], "position");
      if (!position.is_array() || position.size() < 2)
        throw fault(i, "needs a `position` of two numbers");
      if (position.size() > 2)
        throw text_.error(fmt::format("the shape is {0}D: entry {1} of `{2}` has {0} coordinates",
                                      position.size(), i + 1, key_),
                          kFlatHelp);
      file.cells.push_back({coordinate(position[0], i, "x"), coordinate(position[1], i, "y")});
      if (fieldOf(list_[i], "static") == true)
        file.fixed->push_back(file.cells.back());
    }
    return file;
  }

private:
  Error fault(std::size_t index, const std::string &what) const {
    return text_.error(fmt::format("entry {} of `{}` {}", index + 1, key_, what));
  }

  std::int32_t coordinate(const Json &value, std::size_t index, const char *name) const {
    if (value.is_null())
      throw fault(index, fmt::format("has no {}", name));
    if (value.is_string())
      throw fault(index,
                  fmt::format("has text for {}, which must be a number without quotes", name));
    if (value.is_number())
      if (const std::optional<std::int32_t> whole = coordinateOf(value.get<double>()))
        return *whole;
    throw fault(index, fmt::format("has {} for {}, which must be a whole number within ±{}",
                                   value.is_number() ? value.dump()
                                                     : fmt::format("a JSON {}", value.type_name()),
                                   name, kMaxCoordinate));
  }

  std::int32_t layerOf(std::size_t index) const {
    const Json &z = fieldOf(list_[index], "z");
    return z.is_null() ? 0 : coordinate(z, index, "`z`");
  }

  const Text &text_;
  const Json &list_;
  const char *key_;
};

void checkOrder(const Text &text, const Json &order) {
  if (order.is_null() || order == 2)
    return;
  const auto dimension = order.is_number() ? coordinateOf(order.get<double>()) : std::nullopt;
  if (!dimension)
    throw text.error("`order` must be the number 2, without quotes");
  throw text.error(fmt::format("the shape is {0}D: its `order` is {0}", *dimension), kFlatHelp);
}

} // namespace

ShapeFile readJson(const Text &text) {
  const Json root = parse(text);
  for (const char *key : {"cubes", "squares"})
    if (root.contains(key))
      return ListReader(text, root, key).readSquares();
  if (!root.contains("modules"))
    throw text.error("the JSON has no list of `cubes`, `squares` or `modules`",
                     R"(a shape looks like {"squares": [{"x": 0, "y": 0}, {"x": 1, "y": 0}]})");
  checkOrder(text, fieldOf(root, "order"));
  return ListReader(text, root, "modules").readModules();
}

} // namespace amb::shapes
