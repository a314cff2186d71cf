#include "tools/api/kind.h"

#include "runtime/formats/shapes/shape_file.h"
#include "runtime/support/text.h"
#include "tools/api/io/files.h"
#include "tools/api/origin.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

namespace amb {
namespace {

constexpr std::size_t kHeadBytes = 1 << 16;

/// Whether a line opens a block or defines something. A script that does anything has such a line.
bool isCode(llvm::StringRef line) {
  line = line.substr(0, line.find("//")).trim();
  if (line.startswith("#") || line.startswith("%"))
    return false;
  const auto [word, rest] = llvm::getToken(line);
  const bool defines = word == "param" || word == "let" || word == "var" || word == "fn";
  return line.contains('{') || word == "import" || (defines && rest.contains('='));
}

std::optional<SourceKind> kindOfObject(llvm::StringRef head) {
  if (head.contains("\"amb-trace\""))
    return SourceKind::Trace;
  if (head.contains("\"particles\"") || head.contains("\"selectedAlgorithm\""))
    return SourceKind::Saved;
  const auto [first, rest] = head.split('\n');
  if (first.rtrim().endswith("}") && rest.ltrim().startswith("{"))
    return SourceKind::Trace;
  return std::nullopt;
}

/// The fields of a header may come in any order, so the one that tells may follow a long list.
SourceKind kindOfJson(Input &input, llvm::StringRef head, bool isWhole,
                      const OpenOptions &options) {
  if (const std::optional<SourceKind> kind = kindOfObject(head))
    return *kind;
  const bool listsBodies = head.contains("\"amoebots\"") || head.contains("\"objects\"");
  if (isWhole || !listsBodies)
    return SourceKind::Shape;
  const std::string more = peek(input, options.limits.shapeBytes);
  return kindOfObject(decodeText(more))
      .value_or(more.size() < options.limits.shapeBytes ? SourceKind::Shape : SourceKind::Trace);
}

} // namespace

std::optional<SourceKind> kindByName(std::string_view name) {
  if (hasExtension(name, ".amb"))
    return SourceKind::Script;
  name = unpackedName(name);
  if (hasExtension(name, ".amalgo") || hasExtension(name, ".aminit"))
    return SourceKind::Saved;
  if (hasExtension(name, ".jsonl"))
    return SourceKind::Trace;
  return std::nullopt;
}

SourceKind kindOf(Input &input, const OpenOptions &options) {
  if (const std::optional<SourceKind> kind = kindByName(input.name))
    return *kind;
  if (options.otherwise == SourceKind::Trace)
    return SourceKind::Trace;
  const std::string bytes = peek(input, kHeadBytes), text = decodeText(bytes);
  llvm::StringRef head = llvm::StringRef(text).ltrim();
  while (head.startswith("//"))
    head = head.split('\n').second.ltrim();
  if (head.startswith("{"))
    return kindOfJson(input, head, bytes.size() < kHeadBytes, options);
  if (head.startswith("[") || head.startswith("<") || head.startswith_insensitive("```json"))
    return SourceKind::Shape;

  const bool isPacked = hasExtension(input.name, ".zst");
  const auto isNamed = [&](const char *ending) {
    return hasExtension(unpackedName(input.name), ending);
  };
  const bool isNamedAsData =
      std::ranges::any_of(std::array{".csv", ".tsv", ".xml", ".json"}, isNamed);
  if (head.startswith("/*") && (isNamedAsData || options.otherwise == SourceKind::Shape))
    return SourceKind::Shape;
  if (!isPacked && llvm::any_of(llvm::split(head, '\n'), isCode) &&
      (!isNamedAsData || head.contains('{')))
    return SourceKind::Script;
  if (isNamedAsData || hasShapeLines(head))
    return SourceKind::Shape;
  return isPacked && options.otherwise == SourceKind::Script ? SourceKind::Trace
                                                             : options.otherwise;
}

} // namespace amb
