#include "runtime/trace/notes.h"

#include "runtime/support/json_writer.h"
#include "runtime/support/text.h"
#include "runtime/trace/entries.h"

#include <algorithm>
#include <cctype>

namespace amb::trace {
namespace {

/// Bounds on the notes of one line, which keep their memory in proportion.
constexpr std::size_t kMaxItems = 1 << 21, kMaxMarked = 1 << 26;

void writeText(JsonWriter &json, std::string_view key, std::string_view text) {
  if (!text.empty())
    json.field(key, text);
}

void writeSource(JsonWriter &json, const SourceRef &source) {
  json.object([&] {
    json.field("file", source.file).field("line", source.line);
    writeText(json, "within", source.within);
    writeText(json, "text", source.text);
  });
}

void writeTiling(JsonWriter &json, const Tiling &tiling) {
  json.object([&] {
    json.field("module", tiling.module).field("side", tiling.side).field("origin", tiling.origin);
    json.field("axes", std::array{nameOf(tiling.xAxis), nameOf(tiling.yAxis)});
  });
}

template <typename Id> void writeIds(JsonWriter &json, const std::vector<Id> &ids) {
  json.array([&] {
    for (const Id id : ids)
      json.value(std::uint32_t(id));
  });
}

void writeMark(JsonWriter &json, const Mark &mark) {
  writeIds(json.key("amoebots"), mark.amoebots);
  if (mark.color)
    json.field("color", *mark.color);
  if (mark.label)
    json.field("label", *mark.label);
  if (!mark.objects.empty())
    writeIds(json.key("objects"), mark.objects);
  if (!mark.nodes.empty())
    json.field("nodes", mark.nodes);
  if (mark.outline)
    json.field("outline", true);
  if (mark.tile)
    writeTiling(json.key("tile"), *mark.tile);
}

void writeMarks(JsonWriter &json, const std::vector<Mark> &marks) {
  if (marks.empty())
    return;
  json.key("marks").array([&] {
    for (const Mark &mark : marks)
      json.object([&] { writeMark(json, mark); });
  });
}

/// Whole numbers and truth values are JSON's own, and the others text.
void writeDefinition(JsonWriter &json, const Definition &definition) {
  const auto &[name, value] = definition;
  const std::optional<std::int64_t> number = wholeNumberOf(value);
  if (number)
    json.field(name, *number);
  else if (value == "true" || value == "false")
    json.field(name, value == "true");
  else
    json.field(name, value);
}

/// The members that `write` writes, each after a comma.
template <typename Write> std::string membersOf(Write write) {
  JsonWriter json;
  write(json);
  const std::string members = json.finish();
  return members.empty() ? members : ',' + members;
}

void require(bool condition, Json &json) {
  if (!condition)
    json.fail("a note");
}

template <typename Read> auto readList(Json &json, std::size_t most, Read read) {
  std::vector<decltype(read(json))> items;
  json.list("a list", [&] {
    require(items.size() < most, json);
    items.push_back(read(json));
  });
  return items;
}

std::uint32_t readIndex(Json &json) {
  const std::int64_t value = json.integer(UINT32_MAX);
  require(value >= 0, json);
  return std::uint32_t(value);
}

/// Without the control characters that would steer a terminal.
std::string readText(Json &json) {
  std::string text = json.string();
  std::ranges::replace_if(
      text, [](std::uint8_t c) { return c < ' ' && c != '\t' && c != '\n'; }, ' ');
  return text;
}

SourceRef readSource(Json &json) {
  SourceRef source;
  json.object([&](std::string_view key) {
    if (key == "file")
      source.file = readText(json);
    else if (key == "line")
      source.line = readIndex(json);
    else if (key == "within")
      source.within = readText(json);
    else if (key == "text")
      source.text = readText(json);
    else
      json.skipValue();
  });
  require(!source.file.empty(), json);
  return source;
}

std::string readColor(Json &json) {
  std::string color = json.string();
  const auto isHex = [](unsigned char c) { return std::isxdigit(c) != 0; };
  require(color.empty() || (color.size() == 7 && color[0] == '#' &&
                            std::all_of(color.begin() + 1, color.end(), isHex)),
          json);
  return color;
}

Tiling readTiling(Json &json, std::int32_t leastSide) {
  Tiling tiling;
  json.object([&](std::string_view key) {
    if (key == "module") {
      tiling.module = readText(json);
    } else if (key == "side") {
      tiling.side = json.coordinate();
    } else if (key == "origin") {
      const auto origin = readList(json, 2, [](Json &j) { return j.coordinate(); });
      require(origin.size() == 2, json);
      tiling.origin = {origin[0], origin[1]};
    } else if (key == "axes") {
      const auto axes = readList(json, 2, [](Json &j) { return j.direction(); });
      require(axes.size() == 2 && int(axes[0]) % 3 != int(axes[1]) % 3, json);
      tiling.xAxis = axes[0];
      tiling.yAxis = axes[1];
    } else {
      json.skipValue();
    }
  });
  require(tiling.side >= leastSide, json);
  return tiling;
}

Mark readMark(Json &json) {
  Mark mark;
  json.object([&](std::string_view key) {
    if (key == "amoebots")
      mark.amoebots = readList(json, kMaxMarked, [](Json &j) { return AmoebotId(readIndex(j)); });
    else if (key == "color")
      mark.color = readColor(json);
    else if (key == "label")
      mark.label = readText(json);
    else if (key == "objects")
      mark.objects = readList(json, kMaxMarked, [](Json &j) { return ObjectId(readIndex(j)); });
    else if (key == "nodes")
      mark.nodes = readList(json, kMaxMarked, readNode);
    else if (key == "outline" && json.peek() == 't')
      mark.outline = json.takeWord("true");
    else if (key == "tile")
      mark.tile = readTiling(json, 0);
    else
      json.skipValue();
  });
  return mark;
}

std::vector<Mark> readMarks(Json &json) {
  std::size_t numMarked = 0;
  return readList(json, kMaxItems, [&](Json &item) {
    Mark mark = readMark(item);
    numMarked += mark.amoebots.size() + mark.objects.size() + mark.nodes.size();
    require(numMarked <= kMaxMarked, item);
    return mark;
  });
}

std::vector<Definition> readDefinitions(Json &json) {
  std::vector<Definition> definitions;
  json.object([&](std::string_view name) {
    require(definitions.size() < kMaxItems, json);
    definitions.push_back({std::string(name), json.peek() == '"'      ? readText(json)
                                              : json.takeWord("true") ? "true"
                                              : json.takeWord("false")
                                                  ? "false"
                                                  : std::to_string(json.integer(INT64_MAX))});
  });
  return definitions;
}

} // namespace

std::string toJson(const StartNotes &notes) {
  return membersOf([&](JsonWriter &json) {
    if (!notes.objectNames.empty())
      json.field("names", notes.objectNames);
    if (!notes.obstacleNames.empty())
      json.field("obstacle_names", notes.obstacleNames);
    if (notes.tiling)
      writeTiling(json.key("tiling"), *notes.tiling);
    writeMarks(json, notes.marks);
    json.field("writer", "amb " AMB_VERSION);
    if (!notes.parameters.empty())
      json.key("parameters").object([&] {
        for (const Definition &definition : notes.parameters)
          writeDefinition(json, definition);
      });
  });
}

std::string toJson(const RoundNotes &notes) {
  return membersOf([&](JsonWriter &json) {
    if (!notes.source.empty())
      writeSource(json.key("source"), notes.source.front());
    if (notes.source.size() > 1)
      json.key("calls").array([&] {
        for (const SourceRef &call : std::span(notes.source).subspan(1))
          writeSource(json, call);
      });
    writeText(json, "label", notes.label);
    writeMarks(json, notes.marks);
  });
}

void readNote(Json &json, std::string_view key, StartNotes &notes) {
  json.attempt([&] {
    if (key == "names")
      notes.objectNames = readList(json, kMaxItems, readText);
    else if (key == "obstacle_names")
      notes.obstacleNames = readList(json, kMaxItems, readText);
    else if (key == "parameters")
      notes.parameters = readDefinitions(json);
    else if (key == "tiling")
      notes.tiling = readTiling(json, 1);
    else if (key == "marks")
      notes.marks = readMarks(json);
    else
      json.skipValue();
  });
}

void readNote(Json &json, std::string_view key, RoundNotes &notes) {
  json.attempt([&] {
    require(notes.source.size() < kMaxItems, json);
    if (key == "source") {
      notes.source.insert(notes.source.begin(), readSource(json));
    } else if (key == "calls") {
      for (SourceRef &call : readList(json, kMaxItems, readSource))
        notes.source.push_back(std::move(call));
    } else if (key == "label") {
      notes.label = readText(json);
    } else if (key == "marks") {
      notes.marks = readMarks(json);
    } else {
      json.skipValue();
    }
  });
}

void dropStrayMarks(std::vector<Mark> &marks, std::size_t numAmoebots, std::size_t numObjects) {
  const auto anyFrom = [](const auto &ids, std::size_t count) {
    return std::ranges::any_of(ids, [&](auto id) { return std::size_t(id) >= count; });
  };
  std::erase_if(marks, [&](const Mark &mark) {
    return anyFrom(mark.amoebots, numAmoebots) || anyFrom(mark.objects, numObjects);
  });
}

} // namespace amb::trace
