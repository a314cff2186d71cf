// The standard library's documentation, read from its built-in sources.
#pragma once

#include "compiler/driver/script.h"

namespace amb {

struct LibraryModule {
  /// `rhombus`, for `import std.rhombus`.
  std::string name;
  std::string_view path, text;

  /// `std.rhombus`; the prelude is never imported, and goes by `prelude`.
  std::string title() const;
  /// The comment at the top of the file, without its slashes.
  std::string summary() const;
};

/// The prelude first, then by name.
std::vector<LibraryModule> libraryModules();

/// An indexed script that imports only this module, and the module's file in it.
std::pair<Compilation, FileId> compileModule(const LibraryModule &module);

struct LibraryEntry {
  Symbol symbol;
  /// The title of the last `// # Title` line above it.
  std::string section;
};

/// What the module offers to scripts, in the order of its source.
std::vector<LibraryEntry> entriesOf(const LibraryModule &module);

/// A doc comment as Markdown: each indented example becomes a code block that opens with `fence`.
std::string docMarkdown(std::string_view doc, std::string_view fence);

} // namespace amb
