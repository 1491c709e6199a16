// Imports a program from a string and runs it, so that tests state meaning and not the shape of
// Core.
#pragma once

#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/Evaluator.h"
#include "termcheck/Import/Import.h"

#include <gmock/gmock.h>

namespace termcheck {

class Imported {
public:
  using Reader = decltype(&importSmtLib);

  Imported(Reader read, llvm::StringRef text) : file(std::make_shared<SourceFile>("input", text)) {
    runOnThreads(1, [&] { program = read(file, diagnostics); });
  }

  /// "LINE:COLUMN: MESSAGE", or nothing if the input was accepted.
  std::string error() const {
    if (!hasErrors(diagnostics))
      return "";
    auto [line, column] = diagnostics[0].range.start();
    return std::to_string(line) + ":" + std::to_string(column) + ": " + diagnostics[0].message;
  }

  /// The last function with this name.
  const core::Function &function(llvm::StringRef name) const {
    if (program)
      for (auto each = program->functions.rbegin(); each != program->functions.rend(); ++each)
        if (each->name == name)
          return *each;
    throw std::runtime_error("no function " + name.str() + "; " + error());
  }

  /// How many expressions of this kind the body of a function has.
  size_t count(llvm::StringRef name, core::ExprKind kind) const {
    size_t found = 0;
    core::forEachExpr(function(name).body,
                      [&](const core::Expr &expr) { found += expr.kind == kind; });
    return found;
  }

  /// The result of a call, or "loops", or "undecided" if it meets a Stuck or an Unknown.
  std::string run(llvm::StringRef name, const std::vector<int64_t> &numbers = {},
                  core::Evaluator::Hooks hooks = {}) const {
    core::Values arguments;
    for (int64_t number : numbers)
      arguments.push_back(core::makeNumber(number));
    core::Evaluator evaluator(/*allowedFuel=*/10'000, std::move(hooks));
    switch (evaluator.call(function(name), arguments)) {
    case core::Outcome::Returned:
      return show(evaluator.result(), function(name).resultType);
    case core::Outcome::Undecided:
      return "undecided";
    case core::Outcome::Aborted:
      return "aborted";
    default:
      return "loops";
    }
  }

  std::shared_ptr<const SourceFile> file;
  Diagnostics diagnostics;
  std::unique_ptr<core::Program> program;

private:
  std::string show(const core::Value &value, const core::Type *type) const {
    if (type->isNumber())
      return value->number.str();
    std::string text = type->decl->constructors[value->tag].name;
    auto fieldTypes = program->types.fields(type, value->tag);
    for (size_t i = 0; i < fieldTypes.size(); ++i)
      text += (i ? "," : "(") + show(value->fields[i], fieldTypes[i]);
    return fieldTypes.empty() ? text : text + ")";
  }
};

inline std::string repeated(const std::string &text, size_t count) {
  std::string all;
  while (count-- > 0)
    all += text;
  return all;
}

} // namespace termcheck
