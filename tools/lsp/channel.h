// JSON-RPC messages in the framing of the Language Server Protocol.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <atomic>
#include <iosfwd>
#include <mutex>
#include <optional>
#include <stdexcept>

namespace amb::lsp {

using Json = nlohmann::json;

/// A request that is answered with an error.
struct Refusal : std::runtime_error {
  enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    NotInitialized = -32002,
    RequestCancelled = -32800,
  };
  Refusal(Code code, const std::string &message) : std::runtime_error(message), code(code) {}
  Code code;
};

/// One thread receives; any thread may send.
class Channel {
public:
  Channel(std::istream &in, std::ostream &out) : in_(in), out_(out) {}

  /// The next message; null at the end of the input. What is no message is refused here. Throws
  /// `Error` when the framing is broken, since nothing after it can be read.
  Json receive();

  void answer(const Json &id, const Json &result);
  void refuse(const Json &id, const Refusal &refusal);
  /// Asks the editor, and does not wait for its answer.
  void request(const std::string &method, const Json &parameters);
  void notify(const std::string &method, const Json &parameters);

private:
  std::optional<std::string> readBody();
  void send(Json message);

  std::istream &in_;
  std::ostream &out_;
  std::mutex sending_;
  std::atomic<std::int64_t> numRequests_ = 0;
};

} // namespace amb::lsp
