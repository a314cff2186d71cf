// JSON-RPC messages in the framing of the Language Server Protocol.
#pragma once

#include <llvm/Support/JSON.h>

#include <iosfwd>
#include <mutex>
#include <optional>

namespace amb::lsp {

namespace json = llvm::json;

/// A request that is answered with an error.
struct Refusal : std::runtime_error {
  enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    NotInitialized = -32002,
  };
  Refusal(Code code, const std::string &message) : std::runtime_error(message), code(code) {}
  Code code;
};

/// One thread receives; any thread may send.
class Channel {
public:
  Channel(std::istream &in, std::ostream &out) : in_(in), out_(out) {}

  /// The next message; empty at the end of the input. One that is no JSON object is answered here.
  /// Throws `Error` when the framing is broken, since nothing after it can be read.
  std::optional<json::Object> receive();

  void answer(const json::Value &id, json::Value result);
  void refuse(const json::Value &id, const Refusal &refusal);
  void notify(llvm::StringRef method, json::Value parameters);

private:
  std::optional<std::string> readBody();
  void send(json::Object message);

  std::istream &in_;
  std::ostream &out_;
  std::mutex sending_;
};

/// Each throws `Refusal` when the member is missing or of another type.
const json::Object &objectAt(const json::Object &object, llvm::StringRef key);
std::string stringAt(const json::Object &object, llvm::StringRef key);
std::int64_t integerAt(const json::Object &object, llvm::StringRef key);

/// A JSON string of bytes that need not be UTF-8, such as a message that quotes a path.
json::Value textValue(std::string_view text);

} // namespace amb::lsp
