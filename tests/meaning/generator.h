// Seeded scripts that move arms, each saying it in another way.
#pragma once

#include "tests/meaning/reference.h"

#include <map>
#include <string>

namespace amb::test {

struct Sample {
  std::string script;
  Node hub;
  std::vector<Arm> arms;
  /// The rounds of the arms, and whether the script then undoes them all.
  std::size_t numRounds = 0;
  bool isUndone = false;
};

/// Adds to `uses` how often the script has each way of saying things.
Sample generate(unsigned seed, std::map<std::string, int> &uses);

} // namespace amb::test
