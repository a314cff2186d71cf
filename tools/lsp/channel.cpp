#include "tools/lsp/channel.h"

#include "runtime/support/error.h"

#include <istream>

namespace amb::lsp {
namespace {

constexpr std::size_t kMaxHeaderBytes = 1024, kMaxBodyBytes = std::size_t(1) << 28, kMaxDepth = 100;

Error framingError() {
  return {"usage", "the input is not the Language Server Protocol", "",
          "`amb lsp` is for an editor to start; `amb check` checks a script by hand"};
}

/// The parser recurses, so the depth is measured first.
bool nestsTooDeep(std::string_view text) {
  std::size_t depth = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < text.size() && depth <= kMaxDepth; ++at) {
    if (text[at] == '\\')
      ++at;
    else if (text[at] == '"')
      quoted = !quoted;
    else if (!quoted && (text[at] == '[' || text[at] == '{'))
      ++depth;
    else if (!quoted && (text[at] == ']' || text[at] == '}') && depth > 0)
      --depth;
  }
  return depth > kMaxDepth;
}

json::Object parseMessage(const std::string &body) {
  if (nestsTooDeep(body))
    throw Refusal(Refusal::ParseError, "the message nests too deep");
  llvm::Expected<json::Value> value = json::parse(json::isUTF8(body) ? body : json::fixUTF8(body));
  if (!value)
    throw Refusal(Refusal::ParseError, llvm::toString(value.takeError()));
  if (!value->getAsObject())
    throw Refusal(Refusal::InvalidRequest, "a message is a JSON object");
  return std::move(*value->getAsObject());
}

template <class Found> Found present(Found found, llvm::StringRef key) {
  if (!found)
    throw Refusal(Refusal::InvalidParams, "`" + key.str() + "` is missing or of the wrong type");
  return found;
}

} // namespace

std::optional<std::string> Channel::readBody() {
  std::optional<std::size_t> length;
  std::array<char, kMaxHeaderBytes> buffer{};
  while (in_.getline(buffer.data(), buffer.size())) {
    llvm::StringRef line = llvm::StringRef(buffer.data()).trim();
    if (line.empty() && length) {
      std::string body(*length, '\0');
      return in_.read(body.data(), std::streamsize(*length)) ? std::optional(body) : std::nullopt;
    }
    if (line.consume_front_insensitive("content-length:")) {
      if (line.trim().getAsInteger(10, length.emplace()) || *length > kMaxBodyBytes)
        throw framingError();
    } else if (!line.empty() && !line.startswith_insensitive("content-type:")) {
      throw framingError();
    }
  }
  if (!in_.eof())
    throw framingError();
  return std::nullopt;
}

std::optional<json::Object> Channel::receive() {
  while (const std::optional<std::string> body = readBody()) {
    try {
      return parseMessage(*body);
    } catch (const Refusal &refusal) {
      refuse(nullptr, refusal);
    }
  }
  return std::nullopt;
}

void Channel::answer(const json::Value &id, json::Value result) {
  json::Object message{{"id", id}};
  message["result"] = std::move(result);
  send(std::move(message));
}

void Channel::refuse(const json::Value &id, const Refusal &refusal) {
  send(json::Object{{"id", id},
                    {"error", json::Object{{"code", int(refusal.code)},
                                           {"message", textValue(refusal.what())}}}});
}

void Channel::notify(llvm::StringRef method, json::Value parameters) {
  json::Object message{{"method", method}};
  message["params"] = std::move(parameters);
  send(std::move(message));
}

void Channel::send(json::Object message) {
  message["jsonrpc"] = "2.0";
  std::string body;
  llvm::raw_string_ostream(body) << json::Value(std::move(message));
  const std::lock_guard lock(sending_);
  out_ << "Content-Length: " << body.size() << "\r\n\r\n" << body << std::flush;
}

const json::Object &objectAt(const json::Object &object, llvm::StringRef key) {
  return *present(object.getObject(key), key);
}

std::string stringAt(const json::Object &object, llvm::StringRef key) {
  return present(object.getString(key), key)->str();
}

std::int64_t integerAt(const json::Object &object, llvm::StringRef key) {
  return *present(object.getInteger(key), key);
}

json::Value textValue(std::string_view text) {
  return json::isUTF8(text) ? std::string(text) : json::fixUTF8(text);
}

} // namespace amb::lsp
