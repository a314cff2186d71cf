#include "runtime/formats/amoebotsim/saved_run.h"

#include "runtime/trace/json.h"

#include <fmt/core.h>

#include <cmath>

namespace amb::amoebotsim {
namespace {

using trace::Json;
using trace::Mistake;

/// Calls `read(key)` for each member, and skips those that it leaves unread. The `required`
/// members must be there, and none that is read may come twice. Returns the keys that were read.
template <typename Read>
std::vector<std::string> readObject(Json &json, std::initializer_list<std::string_view> required,
                                    Read read) {
  const char *start = json.position();
  std::vector<std::string> seen;
  json.object([&](std::string_view key) {
    if (std::ranges::find(seen, key) != seen.end())
      throw Mistake{json.position(), fmt::format("the field `{}` appears twice", key)};
    const char *value = json.position();
    read(key);
    if (json.position() == value)
      json.skipValue();
    else
      seen.emplace_back(key);
  });
  for (const std::string_view key : required)
    if (std::ranges::find(seen, key) == seen.end())
      throw Mistake{start, fmt::format("this object has no `{}`", key)};
  return seen;
}

template <typename Read> auto readList(Json &json, Read read) {
  std::vector<decltype(read(json))> items;
  json.list("a list", [&] { items.push_back(read(json)); });
  return items;
}

std::int32_t readInteger(Json &json) { return std::int32_t(json.integer(INT32_MAX - 1)); }

std::uint8_t readFlag(Json &json) {
  if (json.takeWord("true"))
    return 1;
  if (!json.takeWord("false"))
    json.fail("`true` or `false`");
  return 0;
}

Node readPoint(Json &json) {
  Node point;
  readObject(json, {"x", "y"}, [&](std::string_view key) {
    if (key == "x" || key == "y")
      (key == "x" ? point.x : point.y) = std::int32_t(json.integer(kMaxSavedCoordinate));
  });
  return point;
}

/// AmoebotSim counts in twelfths of a turn, with -1 for none.
std::optional<Dir> readDirection(Json &json) {
  const char *start = json.position();
  const std::int32_t twelfths = readInteger(json);
  if (twelfths == -1)
    return std::nullopt;
  if (twelfths < 0 || twelfths > 10 || twelfths % 2 != 0)
    throw Mistake{start, fmt::format("{} is not a direction along the grid", twelfths),
                  "the directions are 0, 2, 4, 6, 8 and 10, and -1 is none"};
  return Dir(twelfths / 2);
}

std::string readColor(Json &json) {
  std::array<long, 3> channels{};
  readObject(json, {}, [&](std::string_view key) {
    if (key == "r" || key == "g" || key == "b")
      channels[std::string_view("rgb").find(key)] =
          std::lround(255 * std::clamp(json.approximate(), 0.0, 1.0));
  });
  return fmt::format("#{:02x}{:02x}{:02x}", channels[0], channels[1], channels[2]);
}

template <typename Value, typename Read>
void readHistory(Json &json, History<Value> &history, Read read) {
  const char *start = json.position();
  readObject(json, {"values", "rounds"}, [&](std::string_view key) {
    if (key == "values")
      history.values = readList(json, read);
    else if (key == "rounds")
      history.rounds = readList(json, readInteger);
  });
  if (history.values.empty() || history.values.size() != history.rounds.size() ||
      !std::ranges::is_sorted(history.rounds))
    throw Mistake{start, "a history needs one value for each of its rounds, which must ascend"};
}

SavedMovement readMovement(Json &json) {
  SavedMovement movement;
  readObject(json, {"jmOffset", "movementAction"}, [&](std::string_view key) {
    if (key == "jmOffset") {
      movement.shift = readPoint(json);
    } else if (key == "movementAction") {
      const char *start = json.position();
      const std::int32_t action = readInteger(json);
      if (action < 0 || action > int(Action::Idle))
        throw Mistake{start, fmt::format("there is no movement action {}", action)};
      movement.action = Action(action);
    }
  });
  return movement;
}

SavedBond readBond(Json &json) {
  SavedBond bond;
  readObject(json, {"start1", "end1", "start2", "end2"}, [&](std::string_view key) {
    if (key == "start1" || key == "end1")
      (key == "start1" ? bond.fromBefore : bond.toBefore) = readPoint(json);
    else if (key == "start2" || key == "end2")
      (key == "start2" ? bond.fromAfter : bond.toAfter) = readPoint(json);
  });
  return bond;
}

std::vector<SavedBond> readBonds(Json &json) {
  std::vector<SavedBond> bonds;
  readObject(json, {}, [&](std::string_view key) {
    if (key == "bondMovements")
      bonds = readList(json, readBond);
  });
  return bonds;
}

/// The fields that an amoebot needs: in a start file, and in a run.
void requireAmoebotFields(const std::vector<std::string> &seen, const char *start) {
  static const std::vector<std::string_view> kInStart{"tailPos", "expansionDir"},
      kInRun{"tailPositionHistory", "expansionDirHistory",  "comDir",
             "chirality",           "jointMovementHistory", "bondMovementHistory"};
  const auto has = [&](std::string_view key) { return std::ranges::find(seen, key) != seen.end(); };
  for (const std::string_view key : has("tailPos") || has("expansionDir") ? kInStart : kInRun)
    if (!has(key))
      throw Mistake{start, fmt::format("this amoebot has no `{}`", key)};
}

SavedAmoebot readAmoebot(Json &json) {
  const char *start = json.position();
  SavedAmoebot amoebot;
  Dir compass = Dir::E;
  bool counterClockwise = true, local = false;
  const auto seen = readObject(json, {}, [&](std::string_view key) {
    local |= key == "expansionDirHistory";
    if (key == "tailPos")
      amoebot.tail = {{readPoint(json)}};
    else if (key == "expansionDir")
      amoebot.toward = {{readDirection(json)}};
    else if (key == "comDir")
      compass = readDirection(json).value_or(Dir::E);
    else if (key == "chirality")
      counterClockwise = readFlag(json) != 0;
    else if (key == "tailPositionHistory")
      readHistory(json, amoebot.tail, readPoint);
    else if (key == "expansionDirHistory")
      readHistory(json, amoebot.toward, readDirection);
    else if (key == "jointMovementHistory")
      readHistory(json, amoebot.movement, readMovement);
    else if (key == "bondMovementHistory")
      readHistory(json, amoebot.bonds, readBonds);
    else if (key == "mainColorHistory")
      readHistory(json, amoebot.color, readColor);
    else if (key == "mainColorSetHistory")
      readHistory(json, amoebot.hasColor, readFlag);
  });
  requireAmoebotFields(seen, start);
  for (std::optional<Dir> &toward : amoebot.toward.values)
    if (toward && local)
      toward = turned(compass, counterClockwise ? int(*toward) : -int(*toward));
  return amoebot;
}

SavedObject readSavedObject(Json &json) {
  SavedObject object;
  readObject(json, {"positionHistory", "occupiedRel"}, [&](std::string_view key) {
    if (key == "positionHistory")
      readHistory(json, object.base, readPoint);
    else if (key == "occupiedRel")
      object.nodes = readList(json, readPoint);
  });
  return object;
}

void readRun(Json &json, SavedRun &run) {
  const auto seen = readObject(json, {}, [&](std::string_view key) {
    if (key == "earliestRound")
      run.firstRound = readInteger(json);
    else if (key == "latestRound")
      run.lastRound = readInteger(json);
    else if (key == "anchorIdxHistory")
      readHistory(json, run.anchor, readInteger);
    else if (key == "anchorIsObjectHistory")
      readHistory(json, run.anchorIsObject, readFlag);
    else if (key == "particles")
      run.amoebots = readList(json, readAmoebot);
    else if (key == "objects")
      run.objects = readList(json, readSavedObject);
    else if (key == "format" && json.takeWord("\"amb-trace\""))
      throw Mistake{nullptr, "this is a trace, not a file of AmoebotSim", "name it `.jsonl`"};
  });
  const auto has = [&](std::string_view key) { return std::ranges::find(seen, key) != seen.end(); };
  const auto hasRounds = [](const SavedAmoebot &a) { return a.movement.rounds.size() > 1; };
  if (!has("particles"))
    throw Mistake{nullptr, "this is no file of AmoebotSim: it has no `particles`"};
  if (!has("latestRound") && (has("earliestRound") || std::ranges::any_of(run.amoebots, hasRounds)))
    throw Mistake{nullptr, "the run has no `latestRound`"};
  if (run.firstRound < 0 || run.lastRound < run.firstRound)
    throw Mistake{nullptr, fmt::format("the run goes from round {} to round {}", run.firstRound,
                                       run.lastRound)};
  if (!json.atEnd())
    json.fail("the end of the file");
}

Error toError(const Mistake &mistake, std::string_view text, std::string place) {
  if (mistake.at == text.data() + text.size())
    return {"bad-amoebotsim", "the file is cut short", place, "save or copy it again"};
  if (mistake.at) {
    const std::string_view before(text.data(), mistake.at);
    place += fmt::format(":{}:{}", std::ranges::count(before, '\n') + 1,
                         before.size() - before.rfind('\n'));
  }
  return {mistake.pastLimit ? ErrorName("limit") : "bad-amoebotsim", mistake.message, place,
          mistake.help};
}

} // namespace

SavedRun parseSavedRun(std::string_view bytes, std::string name, const Limits &limits) {
  const std::string text = decodeText(bytes);
  SavedRun run{.name = std::move(name)};
  try {
    Json json(text);
    readRun(json, run);
  } catch (const Mistake &mistake) {
    throw toError(mistake, text, run.name);
  }
  std::size_t numNodes = run.amoebots.size();
  for (const SavedObject &object : run.objects)
    numNodes += object.nodes.size();
  if (numNodes > limits.nodes)
    throw limitError(limits, &Limits::nodes, run.name);
  return run;
}

} // namespace amb::amoebotsim
