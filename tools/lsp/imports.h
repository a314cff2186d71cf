// The `import` statements of a document, also of one that does not compile.
#pragma once

#include "compiler/driver/script.h"

namespace amb::lsp {

struct ImportLine {
  Span span;
  /// What stands before the dot of its names: its alias, or the stem of its file.
  std::string qualifier;
  FileId file{};
};

/// Those whose file was read.
std::vector<ImportLine> importsOf(const Compilation &script, FileId importer,
                                  const std::vector<std::string> &importFolders);

} // namespace amb::lsp
