#include "tools/lsp/names.h"

#include "tools/api/reference/library.h"
#include "tools/lsp/locations.h"

#include <nlohmann/json.hpp>

namespace amb::lsp {
namespace {

const Reference *referenceAt(const Snapshot &snapshot, std::uint32_t cursor) {
  for (const Reference &reference : snapshot.script.references)
    if (const Span span = reference.span;
        span.file == snapshot.file && span.begin <= cursor && cursor <= span.end)
      return &reference;
  return nullptr;
}

/// The start of the file that the cursor's line imports.
std::optional<Span> importAt(const Snapshot &snapshot, std::uint32_t cursor) {
  for (const ImportLine &line : snapshot.imports)
    if (line.span.begin <= cursor && cursor <= line.span.end)
      return Span{line.file};
  return std::nullopt;
}

} // namespace

Json documentation(const Symbol &symbol) {
  return Json{
      {"kind", "markdown"},
      {"value", "```amb\n" + symbol.signature + "\n```\n" + docMarkdown(symbol.doc, "```amb")}};
}

Json hover(const Snapshot &snapshot, std::uint32_t cursor) {
  const Reference *reference = referenceAt(snapshot, cursor);
  if (!reference)
    return nullptr;
  return Json{{"contents", documentation(snapshot.script.symbols[reference->symbol])},
              {"range", rangeOf(snapshot.script.sources, reference->span)}};
}

Json definition(const Snapshot &snapshot, std::uint32_t cursor) {
  if (const Reference *reference = referenceAt(snapshot, cursor)) {
    const Span span = snapshot.script.symbols[reference->symbol].definition;
    return span == Span{} ? Json() : snapshot.locationOf(span);
  }
  const std::optional<Span> imported = importAt(snapshot, cursor);
  return imported ? snapshot.locationOf(*imported) : Json();
}

} // namespace amb::lsp
