// The one kind of input: a structure, and the rounds that follow it.
#pragma once

#include "amb/definition.h"
#include "amb/files.h"
#include "amb/limits.h"
#include "amb/report.h"
#include "amb/shape_options.h"

namespace amb {

enum class SourceKind : std::uint8_t {
  Script,
  Trace,
  /// A run or a start file of AmoebotSim.
  Saved,
  /// A picture, a list of coordinates or another shape file. It has no round, and an amoebot on
  /// each cell.
  Shape,
  /// Rounds that a planner, a search or the caller made.
  Made
};

struct OpenOptions {
  /// For a script; any other kind refuses them.
  Definitions definitions;
  /// What the input holds, if neither its name nor its first bytes say.
  SourceKind otherwise = SourceKind::Script;
  Limits limits;
  ShapeOptions shape;
  /// Where a script's imports are looked for, after its own folder.
  std::vector<std::string> importFolders;
};

/// A script with its parameters, a trace, a saved run, a shape or a plan. It holds no run: each
/// call that takes it plays it anew, and several threads may do so at once. Copies are cheap. A
/// call that wants only a structure takes a source's start.
class Source {
public:
  /// An error in a script is not thrown; it is the failure of each run.
  static Source open(const Input &input, const OpenOptions &options = {});
  Source(Layout start, std::vector<Round> rounds = {}, std::string name = "structure");

  SourceKind kind() const;
  const std::string &name() const;
  /// The paths of the files that it has read so far.
  std::vector<std::string> files() const;
  /// Set where it is known before the rounds are played.
  std::optional<std::uint64_t> numRounds() const;
  const std::vector<Fact> &facts() const;
  const std::vector<std::string> &remarks() const;
  /// What the reader of a shape file left out or chose, as lines of the form `file: note: …`.
  std::vector<std::string> notes() const;

  /// For the library's own use.
  class Origin;
  explicit Source(std::shared_ptr<const Origin> origin) : origin_(std::move(origin)) {}
  const Origin &origin() const { return *origin_; }

private:
  std::shared_ptr<const Origin> origin_;
};

/// The first and the last structure. Each throws an `Error` if the source fails before it is there.
Layout startOf(const Source &source, const Limits &limits = {});
Layout endOf(const Source &source, const Limits &limits = {});
/// The structure that a source stands for as a target: that of a world which has one, or else the
/// start.
Layout targetOf(const Source &source, const Limits &limits = {});

} // namespace amb
