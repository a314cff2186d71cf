// What a run says about itself beyond its actions. No verdict depends on it.
#pragma once

#include "amb/definition.h"
#include "amb/round.h"

#include <string>

namespace amb {

/// A line of a script.
struct SourceRef {
  std::string file;
  std::uint32_t line = 0;
  /// The move or test that the line is in; empty at the top of a script.
  std::string within;
  /// The line itself, without its indentation.
  std::string text;
};

/// The lattice of the run's meta-modules, for an overview that draws them as tiles.
struct Tiling {
  /// The module's name in the script, such as `Rhombus` or `Hexagon`.
  std::string module;
  std::int32_t side = 0;
  /// The frame of one module.
  Node origin;
  Dir xAxis = Dir::E, yAxis = Dir::NE;
};

/// A colour or a label for some amoebots, which holds until a later mark replaces it.
struct Mark {
  std::vector<AmoebotId> amoebots;
  /// `#rrggbb`; the empty string restores the default.
  std::optional<std::string> color;
  /// Drawn once, at the middle of these amoebots; the empty string removes their labels.
  std::optional<std::string> label;
  /// Objects take colours and labels as amoebots do.
  std::vector<ObjectId> objects = {};
  /// A place on the grid, which stays where it is. A later mark on the same nodes replaces it.
  std::vector<Node> nodes = {};
  /// Whether a line is drawn around `nodes`.
  bool outline = false;
  /// The amoebots are this one module from here on, whatever `StartNotes::tiling` says.
  std::optional<Tiling> tile = {};
};

struct StartNotes {
  /// One for each object, or none at all.
  std::vector<std::string> objectNames;
  std::vector<Mark> marks;
  std::optional<Tiling> tiling;
  /// One for each obstacle, or none at all.
  std::vector<std::string> obstacleNames = {};
  std::vector<Definition> parameters = {};
};

struct RoundNotes {
  /// The chain of calls, from the user's own line down to the `round` statement.
  std::vector<SourceRef> source;
  std::string label;
  /// Marks that take effect when this round starts.
  std::vector<Mark> marks;
};

} // namespace amb
