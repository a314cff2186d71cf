#include "compiler/driver/loader.h"
#include "compiler/format/format.h"
#include "compiler/lower/program.h"

#include <llvm/ADT/StringMap.h>

#include <algorithm>

namespace amb {
namespace {

/// Formats the lines that lead to a round, so that a run needs no lexer.
void addQuotes(Program &program, const Sources &sources) {
  llvm::StringMap<std::string> formatted;
  for (std::size_t address = 0; address < program.code.size(); ++address) {
    const auto [op, a, b, c] = program.code[address];
    const Span span = program.spans[address];
    const SourceFile &file = sources[span.file];
    const bool leads = op == Op::Drain ||
                       (op == Op::Builtin && Builtin(b) == Builtin::BeginRound) ||
                       (op == Op::Call && program.tree.functions[b].effects.has(Effect::Plays));
    if (!leads || file.isLibrary())
      continue;
    const std::uint32_t line = file.lineOf(span.begin);
    const auto [quote, isNewLine] = program.quotes.try_emplace({span.file, line});
    if (!isNewLine)
      continue;
    const auto [known, isNewText] = formatted.try_emplace(file.lineText(line));
    if (isNewText)
      known->second = abridged(formatLine(sources, span.file, line), kQuotedBytes);
    quote->second = known->second;
  }
}

} // namespace

Compilation compile(const std::string &path, std::string_view bytes,
                    const CompileOptions &options) {
  Compilation script{.readShape = options.readShape};
  const std::vector<Unit> units = load(path, bytes, options, script);
  if (!units.empty()) {
    Index index;
    ir::Program checked =
        check(script.sources, units,
              {script.diagnostics, script.warnings, options.index ? &index : nullptr});
    script.symbols = std::move(index.symbols);
    script.references = std::move(index.references);
    if (script.diagnostics.empty()) {
      script.tree = std::make_shared<ir::Program>(std::move(checked));
      const auto program = std::make_shared<Program>(*script.tree);
      addQuotes(*program, script.sources);
      script.program = program;
    }
  }
  for (Diagnostics *found : {&script.diagnostics, &script.warnings})
    std::ranges::stable_sort(*found, {}, [](const Diagnostic &diagnostic) {
      return std::pair(diagnostic.span.file, diagnostic.span.begin);
    });
  if (script.diagnostics.size() > kMaxErrors) {
    script.diagnostics.resize(kMaxErrors);
    script.diagnostics.back().detail += "further errors are not shown\n";
  }
  return script;
}

} // namespace amb
