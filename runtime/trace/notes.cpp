#include "runtime/trace/notes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace amb::trace {
namespace {

/// Bounds on the notes of one line, which keep their memory in proportion.
constexpr std::size_t kMaxItems = 1 << 21, kMaxMarked = 1 << 26;

template <typename Items, typename Format> std::string listOf(const Items &items, Format format) {
  std::string json = "[";
  for (const auto &item : items)
    json.append(json.size() > 1 ? "," : "").append(format(item));
  return json + ']';
}

std::string textMember(std::string_view key, std::string_view text) {
  return text.empty() ? "" : fmt::format(R"(,"{}":{})", key, jsonString(text));
}

std::string sourceJson(const SourceRef &source) {
  return fmt::format(R"({{"file":{},"line":{}{}{}}})", jsonString(source.file), source.line,
                     textMember("within", source.within), textMember("text", source.text));
}

std::string markJson(const Mark &mark) {
  const auto number = [](AmoebotId id) { return std::to_string(std::uint32_t(id)); };
  return R"({"amoebots":)" + listOf(mark.amoebots, number) +
         (mark.color ? R"(,"color":)" + jsonString(*mark.color) : "") +
         (mark.label ? R"(,"label":)" + jsonString(*mark.label) : "") + '}';
}

std::string marksMember(const std::vector<Mark> &marks) {
  return marks.empty() ? "" : R"(,"marks":)" + listOf(marks, markJson);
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

Mark readMark(Json &json) {
  Mark mark;
  json.object([&](std::string_view key) {
    if (key == "amoebots")
      mark.amoebots = readList(json, kMaxMarked, [](Json &j) { return AmoebotId(readIndex(j)); });
    else if (key == "color")
      mark.color = readColor(json);
    else if (key == "label")
      mark.label = readText(json);
    else
      json.skipValue();
  });
  return mark;
}

std::vector<Mark> readMarks(Json &json) {
  std::size_t numMarked = 0;
  return readList(json, kMaxItems, [&](Json &item) {
    Mark mark = readMark(item);
    numMarked += mark.amoebots.size();
    require(numMarked <= kMaxMarked, item);
    return mark;
  });
}

Tiling readTiling(Json &json) {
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
  require(tiling.side > 0, json);
  return tiling;
}

} // namespace

std::string toJson(const StartNotes &notes) {
  std::string json;
  if (!notes.objectNames.empty())
    json += R"(,"names":)" + listOf(notes.objectNames, jsonString);
  if (const std::optional<Tiling> &tiling = notes.tiling)
    json +=
        fmt::format(R"(,"tiling":{{"module":{},"side":{},"origin":[{},{}],"axes":["{}","{}"]}})",
                    jsonString(tiling->module), tiling->side, tiling->origin.x, tiling->origin.y,
                    nameOf(tiling->xAxis), nameOf(tiling->yAxis));
  return json + marksMember(notes.marks);
}

std::string toJson(const RoundNotes &notes) {
  std::string json;
  if (!notes.source.empty())
    json += R"(,"source":)" + sourceJson(notes.source.front());
  if (notes.source.size() > 1)
    json += R"(,"calls":)" + listOf(std::span(notes.source).subspan(1), sourceJson);
  return json + textMember("label", notes.label) + marksMember(notes.marks);
}

void readNote(Json &json, std::string_view key, StartNotes &notes) {
  json.attempt([&] {
    if (key == "names")
      notes.objectNames = readList(json, kMaxItems, readText);
    else if (key == "tiling")
      notes.tiling = readTiling(json);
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

void dropStrayMarks(std::vector<Mark> &marks, std::size_t numAmoebots) {
  std::erase_if(marks, [&](const Mark &mark) {
    return std::ranges::any_of(mark.amoebots,
                               [&](AmoebotId id) { return std::size_t(id) >= numAmoebots; });
  });
}

} // namespace amb::trace
