#include "amb/convert.h"

#include "runtime/formats/amoebotsim/start_file.h"
#include "runtime/formats/script/script_writer.h"
#include "runtime/support/text.h"
#include "tools/api/failure.h"
#include "tools/api/playing.h"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace amb {
namespace {

/// Whether the output can say what became of the run.
bool isExpressible(const Report &report, const Run &run) {
  return report.valid() || run.conflict();
}

Converted toTrace(const Source &source, ByteSink &output, const ConvertOptions &options) {
  if (source.kind() == SourceKind::Saved) {
    TracePrinter printer(output);
    return {Playing(source, options.run, {}, {.verbatim = &printer}).finish(), true};
  }
  TraceWriter writer(output);
  Playing playing(source, options.run, {&writer});
  Converted result{playing.finish()};
  result.written = isExpressible(result.report, playing.run());
  if (result.written)
    writer.finish(playing.run());
  return result;
}

Converted toScript(const Source &source, ByteSink &output, const ConvertOptions &options) {
  ScriptWriter writer(output);
  Playing playing(source, options.run, {&writer});
  Converted result{playing.finish()};
  result.written = isExpressible(result.report, playing.run());
  return result;
}

Converted toStartFile(const Source &source, ByteSink &output, const ConvertOptions &options) {
  requireRange("--round", options.round, 0, INT64_MAX);
  const auto round = std::uint64_t(options.round.value_or(0));
  Playing playing(source, options.run);
  const Run &run = playing.run();
  while ((options.lastRound || run.verdict().rounds < round) && playing.step())
    continue;
  std::optional<Layout> layout;
  if (run.started() && (options.lastRound ? !run.conflict() : run.verdict().rounds == round))
    layout = run.structure().layout();
  Converted result{playing.finish()};
  if (!layout && result.report.valid())
    throw Error("usage",
                fmt::format("there is no round {}; the last is {}", round, run.verdict().rounds),
                source.name());
  result.written = layout && isExpressible(result.report, run);
  if (result.written)
    amoebotsim::writeStartFile(*layout, output);
  return result;
}

/// A row for each amoebot in each structure. The ends of a contracted one are the same.
class PositionWriter : public Observer {
public:
  explicit PositionWriter(ByteSink &sink) : sink_(sink) {
    sink.write("round,amoebot,x,y,x2,y2,cartesian_x,cartesian_y,cartesian_x2,cartesian_y2\n");
  }
  void onLayout(const Layout &layout, const StartNotes &) override {
    numObjects = layout.objects.size();
    numObstacles = layout.obstacles.size();
  }
  void onStart(const Structure &structure) override { onApplied(structure); }
  void onApplied(const Structure &structure) override {
    for (std::size_t index = 0; index < structure.numAmoebots(); ++index) {
      const Placement placement = structure.placement(AmoebotId(index));
      const Node first = placement.node, second = placement.other();
      sink_.write(fmt::format("{},{},{},{},{},{},{},{}\n", round_, index, first.x, first.y,
                              second.x, second.y, cartesian(first), cartesian(second)));
    }
    ++round_;
  }

  std::size_t numObjects = 0, numObstacles = 0;

private:
  static std::string cartesian(Node node) {
    return fmt::format("{},{:.15g}", node.x + node.y / 2.0, node.y * std::numbers::sqrt3 / 2);
  }

  ByteSink &sink_;
  std::uint64_t round_ = 0;
};

Converted toTable(const Source &source, ByteSink &output, const ConvertOptions &options) {
  PositionWriter writer(output);
  Converted result{Playing(source, options.run, {&writer}).finish()};
  result.written = result.report.valid();
  for (const auto &[count, noun] :
       {std::pair(writer.numObjects, "object"), std::pair(writer.numObstacles, "obstacle")})
    if (count > 0)
      result.report.remarks.push_back(
          fmt::format("note: the table lists amoebots, and leaves out {}", counted(count, noun)));
  return result;
}

struct Conversion {
  std::string_view name, extension;
  Converted (*write)(const Source &, ByteSink &, const ConvertOptions &);
  /// The limit on reading it back.
  std::uint64_t Limits::*limit;
};

struct CountingSink : ByteSink {
  explicit CountingSink(ByteSink &sink) : sink(sink) {}
  void write(std::string_view bytes) override {
    sink.write(bytes);
    count += bytes.size();
  }

  ByteSink &sink;
  std::uint64_t count = 0;
};

constexpr Conversion kConversions[]{{"trace", ".jsonl", toTrace, &Limits::traceBytes},
                                    {"script", ".amb", toScript, &Limits::sourceBytes},
                                    {"aminit", ".aminit", toStartFile, &Limits::lineBytes},
                                    {"csv", ".csv", toTable, &Limits::shapeBytes}};

const Conversion &conversionOf(const std::optional<std::string> &format, const std::string &path) {
  for (const Conversion &conversion : kConversions)
    if (format ? *format == conversion.name
               : hasExtension(unpackedName(path), conversion.extension))
      return conversion;
  if (!format && hasExtension(path, ".zst"))
    return kConversions[0];
  if (format)
    throw Error("usage", fmt::format("there is no format `{}`", *format));
  if (hasExtension(path, ".amalgo"))
    throw Error("usage", "amb reads runs of AmoebotSim, but does not write them", path,
                "write one round as a start file: `-o NAME.aminit --round N`");
  throw Error("usage", fmt::format("the name `{}` does not say what to write", path), {},
              "end it in `.jsonl`, `.jsonl.zst`, `.amb`, `.aminit` or `.csv`, or add `--format`");
}

} // namespace

std::vector<std::string> convertFormats() {
  std::vector<std::string> names;
  for (const Conversion &conversion : kConversions)
    names.emplace_back(conversion.name);
  return names;
}

Converted convert(const Source &source, const Output &output, const ConvertOptions &options) {
  const Conversion &conversion = conversionOf(options.format, output.name);
  if ((options.round || options.lastRound) && conversion.write != toStartFile)
    throw Error("usage", "`--round` chooses the structure of an `.aminit`, and this is none",
                output.name);
  requireFittingName(output, fmt::format("the format `{}`", conversion.name),
                     {conversion.extension});
  if (conversion.write == toScript && hasExtension(output.name, ".zst"))
    throw Error("usage", "a script cannot be compressed", output.name, "end the name in `.amb`");
  OutputOf file(source, output);
  CountingSink counter(file);
  Converted result = conversion.write(source, counter, options);
  if (counter.count > Limits().*conversion.limit)
    result.report.remarks.push_back(fmt::format(
        "note: to read a file of this size, amb needs `--limit {}={}`",
        std::ranges::find(limitTable(), conversion.limit, &LimitInfo::field)->name, counter.count));
  if (result.written)
    file.commit();
  return result;
}

} // namespace amb
