#include "amb/script.h"
#include "runtime/engine/arguments.h"
#include "runtime/formats/shapes/shape_file.h"
#include "tools/api/kind.h"
#include "tools/api/origin.h"

#include <algorithm>

namespace amb {
namespace {

class HeldFeed : public Feed {
public:
  HeldFeed(const Layout &start, std::span<const Round> rounds, Run &run)
      : start_(start), rounds_(rounds), run_(run) {}
  void start() override { run_.start(start_); }
  bool step() override { return numPlayed_ < rounds_.size() && run_.play(rounds_[numPlayed_++]); }

private:
  const Layout &start_;
  std::span<const Round> rounds_;
  Run &run_;
  std::size_t numPlayed_ = 0;
};

} // namespace

void ReadLog::add(const Input &input) {
  const std::lock_guard lock(mutex_);
  const std::string &path = input.isFile() ? input.name : input.streamPath;
  if (!path.empty() && std::ranges::find(paths_, path) == paths_.end())
    paths_.push_back(path);
}

std::vector<std::string> ReadLog::paths() const {
  const std::lock_guard lock(mutex_);
  return paths_;
}

HeldOrigin::HeldOrigin(SourceKind kind, std::string name, Layout start, std::vector<Round> rounds)
    : Origin(kind, std::move(name)), start_(std::move(start)), rounds_(std::move(rounds)) {
  numRounds = rounds_.size();
}

std::unique_ptr<Feed> HeldOrigin::feed(Run &run, const FeedOptions &) const {
  return std::make_unique<HeldFeed>(start_, rounds_, run);
}

Source::Source(Layout start, std::vector<Round> rounds, std::string name) {
  requireWellFormed(start);
  for (const Round &round : rounds)
    requireWellFormed(round);
  origin_ = std::make_shared<HeldOrigin>(SourceKind::Made, std::move(name), std::move(start),
                                         std::move(rounds));
}

Source Source::open(const Input &input, const OpenOptions &options) {
  Input peeked = input;
  checkOptions(options.shape);
  const SourceKind kind = kindOf(peeked, options);
  if (kind == SourceKind::Script)
    return Script::load(peeked, {.limits = options.limits, .importFolders = options.importFolders})
        .with(options.definitions);
  if (!options.definitions.empty())
    throw Error("usage", "`-D` sets a parameter of a script, and this is none", input.name);
  const std::shared_ptr<Origin> origin = kind == SourceKind::Trace ? traceOrigin(peeked)
                                         : kind == SourceKind::Saved
                                             ? savedOrigin(peeked, options.limits)
                                             : shapeOrigin(peeked, options);
  origin->logs.emplace_back(std::make_shared<ReadLog>())->add(input);
  return Source(origin);
}

SourceKind Source::kind() const { return origin_->kind; }
const std::string &Source::name() const { return origin_->name; }
std::optional<std::uint64_t> Source::numRounds() const { return origin_->numRounds; }
const std::vector<Fact> &Source::facts() const { return origin_->facts; }
const std::vector<std::string> &Source::remarks() const { return origin_->remarks; }

std::vector<std::string> Source::notes() const {
  std::vector<std::string> lines;
  if (const ShapeFile *file = origin_->shapeFile())
    for (const std::string &note : file->notes)
      lines.push_back(name() + ": note: " + note);
  return lines;
}

std::vector<std::string> Source::files() const {
  std::vector<std::string> files;
  for (const std::shared_ptr<ReadLog> &log : origin_->logs)
    std::ranges::move(log->paths(), std::back_inserter(files));
  return files;
}

} // namespace amb
