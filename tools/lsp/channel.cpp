#include "tools/lsp/channel.h"

#include "amb/error.h"

#include <llvm/ADT/StringRef.h>
#include <nlohmann/json.hpp>

#include <istream>

namespace amb::lsp {
namespace {

constexpr std::size_t kMaxHeaderBytes = 1024, kMaxBodyBytes = std::size_t(1) << 28;

Error framingError() {
  return {"usage", "the input is not the Language Server Protocol", "",
          "`amb lsp` is for an editor to start; `amb check` checks a script by hand"};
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

Json Channel::receive() {
  while (const std::optional<std::string> body = readBody()) {
    Json message = Json::parse(*body, nullptr, false);
    if (message.is_discarded())
      refuse(nullptr, {Refusal::ParseError, "the message is not JSON"});
    else if (!message.is_object() || (message.contains("id") && message["id"].is_structured()))
      refuse(nullptr, {Refusal::InvalidRequest, "a message is an object with a plain `id`"});
    else
      return message;
  }
  return nullptr;
}

void Channel::answer(const Json &id, const Json &result) { send({{"id", id}, {"result", result}}); }

void Channel::refuse(const Json &id, const Refusal &refusal) {
  send({{"id", id}, {"error", {{"code", int(refusal.code)}, {"message", refusal.what()}}}});
}

void Channel::request(const std::string &method, const Json &parameters) {
  send({{"id", ++numRequests_}, {"method", method}, {"params", parameters}});
}

void Channel::notify(const std::string &method, const Json &parameters) {
  send({{"method", method}, {"params", parameters}});
}

void Channel::send(Json message) {
  message["jsonrpc"] = "2.0";
  // A message may quote a path, which need not be UTF-8.
  const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  const std::lock_guard lock(sending_);
  out_ << "Content-Length: " << body.size() << "\r\n\r\n" << body << std::flush;
}

} // namespace amb::lsp
