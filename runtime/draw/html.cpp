#include "runtime/draw/font.h"
#include "runtime/draw/formats.h"
#include "runtime/draw/overlays.h"
#include "runtime/support/embedded.h"
#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Base64.h>

namespace amb {
/// The page, its style sheet, and its modules, each after those that it imports.
std::span<const EmbeddedFile> playerFiles();
} // namespace amb

namespace amb::picture {
namespace {

/// Beyond this, a browser no longer draws several frames a second.
constexpr std::size_t kMostNodes = 5'000'000;

std::string quoted(std::string_view text) { return jsonString(printable(text)); }

template <typename Range, typename Format> std::string listOf(const Range &items, Format format) {
  std::string out = "[";
  for (const auto &item : items)
    out += (out.size() > 1 ? "," : "") + format(item);
  return out + ']';
}

std::string pointJson(Point point) { return fmt::format("{},{}", point.x, point.y); }
std::string lineJson(const Line &line) { return pointJson(line.from) + ',' + pointJson(line.to); }
std::string boxJson(const Box &box) { return '[' + lineJson({box.low, box.high}) + ']'; }
std::string colorJson(Color color) { return "\"#" + color.hex() + '"'; }
std::string blobJson(const std::string &bytes) { return '"' + llvm::encodeBase64(bytes) + '"'; }

std::string paletteJson(const Palette &palette) {
  std::string out = fmt::format(R"({{"name":{})", quoted(palette.name));
  for (std::size_t role = 0; role < kNumRoles; ++role)
    out += fmt::format(R"(,"{}":{})", nameOf(Role(role)), colorJson(palette[Role(role)]));
  return out + '}';
}

std::string witnessJson(const Recording &recording) {
  if (!recording.witness)
    return "null";
  const Witness &witness = *recording.witness;
  const WitnessShapes shapes = shapesOf(witness);
  return fmt::format(R"({{"kind":"{}","round":{},"time":{},"timeText":"{}","focus":[{}],)"
                     R"("nodes":{},"edges":{},"cutBonds":{},"gaps":{},"spots":{}}})",
                     nameOf(witness.conflict.fault.kind), witness.conflict.fault.round,
                     witness.time.approximate(), witness.time.text(), pointJson(shapes.focus()),
                     listOf(shapes.nodes, pointJson), listOf(shapes.edges, lineJson),
                     listOf(shapes.cutBonds, lineJson), listOf(shapes.gaps, lineJson),
                     listOf(shapes.spots, pointJson));
}

/// The figures of the recorded rounds and structures. Their cuts are in one blob, at an offset.
std::string stabilityJson(const Recording &recording) {
  if (recording.global.empty())
    return "null";
  Encoder cuts;
  const auto measureJson = [&](const std::optional<Bottleneck> &measure) -> std::string {
    if (!measure)
      return "null";
    const std::size_t offset = cuts.size();
    cuts.rows(measure->cut.nodes());
    return fmt::format(R"(["{}","{}",{}])", measure->bounds.lower.text(),
                       measure->bounds.upper.text(), offset);
  };
  const auto recorded = [&](const auto &all, std::size_t end) {
    const std::size_t first = std::min<std::size_t>(recording.steps.front().round - 1, all.size());
    return listOf(std::span(all).first(std::min(end, all.size())).subspan(first), measureJson);
  };
  const std::string local = recorded(recording.local, recording.steps.back().round - 1);
  const std::string global = recorded(recording.global, recording.steps.back().round);
  return fmt::format(R"({{"local":{},"global":{},"cuts":{}}})", local, global,
                     blobJson(cuts.takeDeflated()));
}

std::string objectsJson(const Recording &recording) {
  Encoder encoder;
  encoder.number(std::ssize(recording.objects));
  for (const std::vector<Node> &nodes : recording.objects)
    encoder.nodes(nodes);
  return blobJson(encoder.takeDeflated());
}

std::string chainJson(const std::vector<SourceRef> &chain) {
  return listOf(chain, [](const SourceRef &line) {
    return fmt::format(R"({{"file":{},"line":{},"within":{},"text":{}}})", quoted(line.file),
                       line.line, quoted(line.within), quoted(line.text));
  });
}

/// The type `Data` in tools/player/recording.js.
std::string dataJson(const Recording &recording, const PlayerOptions &options) {
  const std::pair<std::string_view, std::string> fields[]{
      {"title", quoted(recording.title)},
      {"message", quoted(messageOf(recording))},
      {"numAmoebots", std::to_string(recording.numAmoebots)},
      {"numRounds", std::to_string(recording.numRounds)},
      {"steps", listOf(recording.steps,
                       [](const StepInfo &info) {
                         return fmt::format("{},{},{},{}", info.round, int(info.phase), info.chain,
                                            info.caption);
                       })},
      {"chunks", listOf(recording.chunks,
                        [](const Chunk &chunk) {
                          return fmt::format(R"({{"firstStep":{},"bytes":{}}})", chunk.firstStep,
                                             blobJson(chunk.bytes));
                        })},
      {"objects", objectsJson(recording)},
      {"objectNames", listOf(recording.objectNames, quoted)},
      {"colors", listOf(recording.colors, colorJson)},
      {"labels", listOf(recording.labels, quoted)},
      {"captions", listOf(recording.captions, quoted)},
      {"chains", listOf(recording.chains, chainJson)},
      {"view", boxJson(viewOf(recording, options.window))},
      {"tiled", recording.tileSide > 0 ? "true" : "false"},
      {"witness", witnessJson(recording)},
      {"stability", stabilityJson(recording)},
      {"palettes", listOf(palettes(), paletteJson)},
      {"palette", quoted(options.palette.name)},
      {"sizes", fmt::format(R"({{"node":{},"core":{},"bar":{},"bond":{},"object":{},"halo":{},)"
                            R"("tilePadding":{},"tileTint":{}}})",
                            kSizes.node, kSizes.core, kSizes.bar, kSizes.bond, kSizes.object,
                            kSizes.halo, kSizes.tilePadding, kSizes.tileTint)},
      {"speed", fmt::format("{}", options.speed ? options.speed->approximate() : 1.0)},
      {"statusFile", quoted(options.statusFile)},
      {"version", std::to_string(options.version)}};
  std::string out;
  for (const auto &[name, value] : fields)
    out += fmt::format("{}\"{}\":{}", out.empty() ? "{" : ",\n", name, value);
  return out + '}';
}

/// A module without its `import` lines and `export` words, to share one scope with the others.
std::string inlined(llvm::StringRef module) {
  std::string out;
  for (bool inImport = false; !module.empty();) {
    auto [line, rest] = module.split('\n');
    module = rest;
    line.consume_front("export ");
    inImport = inImport || line.startswith("import ");
    if (inImport)
      inImport = !line.endswith(";");
    else
      out += line.str() + '\n';
  }
  return out;
}

void fillIn(std::string &page, std::string_view placeholder, const std::string &text) {
  page.replace(page.find(placeholder), placeholder.size(), text);
}

} // namespace

std::string toHtml(const Recording &recording, const PlayerOptions &options) {
  std::size_t numNodes = 2 * recording.numAmoebots;
  for (const std::vector<Node> &nodes : recording.objects)
    numNodes += nodes.size();
  if (numNodes > kMostNodes)
    throw Error("picture-size",
                fmt::format("the player takes up to {} nodes, and this run may have {}", kMostNodes,
                            numNodes),
                recording.title, "draw a part as a .png file, with --around X,Y and --radius N");
  std::string page, style, script;
  for (const auto &[path, text] : playerFiles())
    if (path.ends_with(".js"))
      script += inlined(text);
    else
      (path.ends_with(".css") ? style : page) = text;
  fillIn(page, R"(<link rel="stylesheet" href="player.css">)", "<style>\n" + style + "</style>");
  fillIn(page, R"(<script type="module" src="main.js"></script>)",
         "<script type=\"module\">\n" + script + "</script>");
  // Last, so that nothing in the data is taken for a placeholder.
  fillIn(page, "{{data}}", dataJson(recording, options));
  return page;
}

std::string toStatusScript(std::uint64_t version, std::string_view problem) {
  return fmt::format("document.dispatchEvent(new CustomEvent(\"amb-status\", "
                     "{{detail: {{version: {}, problem: {}}}}}));\n",
                     version, jsonString(decodeText(problem)));
}

} // namespace amb::picture
