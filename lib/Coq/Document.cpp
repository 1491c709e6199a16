#include "Document.h"

#include "termcheck/Coq/Export.h"

namespace termcheck::coq {
namespace {

constexpr llvm::StringLiteral preface =
    R"((* Written by termcheck. It needs only Coq's standard library, and has three parts:
   1. general lemmas and tactics, which are the same in every such file;
   2. the program's types and functions, with their proofs of termination;
   3. each function's equation, which is what to compare with the source.
   Int and Char are Z, and Nat is N. A function that may raise an error gives an option. *)
)";

constexpr llvm::StringLiteral supportText =
#include "Support.inc"
    ;

} // namespace

bool isExported(llvm::StringRef text) { return text.startswith(preface.split('.').first); }

std::string Document::support() { return supportText.str(); }

std::string Document::text() const {
  std::string text = preface.str() + support();
  auto append = [&](llvm::StringRef title, const std::vector<Piece> &pieces) {
    text += "\n(* ======== " + title.str() + " ======== *)\n";
    for (const Piece &piece : pieces)
      text += "\n" + piece.text + "\n";
  };
  append("2. Definitions and proofs", definitions);
  append("3. What to compare with the source", statements);
  return text;
}

} // namespace termcheck::coq
