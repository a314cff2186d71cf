// A run, kept compactly so that any moment of it can be drawn.
#pragma once

#include "amb/notes.h"
#include "amb/stability.h"
#include "runtime/draw/coding.h"
#include "runtime/draw/geometry.h"
#include "runtime/draw/palette.h"
#include "runtime/engine/conflict.h"

namespace amb::picture {

/// A round is a movement, handovers, or one after the other. The last structure is a step too.
enum class Phase : std::uint8_t { Movement, Handover, End };

struct StepInfo {
  /// For `Phase::End`, the round that would come next.
  std::uint64_t round = 0;
  Phase phase = Phase::Movement;
  /// Indices into `Recording::chains` and `Recording::captions`.
  std::uint32_t chain = 0, caption = 0;
};

/// A pose and the steps that follow it, deflated.
struct Chunk {
  std::size_t firstStep = 0, size = 0;
  std::string bytes;
};

/// The fault in the last step.
struct Witness {
  Conflict conflict;
  /// How far that step gets.
  Fraction time;
};

/// Nodes with a mark of their own. It stays where it is.
struct MarkedPlace {
  /// In ascending order.
  std::vector<Node> nodes;
  /// As in a `Pose`.
  std::uint32_t color = 0, label = 0;
  bool isOutlined = false;
  std::size_t firstStep = 0, endStep = SIZE_MAX;

  bool isShownAt(std::size_t step) const { return step >= firstStep && step < endStep; }
};

/// What kept the run from a valid end: a conflict, or an error in its script.
struct Stoppage {
  struct BlamedLine {
    std::string file;
    std::uint32_t line = 0;
    std::string text, note;
  };

  /// The kind of the conflict, or `error`.
  std::string verdict, message;
  std::vector<BlamedLine> lines;
  /// Whether it comes right after the recorded steps, or in the last of them.
  bool isRecorded = false;
};

struct Recording {
  /// The input's name.
  std::string title;
  std::optional<Stoppage> stoppage;

  /// Where the objects were at the start of the run.
  std::vector<std::vector<Node>> objects, obstacles;
  std::vector<std::string> objectNames, obstacleNames;
  std::vector<MarkedPlace> places;

  /// Entry 0 of each table stands for none. Each label has an entry of its own.
  std::vector<Color> colors{1};
  std::vector<std::string> labels{1}, captions{1};
  std::vector<std::vector<SourceRef>> chains{1};

  /// Empty when the run never got to the rounds that were asked for.
  std::vector<StepInfo> steps;
  std::vector<Chunk> chunks;
  std::size_t numAmoebots = 0;
  /// The rounds of the whole run, a faulty one included.
  std::uint64_t numRounds = 0;
  /// Holds the amoebots at every moment.
  PlaneBox bounds;
  /// The middle of a view that names none; by default the fault, or the middle of all.
  std::optional<Point> focus;
  /// The side of the modules that the steps have tiles for; 0 without tiles.
  std::int32_t tileSide = 0;

  std::optional<Witness> witness;
  /// Empty, or as `StabilityMeter::rounds` and `StabilityMeter::structures` give them.
  std::vector<Bottleneck> local;
  std::vector<std::optional<Bottleneck>> global;
};

PlaneBox boundsOf(const Pose &pose);

/// One step with all that is needed to draw it.
struct Instant {
  StepInfo info;
  /// At the start of the step, with its paints applied.
  Pose pose;
  Step step;
  /// The movers, spread out to one entry for each amoebot.
  std::vector<Ends> shifts;
  std::vector<DirSet> carried;
};

/// Reads the steps of a recording, fastest in ascending order.
class Playback {
public:
  explicit Playback(const Recording &recording) : recording_(recording) {}

  /// Valid until the next call.
  const Instant &frame(std::size_t step);

private:
  void readStep();

  const Recording &recording_;
  Decoder decoder_;
  Instant frame_;
  std::optional<std::size_t> current_;
};

} // namespace amb::picture
