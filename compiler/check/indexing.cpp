// Symbols and references, which are only collected on request.
#include "compiler/check/checker.h"

#include <llvm/ADT/StringRef.h>

namespace amb::checking {
namespace {

/// The `///` lines straight above `line`.
std::string docAbove(const SourceFile &file, std::uint32_t line) {
  std::string doc;
  while (--line > 0) {
    llvm::StringRef text = llvm::StringRef(file.lineText(line)).trim();
    if (!text.consume_front("///"))
      break;
    text.consume_front(" ");
    doc.insert(0, text.str() + (doc.empty() ? "" : "\n"));
  }
  return doc;
}

} // namespace

std::size_t Checker::addSymbol(Symbol::Kind kind, ast::Name name, std::string signature) {
  const SourceFile &file = sources_[name.span.file];
  // A name without a keyword is a parameter or a loop variable, on someone else's line.
  const bool documented = !signature.starts_with(std::string(name.text) + ":");
  index_->symbols.push_back({kind, std::string(name.text), std::move(signature),
                             documented ? docAbove(file, file.position(name.span.begin).line) : "",
                             name.span});
  addReference(name.span, index_->symbols.size() - 1);
  return index_->symbols.size() - 1;
}

void Checker::addReference(Span span, std::size_t symbol) {
  if (index_)
    index_->references.push_back({span, symbol});
}

void Checker::addField(ast::Name use, std::string_view name, Type type, Span definition) {
  index_->symbols.push_back({.kind = Symbol::Kind::Field,
                             .name = std::string(name),
                             .signature = fmt::format("{}: {}", name, nameOf(type)),
                             .definition = definition,
                             .scope = use.span});
  if (use.text == name)
    addReference(use.span, index_->symbols.size() - 1);
}

void Checker::markVisibleSymbols() {
  if (!index_)
    return;
  unit_ = units_.size() - 1;
  llvm::DenseSet<std::uint32_t> inSight;
  for (std::size_t unit = 0; unit < units_.size(); ++unit)
    if (layerOf(unit, {}))
      inSight.insert(std::uint32_t(units_[unit].file.id));
  for (Symbol &symbol : index_->symbols)
    if (const FileId file = symbol.definition.file; inSight.contains(std::uint32_t(file)))
      symbol.visible = file == units_[unit_].file.id || (!symbol.isPrivate && !symbol.scope);
}

} // namespace amb::checking
