#include "runtime/draw/figure.h"
#include "tools/api/playing.h"
#include "tools/api/render_options.h"

#include <fmt/core.h>

namespace amb {
namespace {

/// Plays the source to its end, and keeps the rounds that the options ask for.
std::optional<picture::Recording> record(const Source &source, const RenderOptions &options,
                                         Report &report) {
  const picture::RecordOptions kept = recordOptionsOf(options);
  picture::Recorder recorder(kept);
  RunOptions playing = options.run;
  if (playing.stability != Measuring::Never)
    playing.stability = Measuring::EachRound;
  report = Playing(source, playing, {&recorder}).finish();
  std::optional<picture::Recording> recording = recorder.finish();
  if (!recording && report.failure)
    return std::nullopt;
  if (!recording)
    throw Error("usage", "this script has no structure to draw", source.name());

  if (kept.last > 0 && (options.round || kept.first > 1) && kept.first > recording->numRounds) {
    const std::string missing =
        fmt::format("there is no round {}: the run {} round {}", kept.first,
                    report.failure ? "stops at" : "ends with", recording->numRounds);
    if (!report.failure)
      throw Error("usage", missing, source.name());
    for (std::string *text : {&report.failure->text, &report.failure->coloredText})
      *text += fmt::format("nothing was drawn, because {}\n", missing);
    return std::nullopt;
  }
  recording->title = source.name().substr(source.name().find_last_of('/') + 1);
  if (report.failure && recording->numRounds <= kept.last)
    recording->failure = report.failure->message;
  if (report.stability) {
    recording->local = report.stability->rounds;
    recording->global = report.stability->structures;
  }
  return recording;
}

/// The moment of `round` and `time`, or else the last. The recording's bounds shrink to a structure
/// that is at rest.
picture::Moment chooseMoment(const RenderOptions &options, picture::Recording &recording) {
  const picture::Moment moment =
      momentOf(recording, options.round.value_or(recording.numRounds), options.time);
  if (!moment.time)
    recording.bounds = boundsOf(picture::Playback(recording).frame(moment.step).pose);
  return moment;
}

picture::Page pageOf(picture::Recording &recording, const RenderOptions &options,
                     const picture::Medium &medium) {
  std::vector<picture::Moment> moments = options.round
                                             ? std::vector{chooseMoment(options, recording)}
                                             : stripOf(recording, options.every.value_or(1));
  if (!options.round && !options.from && !options.every)
    moments = leadUpToFault(recording, std::move(moments));
  return figureOf(recording, moments, styleOf(options), medium);
}

std::string draw(picture::Recording &recording, PictureFormat format,
                 const RenderOptions &options) {
  const picture::Style style = styleOf(options);
  switch (format) {
  case PictureFormat::Html:
    return toHtml(recording, {style.palette, style.window, options.speed, options.statusFile,
                              options.version});
  case PictureFormat::Svg:
    return toSvg(pageOf(recording, options, picture::kSvg));
  case PictureFormat::Png:
    return toPng(pageOf(recording, options, picture::kPng));
  case PictureFormat::Tikz:
    return toTikz(pageOf(recording, options, picture::kTikz));
  case PictureFormat::Gif:
    return toGif(recording, style, options.speed);
  case PictureFormat::Text:
    break;
  }
  const picture::Moment moment = chooseMoment(options, recording);
  return picture::toText(recording, moment,
                         {style.palette, style.window, style.width.value_or(160), options.color});
}

Rendered renderAs(PictureFormat format, const Source &source, const RenderOptions &options) {
  Rendered rendered;
  if (std::optional<picture::Recording> recording = record(source, options, rendered.report))
    rendered.bytes = draw(*recording, format, options);
  return rendered;
}

} // namespace

Rendered render(const Source &source, const RenderOptions &options) {
  const PictureFormat format = options.format.value_or(PictureFormat::Svg);
  requireSense(options, format);
  return renderAs(format, source, options);
}

Rendered render(const Source &source, const Output &output, const RenderOptions &options) {
  const PictureFormat format = options.format ? *options.format : pictureFormatOf(output.name);
  requireSense(options, format);
  OutputOf file(source, output);
  Rendered rendered = renderAs(format, source, options);
  if (rendered.bytes) {
    file.write(*rendered.bytes);
    file.commit();
  }
  return rendered;
}

std::string playerStatus(std::uint64_t version, std::string_view problem) {
  return picture::toStatusScript(version, problem);
}

} // namespace amb
