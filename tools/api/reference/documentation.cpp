#include "amb/reference.h"
#include "compiler/syntax/tokens.h"
#include "runtime/support/words/words.h"
#include "tools/api/io/files.h"
#include "tools/api/reference/errors.h"
#include "tools/api/reference/library.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb {
namespace {

std::string indented(llvm::StringRef text) {
  std::string result;
  if (!text.empty())
    for (const llvm::StringRef line : llvm::split(text, '\n'))
      result += (line.empty() ? "" : "  ") + line.str() + '\n';
  return result;
}

std::vector<std::string> namesIn(const LibraryModule &module) {
  std::vector<std::string> names;
  for (const LibraryEntry &entry : entriesOf(module))
    if (!llvm::is_contained(names, entry.symbol.name))
      names.push_back(entry.symbol.name);
  return names;
}

std::string overview() {
  std::string text;
  for (const LibraryModule &module : libraryModules())
    if (const std::vector<std::string> names = namesIn(module); !names.empty())
      text += fmt::format("{}\n  {}\n", module.title(), wrap(llvm::join(names, " "), 2));
  return text + "`amb doc NAME` describes a module or one of its names.\n";
}

std::string describe(const LibraryModule &module) {
  std::string text = module.title() + '\n' + indented(module.summary()) + '\n';
  for (const LibraryEntry &entry : entriesOf(module))
    text += entry.symbol.signature + '\n';
  return text;
}

/// Everything that `name`, `module.name` or `std.module.name` can mean.
std::vector<std::string> lookUp(llvm::StringRef typed) {
  llvm::StringRef name = typed;
  const bool qualified = name.consume_front("std.");
  std::vector<std::string> found;
  for (const LibraryModule &module : libraryModules())
    for (const LibraryEntry &entry : entriesOf(module)) {
      const Symbol &symbol = entry.symbol;
      if ((!qualified && name == symbol.name) || name == module.name + '.' + symbol.name)
        found.push_back(
            fmt::format("{}: {}\n{}", module.title(), symbol.signature, indented(symbol.doc)));
    }
  for (const LibraryModule &module : libraryModules())
    if (name == module.name)
      found.push_back(describe(module));
  return found;
}

Error unknownName(const std::string &name) {
  std::vector<std::string> known;
  for (const LibraryModule &module : libraryModules()) {
    known.push_back(module.title());
    llvm::append_range(known, namesIn(module));
  }
  return {"usage", fmt::format("the library has nothing called `{}`", name), "",
          llvm::is_contained(statementKeywords(), name)
              ? "it is a keyword, which docs/language.md describes"
              : didYouMean(name, known, "`amb doc` lists all names")};
}

} // namespace

std::string_view version() { return AMB_VERSION; }

std::string documentation(const std::optional<std::string> &name) {
  const std::vector<std::string> found = name ? lookUp(*name) : std::vector{overview()};
  if (found.empty())
    throw unknownName(*name);
  return llvm::join(found, "\n");
}

std::string documentFile(const Input &script, const LoadOptions &options) {
  const auto read = [&](const Input &file) {
    return readAll(file, options.limits, &Limits::sourceBytes);
  };
  Compilation compiled = compile(script.name, read(script),
                                 {.readFile = read,
                                  .limits = options.limits,
                                  .index = true,
                                  .importFolders = options.importFolders});
  for (const Diagnostic &error : compiled.diagnostics)
    throw Error(error.name, error.message, compiled.sources.place(error.span), error.help);
  const LibraryModule file{.text = compiled.sources[FileId{}].text()};
  std::string text = script.name + '\n' + indented(file.summary());
  std::ranges::stable_sort(compiled.symbols, {},
                           [](const Symbol &each) { return each.definition.begin; });
  for (const Symbol &symbol : compiled.symbols)
    if (symbol.definition.file == FileId{} && !symbol.scope && !symbol.isPrivate)
      text += '\n' + symbol.signature + '\n' + indented(symbol.doc);
  return text;
}

std::string explain(const std::optional<std::string> &name) {
  const std::string wanted = llvm::StringRef(name.value_or("")).trim("[]").lower();
  std::vector<std::string> names;
  for (const Explanation &explanation : explanations()) {
    if (explanation.name == wanted)
      return wanted + "\n\n" + explanation.text;
    names.push_back(explanation.name);
  }
  if (name)
    throw Error("usage", fmt::format("there is no error `{}`", wanted), {},
                didYouMean(wanted, names, "`amb explain` lists the errors"));
  std::ranges::sort(names);
  return llvm::join(names, "\n") + '\n';
}

} // namespace amb
