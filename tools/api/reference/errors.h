// The explanations of errors, read from the built-in copy of docs/errors.md.
#pragma once

#include <string>
#include <vector>

namespace amb {

struct Explanation {
  std::string name;
  /// For a terminal: code blocks are indented, and links are spelt out.
  std::string text;
};

/// One for each `## name` section, in the page's order.
std::vector<Explanation> explanations();

} // namespace amb
