// The standard library is built into the program, but an editor can only open files.
#pragma once

#include "compiler/source/source.h"

namespace amb::lsp {

/// The path of a file with the text of `source`: the installed one, or else a read-only copy in
/// the user's cache folder. Empty when there is none and none can be written.
std::string libraryFile(const SourceFile &source);

} // namespace amb::lsp
