#include "termcheck/Basic/Source.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace termcheck {
namespace {

constexpr size_t blockBytes = 256;
/// Stands for a part of a UTF-16 file that is no character. It never occurs in UTF-8.
constexpr char undecodable = '\xFF';

std::string fromUtf16(llvm::StringRef bytes, bool isBigEndian) {
  auto unitAt = [&](size_t at) -> unsigned {
    return isBigEndian ? llvm::support::endian::read16be(bytes.data() + at)
                       : llvm::support::endian::read16le(bytes.data() + at);
  };
  std::string text;
  for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
    unsigned code = unitAt(at);
    bool startsPair = (code & 0xFC00) == 0xD800 && at + 3 < bytes.size();
    if (startsPair && (unitAt(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10) + (unitAt(at) & 0x3FF);
    }
    char encoded[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
    char *end = encoded;
    if (llvm::ConvertCodePointToUTF8(code, end))
      text.append(encoded, end);
    else
      text += undecodable;
  }
  if (bytes.size() % 2)
    text += undecodable;
  return text;
}

/// Makes every line end an LF, and every no-break space a space.
std::string normalize(llvm::StringRef text) {
  if (!text.contains('\r') && !text.contains('\xC2'))
    return text.str();
  std::string result(text.size(), '\0');
  size_t length = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    char byte = text[at];
    char next = at + 1 < text.size() ? text[at + 1] : '\0';
    if (byte == '\r') {
      byte = '\n';
      at += next == '\n';
    } else if (byte == '\xC2' && next == '\xA0') {
      byte = ' ';
      ++at;
    }
    result[length++] = byte;
  }
  result.resize(length);
  return result;
}

std::string decode(llvm::StringRef bytes) {
  if (bytes.consume_front("\xFF\xFE"))
    return normalize(fromUtf16(bytes, /*isBigEndian=*/false));
  if (bytes.consume_front("\xFE\xFF"))
    return normalize(fromUtf16(bytes, /*isBigEndian=*/true));
  bytes.consume_front("\xEF\xBB\xBF");
  return normalize(bytes);
}

uint32_t countCharacters(llvm::StringRef text) {
  return llvm::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

/// Reads piece by piece, so that a pipe with no end is refused like any file that is too large.
llvm::Expected<std::string> readAll(llvm::sys::fs::file_t file) {
  std::string bytes;
  while (bytes.size() <= SourceFile::maximumBytes) {
    char piece[1 << 14];
    llvm::Expected<size_t> count = llvm::sys::fs::readNativeFile(file, piece);
    if (!count)
      return count.takeError();
    if (*count == 0)
      return bytes;
    bytes.append(piece, *count);
  }
  return llvm::createStringError(std::errc::file_too_large,
                                 "the file is larger than the limit of %zu MiB",
                                 SourceFile::maximumBytes >> 20);
}

llvm::Expected<std::string> readAll(llvm::StringRef path) {
  if (path == "-")
    return readAll(llvm::sys::fs::getStdinHandle());
  llvm::Expected<llvm::sys::fs::file_t> file = llvm::sys::fs::openNativeFileForRead(path);
  if (!file)
    return file.takeError();
  auto closer = llvm::make_scope_exit([&] { llvm::sys::fs::closeFile(*file); });
  return readAll(*file);
}

} // namespace

std::string realPathOf(llvm::StringRef path) {
  llvm::SmallString<128> real;
  if (!llvm::sys::fs::real_path(path, real))
    return real.str().str();
  if (llvm::sys::fs::real_path(llvm::sys::path::parent_path(path), real))
    return path.str();
  llvm::sys::path::append(real, llvm::sys::path::filename(path));
  return real.str().str();
}

SourceFile::SourceFile(std::string path, llvm::StringRef bytes)
    : name(std::move(path)), contents(decode(bytes)), lineStarts{0} {
  for (size_t at = contents.find('\n'); at != std::string::npos; at = contents.find('\n', at + 1))
    lineStarts.push_back(at + 1);
  uint32_t characters = 0;
  for (size_t at = 0; at <= contents.size(); at += blockBytes) {
    charactersBeforeBlock.push_back(characters);
    characters += countCharacters(text().substr(at, blockBytes));
  }
}

llvm::Expected<std::shared_ptr<const SourceFile>> SourceFile::read(llvm::StringRef path) {
  llvm::Expected<std::string> bytes = readAll(path);
  if (!bytes)
    return bytes.takeError();
  return std::make_shared<const SourceFile>(path == "-" ? "<stdin>" : path.str(), *bytes);
}

uint32_t SourceFile::charactersBefore(uint32_t offset) const {
  size_t block = offset / blockBytes;
  return charactersBeforeBlock[block] + countCharacters(text().slice(block * blockBytes, offset));
}

Position SourceFile::position(uint32_t offset) const {
  offset = std::min<size_t>(offset, contents.size());
  unsigned number = llvm::upper_bound(lineStarts, offset) - lineStarts.begin();
  return {number, charactersBefore(offset) - charactersBefore(lineStarts[number - 1]) + 1};
}

llvm::StringRef SourceFile::line(unsigned number) const {
  if (number == 0 || number > lineStarts.size())
    return "";
  size_t end = number < lineStarts.size() ? lineStarts[number] - 1 : contents.size();
  return text().slice(lineStarts[number - 1], end);
}

} // namespace termcheck
