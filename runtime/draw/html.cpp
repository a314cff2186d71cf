#include "runtime/draw/formats.h"
#include "runtime/support/embedded.h"
#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

namespace amb {
/// The page, its style sheet, and its modules, each after those that it imports.
std::span<const EmbeddedFile> playerFiles();
} // namespace amb

namespace amb::picture {
namespace {

/// Beyond this, a browser no longer draws several frames a second.
constexpr std::size_t kMostNodes = 5'000'000;

/// A module without its `import` lines and `export` words, to share one scope with the others.
std::string inlined(llvm::StringRef module) {
  std::string out;
  for (bool inImport = false; !module.empty();) {
    auto [line, rest] = module.split('\n');
    module = rest;
    line.consume_front("export ");
    inImport = inImport || line.startswith("import ");
    if (inImport)
      inImport = !line.endswith(";");
    else
      out += line.str() + '\n';
  }
  return out;
}

void fillIn(std::string &page, std::string_view placeholder, const std::string &text) {
  page.replace(page.find(placeholder), placeholder.size(), text);
}

} // namespace

std::string toHtml(const Recording &recording, const PlayerOptions &options) {
  std::size_t numNodes = 2 * recording.numAmoebots;
  for (const auto *bodies : {&recording.objects, &recording.obstacles})
    for (const std::vector<Node> &nodes : *bodies)
      numNodes += nodes.size();
  if (numNodes > kMostNodes)
    throw Error("picture-size",
                fmt::format("the player takes up to {} nodes, and this run may have {}", kMostNodes,
                            numNodes),
                recording.title, "draw a part as a .png file, with --around X,Y and --radius N");
  std::string page, style, script;
  for (const auto &[path, text] : playerFiles())
    if (path.ends_with(".js"))
      script += inlined(text);
    else
      (path.ends_with(".css") ? style : page) = text;
  fillIn(page, R"(<link rel="stylesheet" href="player.css">)", "<style>\n" + style + "</style>");
  fillIn(page, R"(<script type="module" src="main.js"></script>)",
         "<script type=\"module\">\n" + script + "</script>");
  // Last, so that nothing in the data is taken for a placeholder.
  fillIn(page, "{{data}}", playerDataOf(recording, options));
  return page;
}

std::string toStatusScript(std::uint64_t version, std::string_view problem) {
  return fmt::format("document.dispatchEvent(new CustomEvent(\"amb-status\", "
                     "{{detail: {{version: {}, problem: {}}}}}));\n",
                     version, jsonString(decodeText(problem)));
}

} // namespace amb::picture
