// JSON-RPC messages, each after a header that gives its length.
#pragma once

#include "llvm/Support/JSON.h"

#include <cstdio>
#include <optional>

namespace termcheck::server {

namespace json = llvm::json;

enum class ErrorCode {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
};

/// Thrown for a message that gets an error as its reply.
struct ProtocolError {
  ErrorCode code;
  std::string message;
};

/// One thread may read while another writes, but two may not write at once.
class Channel {
public:
  using Fields = std::initializer_list<json::Object::KV>;

  Channel(std::FILE *from, std::FILE *to) : input(from), output(to) {}

  /// Nothing at the end of the input. Throws ProtocolError, after which the next message can be
  /// read.
  std::optional<json::Value> read();

  void reply(json::Value id, json::Value result) {
    send({{"id", std::move(id)}, {"result", std::move(result)}});
  }
  void refuse(json::Value id, const ProtocolError &error);
  void notify(llvm::StringRef method, Fields parameters) {
    send({{"method", method}, {"params", json::Object(parameters)}});
  }
  /// The answer is not waited for.
  void request(llvm::StringRef method) { send({{"id", ++requests}, {"method", method}}); }

private:
  void send(Fields fields);

  std::FILE *input, *output;
  int64_t requests = 0;
};

} // namespace termcheck::server
