#include "tools/api/reference/library.h"

#include "compiler/driver/library.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

namespace amb {
namespace {

constexpr std::string_view kPrelude = "prelude";

std::string sectionAbove(llvm::StringRef text, std::size_t offset) {
  constexpr llvm::StringRef kMark = "\n// # ";
  const std::size_t mark = text.take_front(offset).rfind(kMark);
  return mark == llvm::StringRef::npos ? ""
                                       : text.substr(mark + kMark.size()).split('\n').first.str();
}

} // namespace

std::string LibraryModule::title() const { return name == kPrelude ? name : "std." + name; }

std::string LibraryModule::summary() const {
  std::string summary;
  for (llvm::StringRef line : llvm::split(text, '\n')) {
    if (line.startswith("///") || !line.consume_front("//"))
      break;
    line.consume_front(" ");
    summary += line.str() + '\n';
  }
  return llvm::StringRef(summary).rtrim().str();
}

std::vector<LibraryModule> libraryModules() {
  std::vector<LibraryModule> modules;
  for (const EmbeddedFile &file : libraryFiles()) {
    std::string name = llvm::StringRef(file.path).split('/').second.rsplit('.').first.str();
    std::ranges::replace(name, '/', '.');
    modules.push_back({name, file.path, file.text});
  }
  std::ranges::sort(modules, {}, [](const LibraryModule &module) {
    return std::pair(module.name != kPrelude, module.name);
  });
  return modules;
}

std::pair<Compilation, FileId> compileModule(const LibraryModule &module) {
  const std::string source = module.name == kPrelude ? "" : "import " + module.title();
  Compilation script = compile("import.amb", source, {.index = true});
  for (std::size_t file = 0; file < script.sources.size(); ++file)
    if (script.sources[FileId(file)].path() == module.path)
      return {std::move(script), FileId(file)};
  throw std::logic_error("cannot import " + module.title());
}

std::vector<LibraryEntry> entriesOf(const LibraryModule &module) {
  const auto [script, file] = compileModule(module);
  std::vector<LibraryEntry> entries;
  for (const Symbol &symbol : script.symbols)
    if (symbol.definition.file == file && symbol.visible)
      entries.push_back({symbol, sectionAbove(module.text, symbol.definition.begin)});
  std::ranges::sort(entries, {},
                    [](const LibraryEntry &entry) { return entry.symbol.definition.begin; });
  return entries;
}

std::string docMarkdown(std::string_view doc, std::string_view fence) {
  std::string text;
  bool inExample = false, afterBlank = false;
  for (llvm::StringRef line : llvm::split(doc, '\n')) {
    if (line.empty()) {
      afterBlank = true;
      continue;
    }
    const bool isExample = line.consume_front("    ");
    if (isExample != inExample)
      text += isExample ? '\n' + std::string(fence) + '\n' : "```\n\n";
    else if (afterBlank)
      text += '\n';
    text += line.str() + '\n';
    inExample = isExample;
    afterBlank = false;
  }
  return llvm::StringRef(text).ltrim().str() + (inExample ? "```\n" : "");
}

} // namespace amb
