#include "tools/lsp/workspace.h"

#include "tools/api/io/files.h"
#include "tools/lsp/locations.h"

namespace amb::lsp {
namespace {

bool mayImport(const Compilation &script, const std::string &path) {
  for (std::size_t file = 1; file < script.sources.size(); ++file)
    if (isSamePath(script.sources[FileId(file)].path(), path))
      return true;
  return !script.diagnostics.empty();
}

} // namespace

void Workspace::update(const std::string &uri, std::int64_t version, std::string_view text) {
  Document &document = documents_[uri];
  document.version = version;
  // The compiler would drop a byte-order mark, which the editor counts as a column.
  constexpr std::string_view kMark = "\uFEFF";
  document.text = text.starts_with(kMark) ? " " + std::string(text.substr(kMark.size())) : text;
  if (!document.runner)
    document.runner = std::make_unique<Runner>(channel_, settings_);
  document.changed = true;
  touchUsersOf(uri);
}

void Workspace::close(const std::string &uri) {
  auto closed = documents_.extract(uri);
  if (!closed)
    return;
  std::erase_if(stopping_, [](const auto &runner) { return runner->hasEnded(); });
  stopping_.emplace_back(std::move(closed.mapped().runner))->stop();
  sendFindings(channel_, {std::make_shared<Snapshot>(Snapshot{uri, closed.mapped().version})});
  touchUsersOf(uri);
}

void Workspace::touchUsersOf(const std::string &uri) {
  for (auto &[other, document] : documents_)
    if (other != uri && document.current && mayImport(document.current->script, pathOf(uri)))
      document.changed = true;
}

const Document &Workspace::at(const std::string &uri) const {
  const auto found = documents_.find(uri);
  if (found == documents_.end())
    throw Refusal(Refusal::InvalidParams, uri + " is not open");
  return found->second;
}

CompileOptions Workspace::compileOptions() const {
  return {.readFile = [this](const std::string &path) { return read(path); },
          .limits = settings_.limits,
          .index = true,
          .readShape =
              [limits = settings_.limits](const std::string &path) {
                return readAll(path, limits, &Limits::shapeBytes);
              },
          .importFolders = settings_.importFolders};
}

void Workspace::checkChanged() {
  for (auto &[uri, document] : documents_) {
    if (!document.changed)
      continue;
    document.current = takeSnapshot(uri, document.version, document.text, compileOptions());
    document.runner->submit(document.current);
    document.changed = false;
  }
}

std::string Workspace::read(const std::string &path) const {
  for (const auto &[uri, document] : documents_)
    if (isSamePath(pathOf(uri), path))
      return document.text;
  return readAll(path, settings_.limits, &Limits::sourceBytes);
}

} // namespace amb::lsp
