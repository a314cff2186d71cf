#include "tools/api/reference/errors.h"

#include "runtime/support/embedded.h"

#include <llvm/ADT/StringExtras.h>

namespace amb {

std::span<const EmbeddedFile> referencePages();

namespace {

/// `[the limits](limits.md)` becomes `the limits (docs/limits.md)`.
std::string withoutLinks(llvm::StringRef line) {
  const std::size_t middle = line.find("]("), open = line.rfind('[', middle);
  if (middle == llvm::StringRef::npos || open == llvm::StringRef::npos)
    return line.str();
  const llvm::StringRef label = line.slice(open + 1, middle);
  const auto [target, rest] = line.substr(middle + 2).split(')');
  const std::string page = target.split('#').first.str();
  std::string text = label.str();
  if (!page.empty())
    text = label == page ? "docs/" + page : text + " (docs/" + page + ')';
  return line.take_front(open).str() + text + withoutLinks(rest);
}

} // namespace

std::vector<Explanation> explanations() {
  std::vector<Explanation> sections;
  bool inCode = false, inSection = false;
  for (llvm::StringRef line : llvm::split(referencePages().front().text, '\n')) {
    if (line.startswith("```")) {
      inCode = !inCode;
    } else if (!inCode && line.consume_front("## ")) {
      sections.push_back({line.trim("` ").str()});
      inSection = true;
    } else if (!inCode && line.startswith("# ")) {
      inSection = false;
    } else if (inSection) {
      sections.back().text += (inCode && !line.empty() ? "    " + line.str() : withoutLinks(line));
      sections.back().text += '\n';
    }
  }
  for (Explanation &section : sections)
    section.text = llvm::StringRef(section.text).trim('\n').str() + '\n';
  return sections;
}

} // namespace amb
