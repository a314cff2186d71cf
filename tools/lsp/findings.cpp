#include "tools/lsp/findings.h"

#include "tools/lsp/locations.h"

#include <llvm/ADT/StringRef.h>
#include <nlohmann/json.hpp>

namespace amb::lsp {
namespace {

enum Severity { kError = 1, kWarning = 2, kInformation = 3 };

/// Where the document shows a finding. One in another file goes to the call or the import that
/// leads there.
Span shownSpan(const Snapshot &snapshot, const Diagnostic &diagnostic) {
  if (diagnostic.span.file == snapshot.file)
    return diagnostic.span;
  for (const Note &note : diagnostic.notes)
    if (note.span.file == snapshot.file)
      return note.span;
  for (const ImportLine &line : snapshot.imports)
    if (line.file == diagnostic.span.file)
      return line.span;
  return snapshot.imports.empty() ? Span{snapshot.file} : snapshot.imports.front().span;
}

std::string messageOf(const Snapshot &snapshot, const Diagnostic &diagnostic) {
  std::string message = diagnostic.message;
  if (diagnostic.span.file != snapshot.file)
    message = snapshot.script.sources.place(diagnostic.span) + ": " + message;
  if (!diagnostic.detail.empty())
    message += '\n' + llvm::StringRef(diagnostic.detail).rtrim().str();
  if (!diagnostic.help.empty())
    message += "\nhelp: " + diagnostic.help;
  return message;
}

Json describe(const Snapshot &snapshot, const Diagnostic &diagnostic) {
  std::vector<Note> notes = diagnostic.notes;
  if (diagnostic.span.file != snapshot.file)
    notes.insert(notes.begin(), {diagnostic.span, diagnostic.message});
  Json related = Json::array();
  for (const Note &note : notes)
    if (const Json location = snapshot.locationOf(note.span); !location.is_null())
      related.push_back(Json{{"location", location}, {"message", note.message}});
  return Json{{"range", rangeOf(snapshot.script.sources, shownSpan(snapshot, diagnostic))},
              {"severity", int(diagnostic.name == "cancelled" ? kInformation
                               : diagnostic.isWarning         ? kWarning
                                                              : kError)},
              {"code", diagnostic.name.text()},
              {"source", "amb"},
              {"message", messageOf(snapshot, diagnostic)},
              {"relatedInformation", std::move(related)}};
}

/// The edits by file; empty when there are none, or when one would change the library.
Json changesOf(const Snapshot &snapshot, const Diagnostic &diagnostic) {
  const Sources &sources = snapshot.script.sources;
  Json changes;
  for (const Edit &edit : diagnostic.fix) {
    const std::string uri =
        sources[edit.span.file].isLibrary() ? "" : snapshot.uriOf(edit.span.file);
    if (uri.empty())
      return {};
    changes[uri].push_back(Json{{"range", rangeOf(sources, edit.span)}, {"newText", edit.text}});
  }
  return changes;
}

} // namespace

void sendFindings(Channel &channel, const Findings &findings) {
  Json diagnostics = Json::array();
  for (const Diagnostic &diagnostic : findings.diagnostics)
    diagnostics.push_back(describe(*findings.snapshot, diagnostic));
  channel.notify("textDocument/publishDiagnostics", Json{{"uri", findings.snapshot->uri},
                                                         {"version", findings.snapshot->version},
                                                         {"diagnostics", std::move(diagnostics)}});
}

Json quickFixes(const Findings &findings, const Json &range) {
  Json actions = Json::array();
  for (const Diagnostic &diagnostic : findings.diagnostics) {
    const Snapshot &snapshot = *findings.snapshot;
    const Span span = shownSpan(snapshot, diagnostic);
    if (range.at("end").at("line").get<std::int64_t>() <
            snapshot.source().position(span.begin).line - 1 ||
        range.at("start").at("line").get<std::int64_t>() >
            snapshot.source().position(span.end).line - 1)
      continue;
    if (Json changes = changesOf(snapshot, diagnostic); !changes.empty())
      actions.push_back(Json{{"title", diagnostic.help},
                             {"kind", "quickfix"},
                             {"isPreferred", true},
                             {"diagnostics", Json::array({describe(snapshot, diagnostic)})},
                             {"edit", Json{{"changes", std::move(changes)}}}});
  }
  return actions;
}

} // namespace amb::lsp
