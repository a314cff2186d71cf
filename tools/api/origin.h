// What each kind of source implements.
#pragma once

#include "amb/source.h"
#include "runtime/engine/run.h"

#include <mutex>

namespace amb {

class StabilityMeter;
class TracePrinter;
struct ShapeFile;

/// The paths that a source has read, which no output may replace.
class ReadLog {
public:
  void add(const Input &input);
  std::vector<std::string> paths() const;

private:
  mutable std::mutex mutex_;
  std::vector<std::string> paths_;
};

struct FeedOptions {
  /// The meter that watches the run, if one does.
  const StabilityMeter *meter = nullptr;
  std::function<void(std::string_view)> print;
  /// Whether a script of definitions or tests may end without a structure.
  bool allowOnlyDefinitions = false;
  /// For a trace: whether a fault is told as the verifier found it, and kept from the run.
  bool byVerifier = false;
  /// For a saved run: receives all its rounds, also those after a conflict.
  TracePrinter *verbatim = nullptr;
  /// Whether the figures of a small run are shown afterwards.
  bool showsStability = false;
};

/// One pass over a source, into a run that outlives it.
class Feed {
public:
  virtual ~Feed() = default;
  /// Starts the run, unless the source fails first.
  virtual void start() = 0;
  /// Plays the next round. False if there was none, or it was not valid.
  virtual bool step() = 0;
  /// Adds what only the source knows, once it is over. A conflict that gets no failure here gets a
  /// plain one.
  virtual void complete(Report &) {}
};

class Source::Origin {
public:
  Origin(SourceKind kind, std::string name) : kind(kind), name(std::move(name)) {}
  virtual ~Origin() = default;

  virtual std::unique_ptr<Feed> feed(Run &run, const FeedOptions &options) const = 0;
  /// The verifier's report, if the source can give its rounds without the engine.
  virtual std::optional<Report> verifyAlone(const Limits &) const { return std::nullopt; }
  /// All that a shape file says, of which the source's structure is a part.
  virtual const ShapeFile *shapeFile() const { return nullptr; }

  SourceKind kind;
  std::string name;
  std::optional<std::uint64_t> numRounds;
  std::vector<Fact> facts;
  std::vector<std::string> remarks;
  /// Its own log, and those of the sources that it was made from.
  std::vector<std::shared_ptr<ReadLog>> logs;
};

/// A structure and its rounds, held in memory.
class HeldOrigin : public Source::Origin {
public:
  HeldOrigin(SourceKind kind, std::string name, Layout start, std::vector<Round> rounds = {});
  std::unique_ptr<Feed> feed(Run &run, const FeedOptions &options) const override;

private:
  Layout start_;
  std::vector<Round> rounds_;
};

std::shared_ptr<Source::Origin> traceOrigin(const Input &input);
std::shared_ptr<Source::Origin> savedOrigin(const Input &input, const Limits &limits);
std::shared_ptr<Source::Origin> shapeOrigin(const Input &input, const OpenOptions &options);

/// The kind that a name's ending stands for, if it leaves no doubt.
std::optional<SourceKind> kindByName(std::string_view name);

} // namespace amb
