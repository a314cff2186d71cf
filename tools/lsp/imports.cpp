#include "tools/lsp/imports.h"

#include "compiler/driver/loader.h"
#include "compiler/syntax/tokens.h"
#include "tools/lsp/locations.h"

#include <llvm/Support/Path.h>

#include <algorithm>

namespace amb::lsp {
namespace {

std::optional<FileId> importedFile(const Sources &sources, const std::string &name, FileId importer,
                                   const std::vector<std::string> &importFolders) {
  std::vector<std::string> paths{importedPath(name, sources[importer].path())};
  for (const std::string &folder : importFolders)
    paths.push_back(importedPath(name, folder + "/file"));
  for (const std::string &path : paths)
    for (std::size_t file = 0; file < sources.size(); ++file)
      if (isSamePath(sources[FileId(file)].path(), path))
        return FileId(file);
  return std::nullopt;
}

} // namespace

std::vector<ImportLine> importsOf(const Compilation &script, FileId importer,
                                  const std::vector<std::string> &importFolders) {
  const Sources &sources = script.sources;
  const std::vector<Token> tokens =
      tokenize(sources, {importer, 0, std::uint32_t(sources[importer].text().size())});
  const auto endsLine = [](const Token &token) {
    return token.kind == TokenKind::Newline || token.kind == TokenKind::Comment;
  };
  std::vector<ImportLine> lines;
  for (auto first = tokens.begin(); first != tokens.end(); ++first) {
    if (first->text != "import" || (first != tokens.begin() && !endsLine(first[-1])))
      continue;
    const auto end = std::find_if(first, tokens.end(), endsLine);
    const bool hasAlias = end - first > 3 && end[-2].text == "as";
    std::string name;
    for (const Token &token : std::span(first + 1, hasAlias ? end - 2 : end))
      name += token.text;
    if (const std::optional<FileId> file = importedFile(sources, name, importer, importFolders))
      lines.push_back({{importer, first->span.begin, end[-1].span.end},
                       hasAlias ? std::string(end[-1].text)
                                : llvm::sys::path::stem(sources[*file].path()).str(),
                       *file});
  }
  return lines;
}

} // namespace amb::lsp
