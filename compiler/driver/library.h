// The standard library, which is compiled into the program.
#pragma once

#include "runtime/support/embedded.h"

namespace amb {

/// Every `stdlib/NAME.amb`, the prelude included.
std::span<const EmbeddedFile> libraryFiles();
/// The same files in the same order, as `pack` gives their syntax trees.
std::span<const EmbeddedFile> packedLibraryFiles();

} // namespace amb
