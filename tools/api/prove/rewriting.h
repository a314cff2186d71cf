// Scripts that are made from the checked tree of another, for the prover and the engine alike.
#pragma once

#include "amb/script.h"
#include "compiler/check/ir.h"

#include <map>

namespace amb::proving {

/// The script that `change` makes of a copy of the tree.
Script rewritten(const Script &script, const std::function<void(ir::Program &)> &change);

/// Without each `expect` and `always`, but for what their conditions play.
Script withoutExpectations(const Script &script);

/// The text of the script and of its own imports by their paths, and the script that they make.
std::map<std::string, std::string> filesOf(const Script &script, const Limits &limits);
Script scriptOf(const std::string &name, const std::map<std::string, std::string> &files,
                const Limits &limits);

} // namespace amb::proving
