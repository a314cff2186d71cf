#include "tools/api/reference/library.h"
#include "tools/dev/manual/pages.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb::manual {
namespace {

/// The examples are run from the library's sources, where they have their import.
constexpr std::string_view kFence = "```amb fragment";

std::string oneLine(llvm::StringRef signature) {
  llvm::SmallVector<llvm::StringRef> words;
  llvm::SplitString(signature, words);
  return llvm::join(words, " ");
}

std::string chapter(const LibraryModule &module, const std::vector<LibraryEntry> &entries) {
  std::string text =
      fmt::format("\n## {}\n\n{}", module.title(), docMarkdown(module.summary(), kFence));
  std::string section;
  for (const LibraryEntry &entry : entries) {
    if (entry.section != section)
      text += fmt::format("\n### {}\n", section = entry.section);
    text += fmt::format("\n**`{}`**\n", oneLine(entry.symbol.signature));
    if (!entry.symbol.doc.empty())
      text += '\n' + docMarkdown(entry.symbol.doc, kFence);
  }
  return text;
}

} // namespace

std::string libraryPage() {
  std::string contents, chapters;
  for (const LibraryModule &module : libraryModules()) {
    const std::vector<LibraryEntry> entries = entriesOf(module);
    if (entries.empty())
      continue;
    std::string anchor = module.title();
    std::erase(anchor, '.');
    contents += fmt::format("- [{}](#{})\n", module.title(), anchor);
    chapters += chapter(module, entries);
  }
  return "<!-- Written by tools/scripts/docs from the doc comments in stdlib. -->\n"
         "# The standard library\n\n"
         "Every script has the prelude. The other modules need an import, such as `import "
         "std.rhombus`,\nwhich the examples leave out. `amb doc NAME` prints an entry.\n\n" +
         contents + chapters;
}

} // namespace amb::manual
