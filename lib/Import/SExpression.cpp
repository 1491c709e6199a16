#include "SExpression.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace termcheck::importer {

llvm::StringRef SExpression::name() const {
  llvm::StringRef text = range.text();
  return text.front() == '|' ? text.drop_front().drop_back() : text;
}

void SExpression::expected(llvm::StringRef what) const {
  refuse("syntax", range, "expected " + what.str() + ", found " + quoteBriefly(range.text()));
}

llvm::StringRef SExpression::asSymbol(llvm::StringRef what) const {
  if (!isSymbol())
    expected(what);
  return name();
}

unsigned SExpression::asCount(llvm::StringRef what) const {
  unsigned count = 0;
  if (kind != Kind::Numeral || range.text().getAsInteger(10, count))
    expected(what);
  return count;
}

llvm::ArrayRef<SExpression> SExpression::asList(llvm::StringRef what, size_t leastSize) const {
  if (!isList() || items.size() < leastSize)
    expected(what);
  return items;
}

llvm::ArrayRef<SExpression> SExpression::asTuple(llvm::StringRef what, size_t size) const {
  if (!isList() || items.size() != size)
    expected(what);
  return items;
}

namespace {

using Kind = SExpression::Kind;

bool isDigits(llvm::StringRef text) { return !text.empty() && llvm::all_of(text, llvm::isDigit); }

Kind classify(llvm::StringRef word) {
  if (word.front() == ':')
    return Kind::Keyword;
  if (word.size() > 2 && (word.take_front(2) == "#b" || word.take_front(2) == "#x"))
    return Kind::Bits;
  if (isDigits(word))
    return Kind::Numeral;
  auto [whole, fraction] = word.split('.');
  return isDigits(whole) && isDigits(fraction) ? Kind::Decimal : Kind::Symbol;
}

/// Passes the text up to and including `closer`.
void skipQuotation(Cursor &cursor, llvm::StringRef closer, SourceRange opener) {
  while (!cursor.accept(closer)) {
    if (cursor.atEnd())
      refuse("syntax", opener, "this " + quoteBriefly(closer) + " is never closed");
    cursor.advance();
  }
}

/// Z3's comments from `#|` to `|#`, which do not nest.
void skipBlockComment(Cursor &cursor, SourceRange opener) {
  for (; !cursor.accept("|#"); cursor.skipByte())
    if (cursor.atEnd())
      refuse("syntax", opener, "this '#|' is never closed");
}

SExpression readAtom(Cursor &cursor) {
  uint32_t begin = cursor.offset();
  if (cursor.accept("|")) {
    skipQuotation(cursor, "|", cursor.rangeFrom(begin));
    return {Kind::Symbol, cursor.rangeFrom(begin)};
  }
  if (cursor.peek() == '"') {
    // Two quotes in a row stand for one, inside the string.
    while (cursor.accept("\""))
      skipQuotation(cursor, "\"", {cursor.rangeFrom(begin).file, begin, begin + 1});
    return {Kind::String, cursor.rangeFrom(begin)};
  }
  while (!cursor.atEnd() && !cursor.atBlank() && !llvm::StringRef("();|\"").contains(cursor.peek()))
    cursor.advance();
  SourceRange range = cursor.rangeFrom(begin);
  return {classify(range.text()), range};
}

} // namespace

void forEachSExpression(const SourceFile &file,
                        llvm::function_ref<void(const SExpression &)> visit) {
  struct OpenList {
    SourceRange bracket;
    size_t firstItem;
  };
  std::vector<OpenList> open;
  std::vector<SExpression> items;
  llvm::BumpPtrAllocator arena;
  Cursor cursor(file);
  for (cursor.skipBlanks(';'); !cursor.atEnd(); cursor.skipBlanks(';')) {
    checkLimits();
    uint32_t begin = cursor.offset();
    if (cursor.accept("#|")) {
      skipBlockComment(cursor, cursor.rangeFrom(begin));
      continue;
    }
    if (cursor.accept("(")) {
      open.push_back({cursor.rangeFrom(begin), items.size()});
      checkNesting(open.size(), open.back().bracket);
    } else if (cursor.accept(")")) {
      if (open.empty())
        refuse("syntax", cursor.rangeFrom(begin), "this ')' closes nothing");
      auto [bracket, firstItem] = open.back();
      open.pop_back();
      SExpression list = {Kind::List, cursor.rangeFrom(bracket.begin)};
      if (firstItem < items.size())
        list.items = llvm::ArrayRef<SExpression>(items).drop_front(firstItem).copy(arena);
      items.resize(firstItem);
      items.push_back(list);
    } else {
      items.push_back(readAtom(cursor));
    }
    if (open.empty()) {
      blameLimitsOn(items.back().range, [&] { visit(items.back()); });
      items.clear();
      arena.Reset();
    }
  }
  if (!open.empty())
    refuse("syntax", open.front().bracket, "this '(' is never closed");
}

} // namespace termcheck::importer
