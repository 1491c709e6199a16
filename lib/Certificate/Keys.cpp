#include "Keys.h"

#include "termcheck/Basic/Characters.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"

namespace termcheck {

using namespace abstraction;
using namespace core;

namespace {

const Claims noFacts;

} // namespace

std::string Namespace::add(const std::string &name) {
  std::string key = validUtf8(name);
  unsigned earlier = uses[key]++;
  return earlier ? key + " #" + std::to_string(earlier + 1) : key;
}

Keys::Keys(const Subject &checked, unsigned formatVersion)
    : subject(checked), version(formatVersion),
      bodies(checked, allOf(noFacts), Abstraction::nothingIsTotal, session) {
  auto describe = [&](const Type *type) {
    addType(type);
    return nameOf(type);
  };
  for (const Function *function : subject.instances.functions) {
    std::string key = nameOf(*function) + " :: ";
    for (const Local &parameter : function->parameters())
      key += describe(parameter.type) + ", ";
    functions[function] = names.add(key + describe(function->resultType));
  }
}

void Keys::addType(const Type *type) {
  for (const Type *part : subject.shapes.of(type).parts)
    if (part->decl && !types.count(part))
      types[part] = names.add(nameOf(part));
}

void Keys::addInnerTypes() {
  if (std::exchange(hasInnerTypes, true))
    return;
  llvm::SetVector<const Type *> found;
  found.insert(subject.program.types.boolean());
  for (const Function *function : subject.instances.functions) {
    for (const Local &local : function->locals)
      found.insert(local.type);
    if (function->body)
      forEachExpr(function->body, [&](const Expr &expr) { found.insert(expr.type); });
  }
  for (size_t i = 0; i < found.size(); ++i) {
    addType(found[i]);
    if (const TypeShape &shape = subject.shapes.of(found[i]); shape.isComplete)
      for (const Type *part : shape.parts)
        if (!part->decl)
          found.insert(part->arguments.begin(), part->arguments.end());
  }
}

/// "owner/name" in the checked file, and "Module.name" elsewhere.
std::string Keys::nameOf(const Function &function) const {
  if (function.owner)
    return (function.owner->name == function.name ? "" : function.owner->name + "/") +
           function.name;
  if (version == 1 || !function.range)
    return function.name;
  return llvm::sys::path::stem(function.range.file->path()).str() + "." + function.name;
}

/// All lambdas print alike, so a type that holds closures also lists whose they are.
std::string Keys::nameOf(const Type *type) const {
  constexpr size_t maxPartsVisited = 32;
  std::string name = toString(type);
  llvm::SmallSetVector<const Type *, 8> parts;
  parts.insert(type);
  for (size_t i = 0; version > 1 && i < std::min(parts.size(), maxPartsVisited); ++i) {
    parts.insert(parts[i]->arguments.begin(), parts[i]->arguments.end());
    if (!parts[i]->is(DataForm::Closure))
      continue;
    for (const Function *function : subject.instances.closureFunctions.lookup(parts[i]))
      if (function && nameOf(*function) != function->name)
        name += " of " + nameOf(*function);
    for (const Constructor &constructor : parts[i]->decl->constructors)
      parts.insert(constructor.fields.begin(), constructor.fields.end());
  }
  return name;
}

llvm::ArrayRef<std::string> Keys::callsIn(const Function &function) {
  auto [known, isNew] = calls.try_emplace(&function);
  if (isNew) {
    Namespace own;
    for (const Call &call : bodies.bodyOf(&function).calls) {
      std::string path = call.callee.function->name;
      for (const InliningContext *outer = call.inlining->outer; outer; outer = outer->outer)
        path.insert(0, outer->site->callee->name + " → ");
      known->second.push_back(own.add(path));
    }
  }
  return known->second;
}

llvm::ArrayRef<std::string> Keys::constructorsOf(const Type *type) {
  auto [known, isNew] = constructors.try_emplace(type);
  if (isNew && type->decl) {
    Namespace own;
    std::vector<const Function *> closures = subject.instances.closureFunctions.lookup(type);
    for (size_t tag = 0; tag < type->decl->constructors.size(); ++tag)
      known->second.push_back(own.add(tag < closures.size() && closures[tag]
                                          ? nameOf(*closures[tag])
                                          : type->decl->constructors[tag].name));
  }
  return known->second;
}

} // namespace termcheck
