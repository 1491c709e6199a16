// Writes the file once: each function after all that it uses, in the simplest form that it allows.
#pragma once

#include "Lemmas.h"

namespace termcheck::coq {

class Writer {
public:
  Writer(Context &shared, Evidence &proofs);

  /// Defines `function`, unless it has to be left out.
  void define(const Function *function);

  /// Why a function is left out, is on its domain, or lacks a theorem.
  std::map<const Function *, std::string> gaps;
  /// Something was refused after a part of it had been written, so the file must be written again.
  bool isSpoilt = false;

private:
  // Writer.cpp
  void defineWhatItUses(const Functions &cycle);
  Signature signatureOf(const Function *function) const;
  void defineMembers(const Functions &members);
  void defineDirectly(const Function *function);
  void defineGraph(const Functions &members);
  void defineValue(const Function *function);
  void defineLinks(const Function *function);
  void refuse(const std::string &key, const std::string &why);

  // Theorems.cpp
  /// A function's variables, for a statement about all its calls.
  struct Header {
    Header(Context &context, const Function *function, Style style = Style::Term,
           llvm::ArrayRef<const Function *> cycle = {});
    Text call(llvm::StringRef ending = "") { return printer.call(frame, ending); }
    /// That the function's `requires` holds.
    Text requirement();
    std::string resultBinder(const Text &result);
    /// As `allBinders`, but with a `requires` written out.
    std::string plainBinders() {
      return isRequiring ? binders + " (" + proof + " : " + requirement().text + ")" : allBinders;
    }

    bool isRequiring = false;
    Printer printer;
    Printer::Frame frame;
    std::string name;
    std::string binders;
    Text condition;         ///< Empty if there is none.
    std::string proof;      ///< The variable for a proof of it.
    std::string allBinders; ///< With that variable.
    Text value;             ///< The function on all of these.
  };
  void linkCopies(const Functions &members);
  Setting valuesOf(const Functions &members, const Function *leader);
  void stateEquation(const Function *function, const Functions &members);
  void stateGraph(const Function *function, const Functions &members);
  void stateClaim(const Function *function);

  Context &context;
  Evidence &evidence;
  Lemmas lemmas;
  FunctionSet started, inProgress;
};

} // namespace termcheck::coq
