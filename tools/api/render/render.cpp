#include "runtime/draw/figure.h"
#include "runtime/draw/tex.h"
#include "tools/api/playing.h"
#include "tools/api/render/options.h"
#include "tools/api/render/video.h"

#include <fmt/core.h>

namespace amb {
namespace {

using picture::Moment;
using picture::Recording;

picture::Stoppage stoppageOf(const Report &report, bool isRecorded) {
  const std::optional<Fault> &fault = report.verdict.fault;
  picture::Stoppage stoppage{.verdict = std::string(fault ? nameOf(fault->kind) : "error"),
                             .message = report.failure->message,
                             .isRecorded = isRecorded};
  for (const Problem &problem : report.failure->problems)
    for (const Quote &quote : problem.quotes)
      stoppage.lines.push_back({quote.file, quote.line, quote.text, quote.note});
  return stoppage;
}

/// Plays the source to its end, and keeps the rounds that the options ask for. Empty after a
/// failure that comes before the structure.
std::optional<Recording> record(const Source &source, const RenderOptions &options,
                                const std::vector<RoundChoice> &choices, Report &report) {
  const picture::RecordOptions kept = recordOptionsOf(options, choices);
  picture::Recorder recorder(kept);
  RunOptions playing = options.run;
  if (playing.stability != Measuring::Never || isAroundWeakest(options) ||
      std::ranges::count(choices, RoundChoice::Kind::Weakest, &RoundChoice::kind) > 0)
    playing.stability = Measuring::EachRound;
  report = Playing(source, playing, {&recorder}).finish();
  std::optional<Recording> recording = recorder.finish();
  if (!recording && report.failure)
    return std::nullopt;
  if (!recording)
    throw Error("usage", "this script has no structure to draw", source.name());
  recording->title = source.name().substr(source.name().find_last_of('/') + 1);
  if (report.failure)
    recording->stoppage = stoppageOf(report, recording->numRounds <= kept.last);
  if (report.stability) {
    recording->local = report.stability->rounds;
    recording->global = report.stability->structures;
  }
  return recording;
}

/// A brace that is left open would break the paper, far from its cause.
void requireWholeTex(const Recording &recording) {
  for (const std::vector<std::string> *texts : {&recording.labels, &recording.captions})
    for (const std::string &text : *texts)
      if (!picture::isWholeTex(text))
        throw Error("usage", fmt::format("`{:.200}` is not whole TeX", text), recording.title,
                    "close its braces and its `$`, and write `\\%` for a percent sign");
}

/// The moments of the recording's panels, if the format has any. Its view closes in on them.
std::vector<Moment> chooseMoments(Recording &recording, const RenderOptions &options,
                                  PictureFormat format, const std::vector<RoundChoice> &choices) {
  if (options.from > 1)
    requireRound(recording, std::uint64_t(*options.from));
  std::vector<Moment> moments;
  moments.reserve(choices.size());
  for (const RoundChoice &choice : choices)
    moments.push_back(momentOf(recording, choice));
  if (choices.empty() && format == PictureFormat::Text)
    moments = {lastMomentOf(recording)};
  // The bounds of one recorded round are right as they are.
  if (!moments.empty() && (moments.size() > 1 || !moments[0].time ||
                           (!choices.empty() && choices[0].kind != RoundChoice::Kind::Number)))
    recording.bounds = boundsOf(recording, moments);
  if (choices.empty() && isFigure(format)) {
    moments = stripOf(recording, options.every.value_or(1));
    if (!options.from && !options.every)
      moments = leadUpToFault(recording, std::move(moments));
  }
  if (isAroundWeakest(options))
    recording.focus =
        picture::weakSpotOf(weakestOf(recording, moments), styleOf(options).viewport->radius);
  return moments;
}

/// The runs of a picture, and its panels.
class Subject {
public:
  Subject(const RenderOptions &options, PictureFormat format, std::size_t numSources)
      : options_(options), format_(format), choices_(choicesOf(options, numSources)),
        panels_(choices_.size()) {}

  /// Plays the next source.
  Report add(const Source &source) {
    const std::size_t index = numAdded_++;
    std::vector<RoundChoice> own = choices_;
    std::erase_if(own, [&](const RoundChoice &choice) { return choice.source != index; });
    Report report;
    std::optional<Recording> recording = record(source, options_, own, report);
    if (!recording)
      return report;
    if (options_.texLabels)
      requireWholeTex(*recording);
    try {
      addPanels(index, chooseMoments(*recording, options_, format_, own));
      runs_.push_back(std::move(*recording));
    } catch (Error &error) {
      error.place = source.name();
      // The failure is the likely cause, and so what the user must hear of.
      if (!report.failure || error.name != "usage")
        throw;
      for (std::string *text : {&report.failure->text, &report.failure->coloredText})
        *text += fmt::format("nothing was drawn, because {}\n", error.what());
    }
    return report;
  }

  /// Empty if a source has left nothing to draw.
  std::optional<std::string> draw() const {
    if (runs_.size() < numAdded_)
      return std::nullopt;
    const picture::Style style = styleOf(options_);
    const auto page = [&](const picture::Medium &medium) {
      return figureOf(runs_, panels_, style, medium);
    };
    switch (format_) {
    case PictureFormat::Svg:
      return toSvg(page(picture::kSvg));
    case PictureFormat::Png:
      return toPng(page(picture::kPng), style.limits);
    case PictureFormat::Tikz:
      return toTikz(page(picture::kTikz));
    case PictureFormat::Pdf:
      return toPdf(page(picture::kPdf));
    case PictureFormat::Ipe:
      return toIpe(page(picture::kPdf));
    case PictureFormat::Gif:
      return toGif(runs_[0], style, options_.speed);
    case PictureFormat::Mp4:
    case PictureFormat::Webm:
      return toVideo(runs_[0], style, options_.speed, format_);
    case PictureFormat::Html:
      return toHtml(runs_[0], {style.palette, style.viewport, options_.speed, options_.statusFile,
                               options_.version});
    case PictureFormat::Text:
      break;
    }
    return picture::toText(
        runs_[0], panels_[0].moment,
        {style.palette, style.viewport, style.width.value_or(160), options_.color});
  }

private:
  /// Chosen panels keep their places among those of the other runs.
  void addPanels(std::size_t run, const std::vector<Moment> &moments) {
    auto next = moments.begin();
    for (std::size_t index = 0; index < choices_.size(); ++index)
      if (choices_[index].source == run)
        panels_[index] = {run, *next++};
    for (; next != moments.end(); ++next)
      panels_.push_back({run, *next});
  }

  const RenderOptions &options_;
  PictureFormat format_;
  std::vector<RoundChoice> choices_;
  std::vector<picture::Panel> panels_;
  std::vector<Recording> runs_;
  std::size_t numAdded_ = 0;
};

Rendered renderAs(PictureFormat format, const std::vector<Source> &sources,
                  const RenderOptions &options) {
  Subject subject(options, format, sources.size());
  Rendered rendered{.report = subject.add(sources[0])};
  for (const Source &source : std::span(sources).subspan(1))
    rendered.otherReports.push_back(subject.add(source));
  rendered.bytes = subject.draw();
  return rendered;
}

} // namespace

Rendered render(const std::vector<Source> &sources, const RenderOptions &options) {
  const PictureFormat format = options.format.value_or(PictureFormat::Svg);
  requireSense(options, format, sources.size());
  return renderAs(format, sources, options);
}

Rendered render(const std::vector<Source> &sources, const Output &output,
                const RenderOptions &options) {
  const PictureFormat format = options.format ? *options.format : pictureFormatOf(output.name);
  requireSense(options, format, sources.size());
  OutputFile file(output, [&sources] {
    std::vector<std::string> paths;
    for (const Source &source : sources)
      std::ranges::move(source.files(), std::back_inserter(paths));
    return paths;
  });
  Rendered rendered = renderAs(format, sources, options);
  if (rendered.bytes) {
    file.write(*rendered.bytes);
    file.commit();
  }
  return rendered;
}

Rendered render(const Source &source, const RenderOptions &options) {
  return render(std::vector{source}, options);
}

Rendered render(const Source &source, const Output &output, const RenderOptions &options) {
  return render(std::vector{source}, output, options);
}

std::string playerStatus(std::uint64_t version, std::string_view problem) {
  return picture::toStatusScript(version, problem);
}

} // namespace amb
