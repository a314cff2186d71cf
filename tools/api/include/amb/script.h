// A script, read and checked once, to be run with any values of its parameters.
#pragma once

#include "amb/source.h"

namespace amb {

struct LoadOptions {
  Limits limits;
  /// Where an import is looked for, in this order, when it is not beside the importing file.
  std::vector<std::string> importFolders;
};

/// Copies are cheap, and several threads may run one script at once.
class Script {
public:
  /// Reads the script and its imports, and checks syntax, names and types.
  static Script load(const Input &input, const LoadOptions &options = {});

  const std::string &name() const;
  /// What that check found. Each run of the script then fails with it.
  const std::optional<Failure> &failure() const;
  /// What that check doubts. Each report of a run has these too.
  const std::vector<Problem> &warnings() const;
  /// The names of its `measure` statements outside of tests, each once.
  const std::vector<std::string> &measureNames() const;
  /// The rounds that it plays with these parameters.
  Source with(Definitions definitions = {}) const;

  /// For the library's own use.
  struct State;
  explicit Script(std::shared_ptr<const State> state = {}) : state_(std::move(state)) {}
  const State &state() const { return *state_; }

private:
  std::shared_ptr<const State> state_;
};

struct Formatted {
  /// The bytes of the file in the one style; empty after a syntax error.
  std::string bytes;
  bool changed = false;
  std::optional<Failure> failure;
};

Formatted format(const Input &script, const Limits &limits = {});

/// Writes a small script with a test to `folder`, and returns its path. It replaces no file.
std::string writeStarter(const std::string &folder);

} // namespace amb
