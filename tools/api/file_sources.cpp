// The files of other tools as sources: AmoebotSim's runs, and shapes.
#include "runtime/formats/amoebotsim/import.h"
#include "runtime/formats/shapes/shape_file.h"
#include "tools/api/io/files.h"
#include "tools/api/origin.h"

namespace amb {
namespace {

class SavedFeed : public Feed {
public:
  SavedFeed(const amoebotsim::SavedRun &saved, Run &run, TracePrinter *verbatim)
      : import_(saved, run, verbatim), run_(run) {}
  void start() override { import_.start(); }
  bool step() override { return import_.step() && !run_.conflict(); }
  void complete(Report &report) override {
    for (const std::string &remark : import_.finish())
      report.remarks.push_back("note: " + remark);
  }

private:
  amoebotsim::Import import_;
  Run &run_;
};

class SavedOrigin : public Source::Origin {
public:
  SavedOrigin(const Input &input, const Limits &limits)
      : Origin(SourceKind::Saved, input.name),
        saved_(
            amoebotsim::parseSavedRun(readAll(input, limits, &Limits::lineBytes), name, limits)) {}

  std::unique_ptr<Feed> feed(Run &run, const FeedOptions &options) const override {
    return std::make_unique<SavedFeed>(saved_, run, options.verbatim);
  }

private:
  amoebotsim::SavedRun saved_;
};

Layout amoebotsOn(const std::vector<Node> &cells, const std::vector<Node> &otherEnds = {}) {
  Layout layout;
  layout.amoebots.reserve(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i)
    layout.amoebots.push_back(
        {cells[i], otherEnds.empty() ? std::nullopt : dirOf(otherEnds[i] - cells[i])});
  return layout;
}

class ShapeOrigin : public HeldOrigin {
public:
  explicit ShapeOrigin(ShapeFile file)
      : HeldOrigin(SourceKind::Shape, file.name, amoebotsOn(file.cells, file.otherEnds)),
        file_(std::move(file)) {}
  const ShapeFile *shapeFile() const override { return &file_; }

private:
  ShapeFile file_;
};

} // namespace

std::shared_ptr<Source::Origin> savedOrigin(const Input &input, const Limits &limits) {
  return std::make_shared<SavedOrigin>(input, limits);
}

std::shared_ptr<Source::Origin> shapeOrigin(const Input &input, const OpenOptions &options) {
  return std::make_shared<ShapeOrigin>(
      readShapeFile(readAll(input, options.limits, &Limits::shapeBytes), input.name, options.limits,
                    options.shape));
}

Layout targetOf(const Source &source, const Limits &limits) {
  const ShapeFile *file = source.origin().shapeFile();
  return startOf(file && file->target ? Source(amoebotsOn(targetOf(*file)), {}, source.name())
                                      : source,
                 limits);
}

} // namespace amb
