// Random structures, and the stability measures straight from their definitions.
#pragma once

#include "amb/stability.h"
#include "runtime/stability/shape.h"

#include <random>

namespace amb::test {

/// A structure of contracted amoebots, and the bonds that a round releases.
struct Sample {
  Layout layout;
  std::vector<Bond> releases;
};

/// A connected structure, anything from compact to full of holes and thin arms.
Layout randomLayout(std::mt19937 &random, int numAmoebots, int numObjects);
/// Some bonds whose release leaves the structure connected.
std::vector<Bond> randomReleases(std::mt19937 &random, const Layout &layout);
/// A rhombus of contracted amoebots.
Layout block(int width, int height);
bool hasHole(const Layout &layout);

/// The ratios of one set of nodes.
Fraction localRatio(const Sample &sample, const std::vector<Node> &nodes);
Fraction expansionRatio(const Layout &layout, const std::vector<Node> &nodes);

/// The minimum over all sets, for up to some 20 vertices.
Fraction bruteLocal(const Sample &sample);
Fraction bruteExpansion(const Layout &layout);

/// The same minima by the plain methods, with no shortcut, for a few hundred nodes.
Fraction plainLocal(const stability::Shape &shape);
Fraction plainExpansion(const stability::Shape &shape);

} // namespace amb::test
