#include "tools/lsp/server.h"

#include "compiler/format/format.h"
#include "runtime/support/text.h"
#include "tools/lsp/completion.h"
#include "tools/lsp/locations.h"
#include "tools/lsp/names.h"
#include "tools/lsp/workspace.h"

namespace amb::lsp {
namespace {

json::Value capabilities() {
  constexpr int kWholeText = 1;
  return json::Object{
      {"serverInfo", json::Object{{"name", "amb"}}},
      {"capabilities",
       json::Object{
           {"textDocumentSync",
            json::Object{{"openClose", true}, {"change", kWholeText}, {"save", true}}},
           {"hoverProvider", true},
           {"definitionProvider", true},
           {"completionProvider", json::Object{{"triggerCharacters", json::Array{"."}}}},
           {"documentFormattingProvider", true},
           {"codeActionProvider", json::Object{{"codeActionKinds", json::Array{"quickfix"}}}}}}};
}

json::Value formatting(const Snapshot &snapshot) {
  Diagnostics ignored;
  const std::string &before = snapshot.source().text();
  const auto after = formatScript(snapshot.script.sources, snapshot.file, ignored);
  if (!after || *after == before)
    return json::Array();
  const Span whole{snapshot.file, 0, std::uint32_t(before.size())};
  return json::Array{
      json::Object{{"range", rangeOf(snapshot.script.sources, whole)}, {"newText", *after}}};
}

std::string changedText(std::string text, const json::Object &parameters) {
  const json::Array *changes = parameters.getArray("contentChanges");
  for (std::size_t index = 0; changes && index < changes->size(); ++index) {
    const json::Object *change = (*changes)[index].getAsObject();
    if (const json::Object *range = change ? change->getObject("range") : nullptr) {
      const SourceFile file("", decodeText(text), false);
      text = file.text().substr(0, offsetOf(file, objectAt(*range, "start"))) +
             stringAt(*change, "text") +
             file.text().substr(offsetOf(file, objectAt(*range, "end")));
    } else if (change) {
      text = stringAt(*change, "text");
    }
  }
  return text;
}

std::string uriIn(const json::Object &parameters) {
  return stringAt(objectAt(parameters, "textDocument"), "uri");
}

class Server {
public:
  Server(std::istream &in, std::ostream &out, const Settings &settings)
      : channel_(in, out), workspace_(channel_, settings) {}

  bool serve() {
    while (const std::optional<json::Object> message = channel_.receive()) {
      const llvm::StringRef method = message->getString("method").getValueOr("");
      if (method == "exit")
        break;
      if (!method.empty())
        handle(method, message->get("id"), message->getObject("params"));
    }
    return phase_ == Phase::ShutDown;
  }

private:
  enum class Phase { New, Serving, ShutDown };

  /// A message without an `id` is a notification, whose failure can only be logged.
  void handle(llvm::StringRef method, const json::Value *id, const json::Object *parameters) {
    const json::Object none;
    try {
      if (id)
        channel_.answer(*id, answer(method, parameters ? *parameters : none));
      else if (phase_ == Phase::Serving)
        take(method, parameters ? *parameters : none);
    } catch (const std::exception &error) {
      const auto *refusal = dynamic_cast<const Refusal *>(&error);
      if (id)
        channel_.refuse(*id, refusal ? *refusal : Refusal(Refusal::InternalError, error.what()));
      else
        channel_.notify("window/logMessage",
                        json::Object{{"type", 1}, {"message", textValue(error.what())}});
    }
  }

  json::Value answer(llvm::StringRef method, const json::Object &parameters) {
    if (method == "initialize" && phase_ == Phase::New) {
      phase_ = Phase::Serving;
      return capabilities();
    }
    if (phase_ == Phase::New)
      throw Refusal(Refusal::NotInitialized, "`initialize` comes first");
    if (phase_ == Phase::ShutDown)
      throw Refusal(Refusal::InvalidRequest, "the server is shut down");
    if (method == "shutdown") {
      phase_ = Phase::ShutDown;
      return nullptr;
    }
    return answerOnDocument(method, parameters);
  }

  json::Value answerOnDocument(llvm::StringRef method, const json::Object &parameters) const {
    const auto document = [&]() -> const Document & { return workspace_.at(uriIn(parameters)); };
    const auto cursor = [&] {
      return offsetOf(document().current->source(), objectAt(parameters, "position"));
    };
    if (method == "textDocument/hover")
      return hover(*document().current, cursor());
    if (method == "textDocument/definition")
      return definition(*document().current, cursor());
    if (method == "textDocument/completion")
      return completion(*document().current, cursor(), workspace_.compileOptions());
    if (method == "textDocument/formatting")
      return formatting(*document().current);
    if (method == "textDocument/codeAction")
      return quickFixes(document().runner->findings(), objectAt(parameters, "range"));
    throw Refusal(Refusal::MethodNotFound, "there is no method " + method.str());
  }

  void take(llvm::StringRef method, const json::Object &parameters) {
    const auto update = [&](const std::string &text) {
      const auto version = objectAt(parameters, "textDocument").getInteger("version");
      workspace_.update(uriIn(parameters), version.getValueOr(0), text);
    };
    if (method == "textDocument/didOpen")
      update(stringAt(objectAt(parameters, "textDocument"), "text"));
    else if (method == "textDocument/didChange")
      update(changedText(workspace_.at(uriIn(parameters)).text, parameters));
    else if (method == "textDocument/didSave")
      workspace_.checkUsersOf(uriIn(parameters));
    else if (method == "textDocument/didClose")
      workspace_.close(uriIn(parameters));
  }

  Channel channel_;
  Workspace workspace_;
  Phase phase_ = Phase::New;
};

} // namespace

bool serve(std::istream &in, std::ostream &out, const Settings &settings) {
  return Server(in, out, settings).serve();
}

} // namespace amb::lsp
