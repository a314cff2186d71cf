#include "tools/lsp/server.h"

#include "compiler/format/format.h"
#include "runtime/support/text.h"
#include "tools/lsp/abilities.h"
#include "tools/lsp/completion.h"
#include "tools/lsp/inbox.h"
#include "tools/lsp/locations.h"
#include "tools/lsp/names.h"
#include "tools/lsp/workspace.h"

#include <nlohmann/json.hpp>

namespace amb::lsp {
namespace {

Json formatting(const Snapshot &snapshot) {
  Diagnostics ignored;
  const std::string &before = snapshot.source().text();
  const auto after = formatScript(snapshot.script.sources, snapshot.file, ignored);
  if (!after || *after == before)
    return Json::array();
  const Span whole{snapshot.file, 0, std::uint32_t(before.size())};
  return Json::array(
      {Json{{"range", rangeOf(snapshot.script.sources, whole)}, {"newText", *after}}});
}

std::string changedText(std::string text, const Json &parameters) {
  for (const Json &change : parameters.at("contentChanges")) {
    std::string inserted = change.at("text");
    if (const auto range = change.find("range"); range != change.end() && range->is_object()) {
      const SourceFile file("", decodeText(text), false);
      inserted.insert(0, file.text(), 0, offsetOf(file, range->at("start")));
      inserted.append(file.text(), offsetOf(file, range->at("end")));
    }
    text = std::move(inserted);
  }
  return text;
}

std::string uriIn(const Json &parameters) { return parameters.at("textDocument").at("uri"); }

Refusal refusalOf(const std::exception &error) {
  if (const auto *refusal = dynamic_cast<const Refusal *>(&error))
    return *refusal;
  const bool malformed = dynamic_cast<const Json::exception *>(&error) != nullptr;
  return {malformed ? Refusal::InvalidParams : Refusal::InternalError, error.what()};
}

class Server {
public:
  Server(std::istream &in, std::ostream &out, const Settings &settings)
      : channel_(in, out), workspace_(channel_, settings) {}

  bool serve() {
    Inbox inbox(channel_);
    for (Json message; !(message = inbox.take()).is_null();) {
      handle(message["method"], message["id"], message["params"]);
      if (phase_ == Phase::Serving && inbox.isEmpty())
        logging([&] { workspace_.checkChanged(); });
    }
    return phase_ == Phase::ShutDown;
  }

private:
  enum class Phase { New, Serving, ShutDown };

  /// For work that answers no request, whose failure can only be logged.
  void logging(const auto &work) {
    try {
      work();
    } catch (const std::exception &error) {
      channel_.notify("window/logMessage", Json{{"type", 1}, {"message", error.what()}});
    }
  }

  void handle(const std::string &method, const Json &id, const Json &parameters) {
    if (id.is_null()) {
      if (phase_ == Phase::Serving)
        logging([&] { take(method, parameters); });
      return;
    }
    try {
      channel_.answer(id, answer(method, parameters));
    } catch (const std::exception &error) {
      channel_.refuse(id, refusalOf(error));
    }
  }

  Json answer(const std::string &method, const Json &parameters) {
    if (method == "initialize" && phase_ == Phase::New) {
      phase_ = Phase::Serving;
      abilities_ = Abilities(parameters);
      return abilities_.offer();
    }
    if (phase_ == Phase::New)
      throw Refusal(Refusal::NotInitialized, "`initialize` comes first");
    if (phase_ == Phase::ShutDown)
      throw Refusal(Refusal::InvalidRequest, "the server is shut down");
    if (method == "shutdown") {
      phase_ = Phase::ShutDown;
      return nullptr;
    }
    if (method == "workspace/executeCommand" && parameters.at("command") == kApplyFix) {
      channel_.request("workspace/applyEdit", Json{{"edit", parameters.at("arguments").at(0)}});
      return nullptr;
    }
    workspace_.checkChanged();
    return answerOnDocument(method, parameters);
  }

  Json answerOnDocument(const std::string &method, const Json &parameters) const {
    const auto document = [&]() -> const Document & { return workspace_.at(uriIn(parameters)); };
    const auto cursor = [&] {
      return offsetOf(document().current->source(), parameters.at("position"));
    };
    if (method == "textDocument/hover")
      return abilities_.hover(hover(*document().current, cursor()));
    if (method == "textDocument/definition")
      return definition(*document().current, cursor());
    if (method == "textDocument/completion")
      return abilities_.completion(
          completion(*document().current, cursor(), workspace_.compileOptions()));
    if (method == "textDocument/formatting")
      return formatting(*document().current);
    if (method == "textDocument/codeAction")
      return abilities_.codeActions(
          quickFixes(document().runner->findings(), parameters.at("range")));
    throw Refusal(Refusal::MethodNotFound, "there is no method " + method);
  }

  void take(const std::string &method, const Json &parameters) {
    const auto update = [&](const std::string &text) {
      const auto version = parameters.at("textDocument").value("version", std::int64_t(0));
      workspace_.update(uriIn(parameters), version, text);
    };
    if (method == "textDocument/didOpen")
      update(parameters.at("textDocument").at("text"));
    else if (method == "textDocument/didChange")
      update(changedText(workspace_.at(uriIn(parameters)).text, parameters));
    else if (method == "textDocument/didSave")
      workspace_.touchUsersOf(uriIn(parameters));
    else if (method == "textDocument/didClose")
      workspace_.close(uriIn(parameters));
  }

  Channel channel_;
  Workspace workspace_;
  Abilities abilities_;
  Phase phase_ = Phase::New;
};

} // namespace

bool serve(std::istream &in, std::ostream &out, const Settings &settings) {
  return Server(in, out, settings).serve();
}

} // namespace amb::lsp
