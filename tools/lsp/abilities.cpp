#include "tools/lsp/abilities.h"

#include <llvm/ADT/StringExtras.h>
#include <nlohmann/json.hpp>

namespace amb::lsp {
namespace {

/// Null if the editor did not give it.
const Json &capability(const Json &parameters, llvm::StringRef path) {
  static const Json absent;
  const Json *value = parameters.contains("capabilities") ? &parameters["capabilities"] : &absent;
  for (const llvm::StringRef key : llvm::split(path, '.'))
    value = value->contains(key.str()) ? &(*value)[key.str()] : &absent;
  return *value;
}

/// The formats are in the order of the editor's preference.
bool prefersMarkdown(const Json &formats) {
  return formats.is_array() && !formats.empty() && formats[0] == "markdown";
}

std::string withoutFences(const Json &markup) {
  std::string text;
  for (const llvm::StringRef line :
       llvm::split(markup["value"].get_ref<const std::string &>(), '\n'))
    if (!line.startswith("```"))
      text += line.str() + '\n';
  return llvm::StringRef(text).rtrim().str();
}

} // namespace

Abilities::Abilities(const Json &parameters)
    : markdownHover_(prefersMarkdown(capability(parameters, "textDocument.hover.contentFormat"))),
      markdownCompletion_(prefersMarkdown(
          capability(parameters, "textDocument.completion.completionItem.documentationFormat"))),
      actionLiterals_(
          capability(parameters, "textDocument.codeAction.codeActionLiteralSupport").is_object()),
      appliesEdits_(capability(parameters, "workspace.applyEdit") == true),
      laterItemKinds_(capability(parameters, "textDocument.completion.completionItemKind.valueSet")
                          .is_array()) {}

Json Abilities::offer() const {
  constexpr int kWholeText = 1;
  Json offered{
      {"textDocumentSync", Json{{"openClose", true}, {"change", kWholeText}, {"save", true}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"completionProvider", Json{{"triggerCharacters", Json::array({"."})}}},
      {"documentFormattingProvider", true},
      {"codeActionProvider", appliesEdits_}};
  if (actionLiterals_)
    offered["codeActionProvider"] = Json{{"codeActionKinds", Json::array({"quickfix"})}};
  else if (appliesEdits_)
    offered["executeCommandProvider"] = Json{{"commands", Json::array({kApplyFix})}};
  return Json{{"serverInfo", Json{{"name", "amb"}}}, {"capabilities", std::move(offered)}};
}

Json Abilities::hover(Json answer) const {
  if (!markdownHover_ && !answer.is_null())
    answer["contents"] = Json{{"kind", "plaintext"}, {"value", withoutFences(answer["contents"])}};
  return answer;
}

Json Abilities::completion(Json answer) const {
  constexpr int kLastFirstKind = 18, kValue = 12;
  for (Json &item : answer) {
    if (!markdownCompletion_ && item.contains("documentation"))
      item["documentation"] = withoutFences(item["documentation"]);
    if (!laterItemKinds_ && item["kind"] > kLastFirstKind)
      item["kind"] = kValue;
  }
  return answer;
}

Json Abilities::codeActions(Json answer) const {
  if (actionLiterals_)
    return answer;
  Json commands = Json::array();
  for (const Json &action : appliesEdits_ ? answer : Json::array())
    commands.push_back(Json{{"title", action["title"]},
                            {"command", kApplyFix},
                            {"arguments", Json::array({action["edit"]})}});
  return commands;
}

} // namespace amb::lsp
