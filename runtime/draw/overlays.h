// The parts of a scene that explain it: tiles' corners, arrows, and the witness of a fault.
#pragma once

#include "runtime/draw/draw.h"
#include "runtime/draw/sites.h"

namespace amb::picture {

/// The polygon of a tile at time `t`, a little larger than its nodes.
std::vector<Point> cornersOf(const ModuleTile &tile, double t);

/// For time 0: a tip on each expanding amoebot, which shows its direction.
void drawExpansionTips(Scene &scene, const Instant &frame, const Look &look);
/// For time 0: an arrow for each of the largest parts that ride along, from `leastNodes` nodes on.
void drawArrows(Scene &scene, const Instant &frame, const Sites &sites, const Look &look,
                std::size_t leastNodes);

/// The points that one label is about.
class Labelled {
public:
  void add(Point point, bool isColored);
  /// In their middle, or above them if it would hide all of their colour.
  Text textFor(const std::string &text, const Look &look) const;

private:
  Point sum_;
  double count_ = 0;
  PlaneBox box_;
  bool isColored_ = false;
};

/// Adds `layer` above a white rim, which sets it off from what it crosses.
void addWithRim(Scene &scene, Layer layer, double rim);

/// A witness in the plane, at the moment of its fault.
struct WitnessShapes {
  /// Highlighted from below.
  std::vector<Point> nodes;
  std::vector<Line> edges;
  /// Drawn on top: released bonds, crossed out; rings; the gap that a cycle leaves.
  std::vector<Line> cutBonds, gaps;
  std::vector<Point> spots;

  /// The place to look at.
  Point focus() const;
};

WitnessShapes shapesOf(const Witness &witness);
void drawHighlight(Scene &scene, const Witness &witness, const Look &look);
void drawWitness(Scene &scene, const Witness &witness, const Look &look);

} // namespace amb::picture
