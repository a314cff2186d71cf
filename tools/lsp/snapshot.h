// One version of an open document, compiled. It never changes, so threads can share it.
#pragma once

#include "tools/lsp/channel.h"
#include "tools/lsp/imports.h"

namespace amb::lsp {

struct Snapshot {
  std::string uri;
  std::int64_t version = 0;
  Compilation script;
  /// The document among the script's sources. A file of the standard library is not the first.
  FileId file{};
  std::vector<ImportLine> imports;

  const SourceFile &source() const { return script.sources[file]; }
  /// Empty when an editor could not open that file.
  std::string uriOf(FileId other) const;
  /// Null when an editor could not open the span's file.
  Json locationOf(Span span) const;
};

using SharedSnapshot = std::shared_ptr<const Snapshot>;

/// For a failure that has no place in the document: it is shown at the start.
Diagnostic diagnosticOf(const Error &error);

SharedSnapshot takeSnapshot(const std::string &uri, std::int64_t version, const std::string &text,
                            const CompileOptions &options);

} // namespace amb::lsp
