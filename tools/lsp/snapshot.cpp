#include "tools/lsp/snapshot.h"

#include "runtime/support/text.h"
#include "tools/api/reference/library.h"
#include "tools/lsp/library_files.h"
#include "tools/lsp/locations.h"

#include <nlohmann/json.hpp>

namespace amb::lsp {

std::string Snapshot::uriOf(FileId other) const {
  if (other == file)
    return uri;
  const SourceFile &source = script.sources[other];
  const std::string path = source.isLibrary() ? libraryFile(source) : source.path();
  return path.starts_with('/') ? lsp::uriOf(path) : "";
}

Json Snapshot::locationOf(Span span) const {
  const std::string target = uriOf(span.file);
  if (target.empty())
    return nullptr;
  return Json{{"uri", target}, {"range", rangeOf(script.sources, span)}};
}

Diagnostic diagnosticOf(const Error &error) {
  return {.name = error.name, .message = error.what(), .help = error.help};
}

SharedSnapshot takeSnapshot(const std::string &uri, std::int64_t version, const std::string &text,
                            const CompileOptions &options) {
  auto snapshot = std::make_shared<Snapshot>(Snapshot{uri, version});
  const std::string path = pathOf(uri);
  // A file of the library may use what only the library can, so it is compiled as an import.
  for (const LibraryModule &module : libraryModules())
    if (path.ends_with(module.path) && text == module.text) {
      std::tie(snapshot->script, snapshot->file) = compileModule(module);
      snapshot->imports = importsOf(snapshot->script, snapshot->file, {});
      return snapshot;
    }
  try {
    snapshot->script = compile(path, text, options);
    snapshot->imports = importsOf(snapshot->script, snapshot->file, options.importFolders);
  } catch (const Error &error) {
    snapshot->script.sources.add({path, decodeText(text), false});
    snapshot->script.diagnostics = {diagnosticOf(error)};
  }
  return snapshot;
}

} // namespace amb::lsp
