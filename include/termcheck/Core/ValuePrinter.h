// Writes values and calls as the input language does, so that a witness can be run as it stands.
#pragma once

#include "termcheck/Core/Value.h"

#include <functional>

namespace termcheck::core {

class ValuePrinter {
public:
  explicit ValuePrinter(Program &printed) : program(printed) {}

  /// Gives the value of a suspension, or null to leave it out. `depth` counts those around it.
  std::function<Value(const Value &suspension, unsigned depth)> open;
  /// Text past this many bytes is left out.
  size_t longest = SIZE_MAX;
  /// Write `(1 :: Nat)`, for a value that must be read at just this type.
  bool annotatesNumbers = false;
  /// Written in place of the number that stands for a value of a type variable, unless it is empty.
  llvm::StringRef anyValue;

  std::string value(const Value &value, const Type *type) const;
  /// A call of `function`, without the variables that it captures.
  std::string call(const Function &function, llvm::ArrayRef<Value> arguments) const;
  /// `head` on arguments that are already text, and bracketed where they must be.
  std::string application(llvm::StringRef head, llvm::ArrayRef<std::string> arguments) const;

private:
  struct Piece;
  std::string print(Piece root) const;
  void expand(const Piece &piece, std::vector<Piece> &parts) const;
  void expandList(const Piece &piece, std::vector<Piece> &parts) const;
  void expandApplication(llvm::StringRef head, std::vector<Piece> arguments, bool isOperand,
                         std::vector<Piece> &parts) const;
  std::string number(const BigInt &value, const Type *type, bool isOperand) const;

  Program &program;
};

} // namespace termcheck::core
