#include "termcheck/Core/ValuePrinter.h"

#include "SmtLibValues.h"

#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace termcheck::core {

/// Text, or a value that is still to be turned into text.
struct ValuePrinter::Piece {
  std::string text = {};
  Value value = nullptr;
  const Type *type = nullptr;
  bool isOperand = false;
  unsigned depth = 0;
};

namespace {

std::string escape(const BigInt &number, char quote) {
  auto code = static_cast<unsigned>(number.toInt64().value_or(0));
  if (code == '\n' || code == '\t')
    return code == '\n' ? "\\n" : "\\t";
  if (code == '\\' || code == static_cast<unsigned>(quote))
    return {'\\', static_cast<char>(code)};
  char bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *end = bytes;
  if (code < ' ' || (code >= 0x7F && code <= 0xA0) || !llvm::ConvertCodePointToUTF8(code, end))
    return "\\" + std::to_string(code) + (quote == '"' ? "\\&" : "");
  return {bytes, end};
}

} // namespace

std::string ValuePrinter::number(const BigInt &value, const Type *type, bool isOperand) const {
  if (type->is(TypeKind::Variable) && !anyValue.empty())
    return anyValue.str();
  if (type->is(TypeKind::Char))
    return "'" + escape(value, '\'') + "'";
  if (program.notation == Notation::SExpression && value < 0)
    return "(- " + value.abs().str() + ")";
  if (program.notation != Notation::Haskell)
    return value.str();
  if (annotatesNumbers && type->is(TypeKind::Nat))
    return "(" + value.str() + " :: ℕ)";
  return value < 0 && isOperand ? "(" + value.str() + ")" : value.str();
}

void ValuePrinter::expandApplication(llvm::StringRef head, std::vector<Piece> arguments,
                                     bool isOperand, std::vector<Piece> &parts) const {
  bool isHaskell = program.notation == Notation::Haskell;
  bool isBracketed = program.notation == Notation::Bracketed;
  std::string name = isHaskell ? prefixForm(head) : head.str();
  if (head == normalFormName)
    name = "x";
  bool encloses = !arguments.empty() && (isHaskell ? isOperand : !isBracketed);
  parts.push_back({(encloses ? "(" : "") + name});
  for (Piece &argument : arguments) {
    parts.push_back({!isBracketed ? " " : &argument == arguments.data() ? "(" : ", "});
    argument.isOperand = true;
    parts.push_back(std::move(argument));
  }
  if (encloses || (isBracketed && !arguments.empty()))
    parts.push_back({")"});
}

void ValuePrinter::expandList(const Piece &piece, std::vector<Piece> &parts) const {
  const Type *element = piece.type->arguments[0];
  bool isString = element->is(TypeKind::Char);
  parts.push_back({isString ? "\"" : "["});
  for (const Object *cell = piece.value.get(); cell->tag == 1; cell = cell->fields[1].get())
    if (isString) {
      parts.back().text += escape(cell->fields[0]->number, '"');
    } else {
      parts.push_back({cell == piece.value.get() ? "" : ", "});
      parts.push_back({"", cell->fields[0], element, false, piece.depth});
    }
  parts.push_back({isString ? "\"" : "]"});
}

void ValuePrinter::expand(const Piece &piece, std::vector<Piece> &parts) const {
  const Object &object = *piece.value;
  const Type *type = piece.type;
  if (object.kind == ValueKind::Number) {
    parts.push_back({number(object.number, type, piece.isOperand)});
  } else if (type->is(TypeKind::Variable)) {
    parts.push_back({"…"});
  } else if (object.kind == ValueKind::Closure) {
    parts.push_back({"<function>"});
  } else if (object.kind == ValueKind::Constant) {
    bool isHaskell = program.notation == Notation::Haskell;
    parts.push_back(
        {isHaskell ? "(\\_ -> " : "(lambda ((x " + smtLibSort(type->arguments[0]) + ")) "});
    parts.push_back({"", object.fields[0], type->arguments[1], false, piece.depth});
    parts.push_back({")"});
  } else if (object.kind == ValueKind::Suspension) {
    Value inner = open             ? open(piece.value, piece.depth)
                  : object.pending ? nullptr
                                   : object.fields[0];
    parts.push_back(
        {inner ? "" : "…", inner, type->arguments[0], piece.isOperand, piece.depth + 1});
  } else if (type->is(DataForm::List)) {
    expandList(piece, parts);
  } else if (std::optional<std::string> text = smtLibTheoryValue(object, type)) {
    parts.push_back({*text});
  } else {
    std::vector<Piece> fields;
    for (auto [field, fieldType] : llvm::zip(object.fields, program.types.fields(type, object.tag)))
      fields.push_back({"", field, fieldType, false, piece.depth});
    llvm::StringRef name = type->decl->constructors[object.tag].name;
    if (type->is(DataForm::Closure) && name.contains(' '))
      return parts.push_back({"<" + name.str() + ">"});
    if (type == program.types.boolean() && program.notation != Notation::Haskell)
      return parts.push_back(
          {program.notation == Notation::Bracketed ? name.upper() : name.lower()});
    if (program.notation == Notation::SExpression)
      return expandApplication(smtLibConstructor(type, object.tag), std::move(fields), false,
                               parts);
    if (type->decl->form != DataForm::Tuple)
      return expandApplication(name, std::move(fields), piece.isOperand, parts);
    parts.push_back({"("});
    for (Piece &field : fields) {
      parts.push_back({&field == fields.data() ? "" : ", "});
      parts.push_back(std::move(field));
    }
    parts.push_back({")"});
  }
}

std::string ValuePrinter::print(Piece root) const {
  std::string text;
  std::vector<Piece> pending{std::move(root)}, parts;
  while (!pending.empty()) {
    checkLimits();
    if (text.size() > longest)
      return text + "…";
    Piece piece = std::move(pending.back());
    pending.pop_back();
    text += piece.text;
    if (piece.value) {
      parts.clear();
      expand(piece, parts);
      pending.insert(pending.end(), parts.rbegin(), parts.rend());
    }
  }
  return text;
}

std::string ValuePrinter::value(const Value &value, const Type *type) const {
  return print({"", value, type});
}

std::string ValuePrinter::application(llvm::StringRef head,
                                      llvm::ArrayRef<std::string> arguments) const {
  std::vector<Piece> operands, parts;
  for (const std::string &argument : arguments)
    operands.push_back({argument});
  expandApplication(head, std::move(operands), false, parts);
  std::string text;
  for (const Piece &part : parts)
    text += part.text;
  return text;
}

std::string ValuePrinter::call(const Function &function, llvm::ArrayRef<Value> arguments) const {
  std::vector<std::string> shown;
  for (size_t i = function.captureCount; i < arguments.size(); ++i)
    shown.push_back(print({"", arguments[i], function.locals[i].type, true}));
  return application(function.name, shown);
}

} // namespace termcheck::core
