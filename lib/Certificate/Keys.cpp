#include "Keys.h"

#include "termcheck/Basic/Characters.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"

namespace termcheck {

using namespace abstraction;
using namespace core;

namespace {

/// Numbers the repeats of a name.
class Namespace {
public:
  std::string add(const std::string &name) {
    std::string key = validUtf8(name);
    unsigned earlier = uses[key]++;
    return earlier ? key + " #" + std::to_string(earlier + 1) : key;
  }

private:
  llvm::StringMap<unsigned> uses;
};

const Claims noFacts;

} // namespace

Keys::Keys(const Subject &checked, unsigned formatVersion)
    : subject(checked), version(formatVersion),
      bodies(checked, allOf(noFacts), Abstraction::nothingIsTotal, session) {
  Namespace names;
  auto describe = [&](const Type *type) {
    for (const Type *part : subject.shapes.of(type).parts)
      if (part->decl && !types.count(part))
        types[part] = names.add(nameOf(part));
    return nameOf(type);
  };
  for (const Function *function : subject.instances.functions) {
    std::string key = nameOf(*function) + " :: ";
    for (const Local &parameter : function->parameters())
      key += describe(parameter.type) + ", ";
    functions[function] = names.add(key + describe(function->resultType));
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
    Namespace names;
    for (const Call &call : bodies.bodyOf(&function).calls) {
      std::string path = call.callee.function->name;
      for (const InliningContext *outer = call.inlining->outer; outer; outer = outer->outer)
        path.insert(0, outer->site->callee->name + " → ");
      known->second.push_back(names.add(path));
    }
  }
  return known->second;
}

llvm::ArrayRef<std::string> Keys::constructorsOf(const Type *type) {
  auto [known, isNew] = constructors.try_emplace(type);
  if (isNew && type->decl) {
    Namespace names;
    std::vector<const Function *> closures = subject.instances.closureFunctions.lookup(type);
    for (size_t tag = 0; tag < type->decl->constructors.size(); ++tag)
      known->second.push_back(names.add(tag < closures.size() && closures[tag]
                                            ? nameOf(*closures[tag])
                                            : type->decl->constructors[tag].name));
  }
  return known->second;
}

} // namespace termcheck
