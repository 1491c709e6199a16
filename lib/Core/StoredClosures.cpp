// The closure types of records and of recursive results. For
//     newtype Parser a = Parser (String -> Maybe (a, String))
//     choice = foldr (<|>) empty
// the result of `choice` is a `Parser` whose field has a type R, where
//     R = the lambda in `empty` | the lambda in `<|>`, which captures a parser and an R.
#include "ClosureTypes.h"

#include "termcheck/Basic/Limits.h"

#include <llvm/ADT/STLExtras.h>

namespace termcheck::core {

static bool mentionsItself(const DataDecl &decl) {
  llvm::SetVector<const Type *> parts;
  parts.insert(decl.constructors[0].fields.begin(), decl.constructors[0].fields.end());
  for (size_t i = 0; i < parts.size(); ++i) {
    checkLimits();
    const Type *part = parts[i];
    if (part->decl == &decl)
      return true;
    parts.insert(part->arguments.begin(), part->arguments.end());
    if (part->decl)
      for (const Constructor &constructor : part->decl->constructors)
        parts.insert(constructor.fields.begin(), constructor.fields.end());
  }
  return false;
}

bool ClosureTypes::isRecordOfFunctions(const Type *type) {
  const DataDecl *decl = type->decl;
  if (!type->is(DataForm::Ordinary) || decl->constructors.size() != 1 || decl->isCodata ||
      isRecursive(type) || isOpened(type))
    return false;
  // The first answer stands while the fields are looked at, which stops at a recursive type.
  if (auto [known, isNew] = recordsOfFunctions.try_emplace(decl, false); !isNew)
    return known->second;
  checkLimits();
  bool isSo = llvm::any_of(decl->constructors[0].fields, [&](const Type *field) {
    return field->is(TypeKind::Function) || isRecordOfFunctions(field);
  });
  return recordsOfFunctions[decl] = isSo && !mentionsItself(*decl);
}

const Type *ClosureTypes::opened(const Type *record, llvm::ArrayRef<const Type *> fields) {
  if (fields == types.fields(record, 0))
    return record;
  const DataDecl &original = *record->decl;
  if (!openings.count(&original)) {
    DataDecl *decl = types.declare(original.name, original.parameterCount + fields.size());
    decl->constructors = original.constructors;
    decl->isNewtype = original.isNewtype;
    for (unsigned i = 0; i < fields.size(); ++i)
      decl->constructors[0].fields[i] = types.variable(original.parameterCount + i);
    openings[&original] = decl;
    recordsOpened[decl] = &original;
  }
  llvm::SmallVector<const Type *, 4> arguments(record->arguments.begin(), record->arguments.end());
  llvm::append_range(arguments, fields);
  return types.data(openings[&original], arguments);
}

const Type *ClosureTypes::openRecursive(const Type *plainType) {
  if (opens(plainType)) {
    llvm::SmallVector<const Type *, 4> fields;
    for (const Type *field : types.fields(plainType, 0))
      fields.push_back(openRecursive(field));
    return opened(plainType, fields);
  }
  if (!keepsStored || least(plainType) == plainType)
    return plainType;
  if (!plainType->is(TypeKind::Function)) {
    llvm::SmallVector<const Type *, 4> arguments(plainType->arguments.begin(),
                                                 plainType->arguments.end());
    for (unsigned i = 0; i < arguments.size(); ++i)
      if (isTransparent(plainType, i))
        arguments[i] = openRecursive(arguments[i]);
    return types.rebuild(plainType, arguments);
  }
  DataDecl *decl = types.declare("{stored function}", 0);
  const Type *recursive = types.data(decl);
  recursives[recursive] = decl;
  plainTypes[recursive] = plainType;
  return recursive;
}

void ClosureTypes::closeRecursive(const Type *recursive, const Type *content) {
  recursives[recursive]->constructors = {{"_", {content}}};
}

const Type *ClosureTypes::iterate(const Type *base, const Type *wrapped) {
  const Type *recursive = openRecursive(plain(base));
  std::vector<ClosureCase> cases = casesOf(wrapped);
  for (ClosureCase &closure : cases)
    std::replace(closure.captured.begin(), closure.captured.end(), base,
                 closure.function ? recursive : base);
  llvm::append_range(cases, casesOf(base));
  closeRecursive(recursive, make(plain(base), cases));
  return recursive;
}

std::optional<ClosureCase> ClosureTypes::caseFor(const ClosureCase &closure,
                                                 const Type *recursive) const {
  checkLimits();
  for (const ClosureCase &own : casesOf(contentOf(recursive))) {
    ClosureCase widened = closure;
    for (auto [given, wanted] : llvm::zip(widened.captured, own.captured))
      if (wanted == recursive && closure.function == own.function && fits(given, recursive))
        given = recursive;
    if (keyOf(widened) == keyOf(own))
      return own;
  }
  return std::nullopt;
}

bool ClosureTypes::fits(const Type *type, const Type *recursive) const {
  return type == recursive || llvm::all_of(casesOf(type), [&](const ClosureCase &closure) {
           return caseFor(closure, recursive).has_value();
         });
}

const Type *ClosureTypes::contentOf(const Type *recursive) {
  const std::vector<Constructor> &constructors = recursive->decl->constructors;
  return constructors.empty() ? nullptr : constructors[0].fields[0];
}

} // namespace termcheck::core
