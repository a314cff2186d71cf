#include "runtime/trace/reader.h"

#include "runtime/support/pages.h"
#include "runtime/trace/entries.h"
#include "runtime/trace/fields.h"
#include "runtime/trace/notes.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {

using namespace trace;

namespace {

constexpr std::int64_t kMaxCount = INT64_MAX;

/// Names the kind of file whose first line is `line`, which is no JSON object.
Mistake notATrace(std::string_view line) {
  if (line.starts_with("\x1F\x8B"))
    return {nullptr, "this is gzip data, not a trace", "unpack it, or pack it with `zstd`"};
  if (line.starts_with('['))
    return {nullptr, "this is a JSON list, and a trace has one object on each line",
            "`jq -c '.[]'` rewrites it that way"};
  if (line.starts_with("<"))
    return {nullptr, "this is XML, not a trace", "`amb convert` reads the files of AmoebotSim"};
  if (line.starts_with("```"))
    return {nullptr, "this is a Markdown fence, not a trace", "remove the lines with backticks"};
  if (line.starts_with("//"))
    return {nullptr, "this looks like a script, not a trace, which has no comments",
            "`amb run SCRIPT -o TRACE` writes a script's trace"};
  for (const std::string_view word : {"import", "param", "structure", "let ", "round", "fn ",
                                      "move ", "module ", "test ", "repeat ", "for "})
    if (line.starts_with(word))
      return {nullptr, "this looks like a script, not a trace",
              "`amb run SCRIPT -o TRACE` writes its trace"};
  return {nullptr, "this is not a trace", R"(a trace starts with {"format":"amb-trace",)"};
}

void expectLineEnd(Json &json) {
  if (json.peek() == '{' || json.peek() == ',')
    throw Mistake{json.position(), "the line goes on after its JSON object",
                  "a trace has one object on each line, with no commas between them"};
  if (!json.atEnd())
    json.fail("the end of the line");
}

void keepFirst(std::optional<Mistake> &first, std::optional<Mistake> mistake) {
  if (!first)
    first = std::move(mistake);
}

} // namespace

struct TraceReader::State {
  Lines lines;
  Limits limits;
  std::size_t numAmoebots = 0, numObjects = 0;
  std::uint64_t numRounds = 0;
  std::optional<TraceEnd> end;
  std::string endPlace;

  /// Calls `parse` on the next line, and gives its mistakes their place.
  template <typename Parse> auto parseLine(Parse parse) {
    Json json(lines.text());
    try {
      return parse(json);
    } catch (const Mistake &mistake) {
      throw toError(mistake);
    }
  }

  Error toError(const Mistake &mistake) {
    const std::string_view line = lines.text();
    std::string place = lines.place();
    if (mistake.at) {
      const auto startsCharacter = [](std::uint8_t byte) { return byte >> 6 != 2; };
      place += ':' + std::to_string(std::count_if(line.data(), mistake.at, startsCharacter) + 1);
    }
    if (mistake.at != line.data() + line.size())
      return {mistake.pastLimit ? ErrorName("limit") : "bad-trace", mistake.message, place,
              mistake.help};
    if (!lines.next())
      return cutShort("it ends in the middle of a line", place);
    return {"bad-trace", "the line ends inside its JSON object, as in a pretty-printed file", place,
            "a trace has one whole object on each line; `jq -c .` rewrites it that way"};
  }

  static Error cutShort(std::string_view how, std::string place) {
    return {"bad-trace", fmt::format("the trace is cut short: {}", how), std::move(place),
            "write or copy it again; a whole trace ends with a line that has `\"end\":true`"};
  }

  void charge(std::uint64_t &count, std::uint64_t amount, std::uint64_t Limits::*limit) const {
    count += amount;
    if (count > limits.*limit)
      throw limitError(limits, limit, lines.place());
  }

  template <auto read, typename Entry>
  void readList(Json &json, std::vector<Entry> &entries, std::uint64_t &count,
                std::uint64_t Limits::*limit) const {
    json.list("a list", [&] {
      charge(count, 1, limit);
      if (entries.size() == entries.capacity())
        reserveLarge(entries, 2 * entries.size());
      entries.push_back(read(json));
    });
  }

  void readBodies(Json &json, Field field, Layout &layout, std::uint64_t &numNodes) const {
    json.list("a list", [&] {
      if (field == Field::Amoebots) {
        layout.amoebots.push_back(readPlacement(json));
        charge(numNodes, layout.amoebots.back().toward ? 2 : 1, &Limits::nodes);
      } else {
        auto &sets = field == Field::Objects ? layout.objects : layout.obstacles;
        readList<readNode>(json, sets.emplace_back(), numNodes, &Limits::nodes);
        charge(numNodes, sets.back().empty() ? 1 : 0, &Limits::nodes);
      }
    });
  }

  Layout parseHeader(Json &json, StartNotes *notes) const;
  bool parseRoundOrEnd(Json &json, Round &round, RoundNotes *notes);
  void readEndField(Json &json, Field field, TraceEnd &last) const;
};

Layout TraceReader::State::parseHeader(Json &json, StartNotes *notes) const {
  if (json.peek() != '{')
    throw notATrace({json.position(), lines.text().end()});
  Layout layout;
  Fields fields;
  std::string format;
  std::int64_t version = 0;
  std::uint64_t numNodes = 0;
  // Another format or a later version is the better explanation, wherever its field stands.
  std::optional<Mistake> deferred;
  // In version 1 the name `obstacles` is free, for anything but lists of nodes.
  std::optional<Mistake> badObstacles;
  bool listsObstacles = false;
  json.object([&](std::string_view key) {
    const Field field = fields.add(key, json);
    listsObstacles |= field == Field::Obstacles && listDepth(json, 2) == 2;
    if (field == Field::Format)
      format = json.string();
    else if (field == Field::Version)
      keepFirst(deferred, json.attempt([&] { version = json.integer(kMaxCount); }));
    else if (field == Field::Amoebots || field == Field::Objects)
      keepFirst(deferred, json.attempt([&] { readBodies(json, field, layout, numNodes); }));
    else if (field == Field::Obstacles)
      badObstacles = json.attempt([&] { readBodies(json, field, layout, numNodes); });
    else if (notes)
      readNote(json, key, *notes);
    else
      json.skipValue();
  });
  fields.refuseStandIn(Field::Format);
  if (format != "amb-trace")
    throw Mistake{nullptr, R"(the first line is no header: it lacks `"format":"amb-trace"`)",
                  "a trace starts with its header; `amb convert` reads the files of AmoebotSim"};
  if (version > 2)
    throw Mistake{nullptr, fmt::format("the trace has version {}; this amb reads 1 and 2", version),
                  "install a newer amb"};
  if (deferred)
    throw std::move(*deferred);
  fields.require(Field::Version, "the header");
  if (version < 1)
    throw Mistake{nullptr, fmt::format("there is no version {} of the format", version)};
  if (version == 1 && listsObstacles)
    throw Mistake{nullptr, "the header lists `obstacles`, which version 1 does not have",
                  R"(write `"version":2`, so that no reader overlooks them)"};
  if (version == 2 && badObstacles)
    throw std::move(*badObstacles);
  if (version == 1)
    layout.obstacles.clear();
  fields.require(Field::Amoebots, "the header");
  fields.refuseNearMisses({Field::Amoebots, Field::Objects, Field::Obstacles});
  if (fields.hasActions())
    throw Mistake{nullptr, "the header has actions", "give each round a line of its own"};
  expectLineEnd(json);
  return layout;
}

void TraceReader::State::readEndField(Json &json, Field field, TraceEnd &last) const {
  std::uint64_t count = 0;
  if (field == Field::Amoebots) {
    readList<readPlacement>(json, last.amoebots.emplace(), count, &Limits::nodes);
  } else if (field == Field::Objects) {
    readList<readShift>(json, last.objects.emplace(), count, &Limits::nodes);
  } else if (field == Field::End) {
    if (!json.takeWord("true"))
      json.fail("`true`");
  } else {
    const char *start = json.position();
    const std::int64_t rounds = json.integer(kMaxCount);
    if (rounds < 0)
      throw Mistake{start, "the number of rounds is negative"};
    last.rounds = rounds;
  }
}

bool TraceReader::State::parseRoundOrEnd(Json &json, Round &round, RoundNotes *notes) {
  Fields fields;
  TraceEnd last;
  std::int64_t number = 0;
  std::uint64_t numActions = 0;
  bool ends = false;
  // In a round these names are free for other uses, and any key may come first.
  std::optional<Mistake> mistakeIfEnd;
  json.object([&](std::string_view key) {
    switch (const Field field = fields.add(key, json)) {
    case Field::Round:
      number = json.integer(kMaxCount);
      return;
    case Field::Anchor:
      round.anchor = readNode(json);
      return;
    case Field::Release:
      return readList<readDirected<Bond>>(json, round.releases, numActions, &Limits::actions);
    case Field::Expand:
      return readList<readExpansion>(json, round.expansions, numActions, &Limits::actions);
    case Field::Contract:
      return readList<readNode>(json, round.contractions, numActions, &Limits::actions);
    case Field::Handover:
      return readList<readDirected<Handover>>(json, round.handovers, numActions, &Limits::actions);
    case Field::End:
      ends = json.peek() == 't';
      [[fallthrough]];
    case Field::Rounds:
    case Field::Amoebots:
    case Field::Objects:
      return keepFirst(mistakeIfEnd, json.attempt([&] { readEndField(json, field, last); }));
    default:
      return notes ? readNote(json, key, *notes) : json.skipValue();
    }
  });
  expectLineEnd(json);

  if (ends || (fields.has(Field::End) && !fields.has(Field::Round))) {
    if (mistakeIfEnd)
      throw std::move(*mistakeIfEnd);
    if (fields.has(Field::Round) || fields.hasActions())
      throw Mistake{nullptr, "this line is both a round and the end line",
                    "give each its own line"};
    fields.require(Field::Rounds, "the end line");
    fields.refuseNearMisses({Field::Amoebots, Field::Objects});
    end = std::move(last);
    return false;
  }
  if (fields.has(Field::Format) && !fields.has(Field::Round))
    throw Mistake{nullptr, "this line is a second header", "a file holds one trace"};
  if (!fields.has(Field::Round) && !fields.has(Field::Anchor)) {
    fields.refuseStandIn(Field::End);
    if (fields.has(Field::Rounds))
      fields.require(Field::End, "the line that counts the rounds");
  }
  fields.require(Field::Round, "this line is not the end line, and");
  if (number < 0 || std::uint64_t(number) != numRounds + 1)
    throw Mistake{nullptr, fmt::format("expected round {}, found round {}", numRounds + 1, number),
                  "rounds count from 1, with none left out"};
  fields.require(Field::Anchor, "the round");
  fields.refuseNearMisses({Field::Release, Field::Expand, Field::Contract, Field::Handover});
  charge(numRounds, 1, &Limits::rounds);
  return true;
}

TraceReader::TraceReader(ByteSource &source, std::string name, const Limits &limits)
    : state_(new State{Lines(source, std::move(name), limits), limits}) {}

TraceReader::~TraceReader() = default;

Layout TraceReader::header(StartNotes *notes) {
  if (!state_->lines.next())
    throw State::cutShort("the file is empty", state_->lines.name());
  if (notes)
    *notes = {};
  Layout layout = state_->parseLine([&](Json &json) { return state_->parseHeader(json, notes); });
  state_->numAmoebots = layout.amoebots.size();
  state_->numObjects = layout.objects.size();
  if (notes) {
    dropStrayMarks(notes->marks, state_->numAmoebots, state_->numObjects);
    if (notes->objectNames.size() != layout.objects.size())
      notes->objectNames.clear();
    if (notes->obstacleNames.size() != layout.obstacles.size())
      notes->obstacleNames.clear();
  }
  return layout;
}

bool TraceReader::next(Round &round, RoundNotes *notes) {
  State &state = *state_;
  if (state.end)
    return false;
  if (!state.lines.next())
    throw State::cutShort(fmt::format("it has no end line after round {}", state.numRounds),
                          state.lines.place());
  round.releases.clear();
  round.expansions.clear();
  round.contractions.clear();
  round.handovers.clear();
  if (notes)
    *notes = {};
  const bool isRound =
      state.parseLine([&](Json &json) { return state.parseRoundOrEnd(json, round, notes); });
  if (notes)
    dropStrayMarks(notes->marks, state.numAmoebots, state.numObjects);
  if (isRound)
    return true;
  state.endPlace = state.lines.place();
  if (state.lines.next())
    throw Error("bad-trace", "the trace goes on after its end line", state.lines.place(),
                "a file holds one trace; remove what follows");
  return false;
}

const TraceEnd &TraceReader::end() const { return state_->end.value(); }

const Limits &TraceReader::limits() const { return state_->limits; }

std::string TraceReader::place() const {
  return state_->end ? state_->endPlace : state_->lines.place();
}

} // namespace amb
