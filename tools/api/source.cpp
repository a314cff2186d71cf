#include "amb/script.h"
#include "runtime/support/text.h"
#include "tools/api/io/files.h"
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

/// A script, a trace or a shape may have any name, so the others are told by their first bytes.
SourceKind kindOf(Input &input, SourceKind otherwise) {
  if (const std::optional<SourceKind> kind = kindByName(input.name))
    return *kind;
  if (otherwise == SourceKind::Trace)
    return otherwise;
  const std::string head = decodeText(peek(input, 4096));
  const std::size_t first = head.find_first_not_of(" \t\n");
  if (first == std::string::npos)
    return otherwise;
  if (head[first] == '{' && head.find("\"amb-trace\"") != std::string::npos)
    return SourceKind::Trace;
  // No script begins with one of these.
  const bool isShape =
      std::string_view("{[<.0123456789-(").find(head[first]) != std::string::npos ||
      head.find_first_not_of("#. \t\n") == std::string::npos;
  return isShape || hasExtension(input.name, ".csv") ? SourceKind::Shape : otherwise;
}

} // namespace

std::optional<SourceKind> kindByName(std::string_view name) {
  const bool packed = hasExtension(name, ".zst");
  name.remove_suffix(packed ? 4 : 0);
  if (hasExtension(name, ".amalgo") || hasExtension(name, ".aminit"))
    return SourceKind::Saved;
  if (hasExtension(name, ".amb"))
    return SourceKind::Script;
  if (hasExtension(name, ".jsonl"))
    return SourceKind::Trace;
  return std::nullopt;
}

void ReadLog::add(const Input &input) {
  const std::lock_guard lock(mutex_);
  if (input.isFile() && std::ranges::find(paths_, input.name) == paths_.end())
    paths_.push_back(input.name);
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

Source::Source(Layout start, std::vector<Round> rounds, std::string name)
    : origin_(std::make_shared<HeldOrigin>(SourceKind::Made, std::move(name), std::move(start),
                                           std::move(rounds))) {}

Source Source::open(const Input &input, const OpenOptions &options) {
  Input peeked = input;
  const bool isPackedTrace =
      options.otherwise == SourceKind::Script && hasExtension(input.name, ".zst");
  const SourceKind kind = kindOf(peeked, isPackedTrace ? SourceKind::Trace : options.otherwise);
  if (kind == SourceKind::Script)
    return Script::load(peeked, {.limits = options.limits}).with(options.definitions);
  if (!options.definitions.empty())
    throw Error("usage", "`-D` sets a parameter of a script, and this is none", input.name);
  const std::shared_ptr<Origin> origin = kind == SourceKind::Trace ? traceOrigin(peeked)
                                         : kind == SourceKind::Saved
                                             ? savedOrigin(peeked, options.limits)
                                             : shapeOrigin(peeked, options.limits);
  origin->logs.emplace_back(std::make_shared<ReadLog>())->add(input);
  return Source(origin);
}

SourceKind Source::kind() const { return origin_->kind; }
const std::string &Source::name() const { return origin_->name; }
std::optional<std::uint64_t> Source::numRounds() const { return origin_->numRounds; }
const std::vector<Fact> &Source::facts() const { return origin_->facts; }
const std::vector<std::string> &Source::remarks() const { return origin_->remarks; }

std::vector<std::string> Source::files() const {
  std::vector<std::string> files;
  for (const std::shared_ptr<ReadLog> &log : origin_->logs)
    std::ranges::move(log->paths(), std::back_inserter(files));
  return files;
}

} // namespace amb
