#include "Places.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::server {

/// What a byte of UTF-8 adds to the length in UTF-16.
static int64_t unitsOf(char byte) {
  return (byte & 0xC0) == 0x80 ? 0 : (byte & 0xF8) == 0xF0 ? 2 : 1;
}

std::string pathOf(llvm::StringRef uri) {
  if (!uri.consume_front("file://"))
    return uri.str();
  std::string path;
  for (uri = uri.drop_until([](char byte) { return byte == '/'; }); !uri.empty();) {
    unsigned code = 0;
    bool isEscape =
        uri.front() == '%' && uri.size() >= 3 && !uri.substr(1, 2).getAsInteger(16, code);
    path += isEscape ? static_cast<char>(code) : uri.front();
    uri = uri.drop_front(isEscape ? 3 : 1);
  }
  return path;
}

std::string uriOf(llvm::StringRef path) {
  std::string uri = "file://";
  for (char byte : realPathOf(path))
    uri += llvm::isAlnum(byte) || llvm::StringRef("/-._~").contains(byte)
               ? std::string(1, byte)
               : "%" + llvm::toHex(llvm::StringRef(&byte, 1));
  return uri;
}

json::Object toPosition(const SourceFile &file, uint32_t offset) {
  llvm::StringRef before = file.text().take_front(offset);
  int64_t units = 0;
  for (char byte : before.substr(before.rfind('\n') + 1))
    units += unitsOf(byte);
  return json::Object{{"line", file.position(offset).line - 1}, {"character", units}};
}

json::Object toRange(SourceRange range) {
  auto at = [&](uint32_t offset) {
    return range ? toPosition(*range.file, offset) : json::Object{{"line", 0}, {"character", 0}};
  };
  return json::Object{{"start", at(range.begin)}, {"end", at(range.end)}};
}

uint32_t offsetOf(const SourceFile &file, const json::Object *position) {
  if (!position || !position->getInteger("line") || !position->getInteger("character"))
    throw ProtocolError{ErrorCode::InvalidParams, "a position needs a line and a character"};
  llvm::StringRef text = file.text();
  size_t offset = 0;
  for (int64_t lines = *position->getInteger("line"); lines > 0 && offset < text.size(); --lines)
    offset = std::min(text.find('\n', offset), text.size() - 1) + 1;
  for (int64_t units = *position->getInteger("character");
       offset < text.size() && text[offset] != '\n' && (units > 0 || unitsOf(text[offset]) == 0);
       ++offset)
    units -= unitsOf(text[offset]);
  return offset;
}

} // namespace termcheck::server
