#include "compiler/driver/loader.h"
#include "compiler/lower/program.h"

#include <algorithm>

namespace amb {

Compilation compile(const std::string &path, std::string_view bytes,
                    const CompileOptions &options) {
  Compilation script;
  const Loaded loaded = load(path, bytes, options, script);
  if (!loaded.units.empty()) {
    Index index;
    const ir::Program checked = check(script.sources, loaded.units, loaded.builtinNames,
                                      script.diagnostics, options.index ? &index : nullptr);
    script.symbols = std::move(index.symbols);
    script.references = std::move(index.references);
    if (script.diagnostics.empty())
      script.program = std::make_shared<Program>(lower(checked));
  }
  std::ranges::stable_sort(script.diagnostics, {}, [](const Diagnostic &diagnostic) {
    return std::pair(diagnostic.span.file, diagnostic.span.begin);
  });
  if (script.diagnostics.size() > kMaxErrors) {
    script.diagnostics.resize(kMaxErrors);
    script.diagnostics.back().detail += "further errors are not shown\n";
  }
  return script;
}

} // namespace amb
