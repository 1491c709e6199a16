#include "Channel.h"

#include "termcheck/Report/Printable.h"

namespace termcheck::server {

constexpr size_t longestMessage = size_t{128} << 20, longestHeader = 1024, deepestMessage = 200;

/// LLVM's parser recurses.
static bool isTooDeep(llvm::StringRef text) {
  size_t depth = 0;
  bool inString = false;
  for (size_t i = 0; i < text.size() && depth <= deepestMessage; ++i)
    if (inString && text[i] == '\\')
      ++i;
    else if (text[i] == '"')
      inString = !inString;
    else if (!inString && (text[i] == '[' || text[i] == '{'))
      ++depth;
    else if (!inString && (text[i] == ']' || text[i] == '}') && depth > 0)
      --depth;
  return depth > deepestMessage;
}

std::optional<json::Value> Channel::read() {
  std::optional<size_t> length;
  std::string line;
  for (int byte = 0; (byte = std::getc(input)) != '\n' || !llvm::StringRef(line).trim().empty();) {
    if (byte == EOF)
      return std::nullopt;
    if (byte != '\n') {
      line.erase(0, line.size() > 2 * longestHeader ? longestHeader : 0);
      line += static_cast<char>(std::tolower(byte));
      continue;
    }
    // What is left of a message whose length was wrong may stand before it.
    if (size_t value = 0;
        !llvm::StringRef(line).rsplit("content-length:").second.trim().getAsInteger(10, value))
      length = value;
    line.clear();
  }
  if (!length)
    throw ProtocolError{ErrorCode::ParseError, "the message has no Content-Length"};
  if (*length > longestMessage)
    throw ProtocolError{ErrorCode::InvalidRequest, "the message is too long"};
  std::string text(*length, '\0');
  if (std::fread(text.data(), 1, text.size(), input) != text.size())
    return std::nullopt;
  if (isTooDeep(text))
    throw ProtocolError{ErrorCode::ParseError, "the message is nested too deeply"};
  llvm::Expected<json::Value> message = json::parse(text);
  if (!message)
    throw ProtocolError{ErrorCode::ParseError, llvm::toString(message.takeError())};
  return std::move(*message);
}

void Channel::refuse(json::Value id, const ProtocolError &error) {
  send({{"id", std::move(id)},
        {"error", json::Object{{"code", static_cast<int>(error.code)},
                               {"message", printable(error.message)}}}});
}

void Channel::send(Fields fields) {
  json::Object message(fields);
  message["jsonrpc"] = "2.0";
  std::string text;
  llvm::raw_string_ostream(text) << json::Value(std::move(message));
  text = "Content-Length: " + std::to_string(text.size()) + "\r\n\r\n" + text;
  std::fwrite(text.data(), 1, text.size(), output);
  std::fflush(output);
}

} // namespace termcheck::server
