#include "runtime/draw/font.h"
#include "runtime/draw/formats.h"
#include "runtime/draw/overlays.h"
#include "runtime/draw/scenery.h"
#include "runtime/support/json_writer.h"
#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/Support/Base64.h>

namespace amb::picture {
namespace {

/// `the amoebot from (1, 0) to (2, 0)`, by the nodes that the fault's message names.
std::string partyText(const MovingEdge &edge) {
  const std::string_view kind = edge.kind == MovingEdge::Kind::Amoebot ? "the amoebot"
                                : edge.kind == MovingEdge::Kind::Bond  ? "the bond"
                                                                       : "the edge";
  const auto nodes = [](Node from, Node to) {
    return from == to ? amb::toText(from) : amb::toText(from) + "–" + amb::toText(to);
  };
  const bool stays = edge.fromShift == Node{} && edge.toShift == Node{};
  return fmt::format("{} on {}, {}", kind, nodes(edge.from, edge.to),
                     stays ? "which stays"
                           : "on its way to " +
                                 nodes(edge.from + edge.fromShift, edge.to + edge.toShift));
}

class PlayerData {
public:
  PlayerData(const Recording &recording, const PlayerOptions &options)
      : recording_(recording), options_(options) {}

  std::string text() && {
    json_.object([&] {
      writeRun();
      writeSteps();
      writeScenery();
      writeLook();
      writeIf("stoppage", recording_.stoppage.has_value(), [&] { writeStoppage(); });
      writeIf("witness", recording_.witness.has_value(), [&] { writeWitness(); });
      writeIf("stability", !recording_.global.empty(), [&] { writeStability(); });
    });
    return json_.finish();
  }

private:
  template <typename Items, typename Write>
  void list(std::string_view name, const Items &items, Write write) {
    json_.key(name).array([&] { std::ranges::for_each(items, write); });
  }
  template <typename Items, typename Write>
  void objects(std::string_view name, const Items &items, Write write) {
    list(name, items, [&](const auto &item) { json_.object([&] { write(item); }); });
  }
  template <typename Write> void writeIf(std::string_view name, bool isThere, Write write) {
    if (isThere)
      json_.key(name).object(write);
    else
      json_.key(name).null();
  }
  void texts(std::string_view name, const std::vector<std::string> &all) {
    list(name, all, [&](const std::string &text) { json_.value(printable(text)); });
  }
  void points(std::string_view name, const std::vector<Point> &all) {
    list(name, all, [&](Point point) { json_.value(point.x).value(point.y); });
  }
  void lines(std::string_view name, const std::vector<Line> &all) {
    list(name, all, [&](const Line &line) {
      json_.value(line.from.x).value(line.from.y).value(line.to.x).value(line.to.y);
    });
  }
  void blob(std::string_view name, const std::string &bytes) {
    json_.key(name).raw('"' + llvm::encodeBase64(bytes) + '"');
  }
  void bodies(std::string_view name, const std::vector<std::vector<Node>> &all) {
    Encoder encoder;
    encoder.number(std::ssize(all));
    for (const std::vector<Node> &nodes : all)
      encoder.nodes(nodes);
    blob(name, encoder.takeDeflated());
  }

  void writeRun() {
    json_.field("title", printable(recording_.title))
        .field("numAmoebots", recording_.numAmoebots)
        .field("numRounds", recording_.numRounds)
        .field("tiled", recording_.tileSide > 0)
        .field("statusFile", options_.statusFile)
        .field("version", options_.version);
    texts("labels", recording_.labels);
    texts("captions", recording_.captions);
    list("chains", recording_.chains, [&](const std::vector<SourceRef> &chain) {
      json_.array([&] {
        for (const SourceRef &line : chain)
          json_.object([&] { writeLine(line, "within", line.within); });
      });
    });
  }

  void writeLine(const auto &line, std::string_view name, const std::string &remark) {
    json_.field("file", printable(line.file)).field("line", line.line);
    json_.field("text", printable(line.text)).field(name, printable(remark));
  }

  void writeSteps() {
    list("steps", recording_.steps, [&](const StepInfo &info) {
      json_.value(info.round).value(int(info.phase)).value(info.chain).value(info.caption);
    });
    objects("chunks", recording_.chunks, [&](const Chunk &chunk) {
      json_.field("firstStep", chunk.firstStep);
      blob("bytes", chunk.bytes);
    });
  }

  void writeScenery() {
    bodies("objects", recording_.objects);
    texts("objectNames", recording_.objectNames);
    bodies("obstacles", recording_.obstacles);
    texts("obstacleNames", recording_.obstacleNames);
    objects("places", recording_.places, [&](const MarkedPlace &place) {
      json_.field("firstStep", place.firstStep)
          .field("endStep", std::min(place.endStep, recording_.steps.size()))
          .field("color", place.color)
          .field("label", place.label);
      points("labelPoint", {labelPointOf(place)});
      lines("outline", place.isOutlined ? outlineOf(place.nodes) : std::vector<Line>());
      std::vector<Point> dots;
      if (!place.isOutlined && place.color != 0)
        for (const Node node : place.nodes)
          dots.push_back(toPlane(node));
      points("dots", dots);
    });
  }

  void writeLook() {
    const PlaneBox view = viewOf(recording_, options_.viewport);
    points("view", {view.low, view.high});
    objects("palettes", palettes(), [&](const Palette &palette) {
      json_.field("name", palette.name).key("roles").object([&] {
        for (std::size_t role = 0; role < kNumRoles; ++role)
          json_.field(nameOf(Role(role)), '#' + palette[Role(role)].hex());
      });
      list("marks", recording_.colors,
           [&](Color color) { json_.value('#' + palette.apartFromActions(color).hex()); });
    });
    json_.field("palette", options_.palette.name)
        .field("speed", options_.speed ? options_.speed->approximate() : 1.0);
    json_.key("sizes").object([&] {
      json_.field("node", kSizes.node).field("core", kSizes.core).field("bar", kSizes.bar);
      json_.field("bond", kSizes.bond).field("weakBond", kSizes.weakBond);
      json_.field("object", kSizes.object).field("obstacle", kSizes.obstacle);
      json_.field("place", kSizes.place).field("placeTint", kSizes.placeTint);
      json_.field("tilePadding", kSizes.tilePadding).field("tileTint", kSizes.tileTint);
      json_.field("halo", kSizes.halo);
    });
  }

  void writeStoppage() {
    const Stoppage &stoppage = *recording_.stoppage;
    json_.field("verdict", stoppage.verdict)
        .field("message", printable(recording_.witness ? messageOf(recording_) : stoppage.message))
        .field("isRecorded", stoppage.isRecorded);
    objects("lines", stoppage.lines,
            [&](const Stoppage::BlamedLine &line) { writeLine(line, "note", line.note); });
  }

  void writeWitness() {
    const Witness &witness = *recording_.witness;
    const Conflict &conflict = witness.conflict;
    const WitnessShapes shapes = shapesOf(witness);
    json_.field("round", conflict.fault.round)
        .field("time", witness.time.approximate())
        .field("timeText", witness.time);
    points("focus", {shapes.focus()});
    points("nodes", shapes.nodes);
    points("spots", shapes.spots);
    lines("edges", shapes.edges);
    lines("cutBonds", shapes.cutBonds);
    lines("gaps", shapes.gaps);
    const bool collides = conflict.fault.kind == ConflictKind::Collision;
    objects("parties", std::span(conflict.edges).first(collides ? conflict.edges.size() : 0),
            [&](const MovingEdge &edge) {
              json_.field("text", partyText(edge));
              points("start", {toPlane(edge.from), toPlane(edge.to)});
            });
  }

  /// The figures of the recorded rounds and structures. Their cuts are in one blob, at an offset.
  void writeStability() {
    Encoder cuts;
    const auto write = [&](const std::optional<Bottleneck> &measure) {
      if (!measure) {
        json_.null();
        return;
      }
      json_.array([&] {
        json_.value(measure->bounds.lower).value(measure->bounds.upper).value(cuts.size());
      });
      cuts.rows(measure->cut.nodes());
      cuts.bonds(measure->cut.bonds());
    };
    const auto recorded = [&](const auto &all, std::size_t end) {
      const auto first = std::min<std::size_t>(recording_.steps.front().round - 1, all.size());
      return std::span(all).first(std::min(end, all.size())).subspan(first);
    };
    list("local", recorded(recording_.local, recording_.steps.back().round - 1), write);
    list("global", recorded(recording_.global, recording_.steps.back().round), write);
    blob("cuts", cuts.takeDeflated());
  }

  const Recording &recording_;
  const PlayerOptions &options_;
  JsonWriter json_;
};

} // namespace

std::string playerDataOf(const Recording &recording, const PlayerOptions &options) {
  return PlayerData(recording, options).text();
}

} // namespace amb::picture
