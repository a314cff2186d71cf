#include "amb/convert.h"

#include "runtime/formats/amoebotsim/start_file.h"
#include "runtime/formats/script/script_writer.h"
#include "runtime/support/text.h"
#include "tools/api/failure.h"
#include "tools/api/playing.h"

#include <fmt/core.h>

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
  if (writer.numBytes() > Limits().sourceBytes)
    result.report.remarks.push_back(fmt::format(
        "note: a script of this size needs `--limit source-bytes={}`", writer.numBytes()));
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

struct Conversion {
  std::string_view name;
  std::array<std::string_view, 2> extensions;
  Converted (*write)(const Source &, ByteSink &, const ConvertOptions &);
};

constexpr Conversion kConversions[]{{"trace", {".jsonl", ".zst"}, toTrace},
                                    {"script", {".amb"}, toScript},
                                    {"aminit", {".aminit"}, toStartFile}};

const Conversion &conversionOf(const std::optional<std::string> &format, const std::string &path) {
  for (const Conversion &conversion : kConversions)
    for (const std::string_view extension : conversion.extensions)
      if (format ? *format == conversion.name : !extension.empty() && hasExtension(path, extension))
        return conversion;
  if (format)
    throw Error("usage", fmt::format("there is no format `{}`", *format));
  if (hasExtension(path, ".amalgo"))
    throw Error("usage", "amb reads runs of AmoebotSim, but does not write them", path,
                "write one round as a start file: `-o NAME.aminit --round N`");
  throw Error("usage", fmt::format("the name `{}` does not say what to write", path), {},
              "end it in `.jsonl`, `.jsonl.zst`, `.amb` or `.aminit`, or add `--format`");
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
  OutputOf file(source, output);
  Converted result = conversion.write(source, file, options);
  if (result.written)
    file.commit();
  return result;
}

} // namespace amb
