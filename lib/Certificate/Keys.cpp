#include "Keys.h"

#include "termcheck/Basic/Characters.h"

#include "llvm/ADT/StringMap.h"

namespace termcheck {

Keys keysOf(const abstraction::Subject &subject) {
  Keys keys;
  llvm::StringMap<unsigned> uses;
  auto distinct = [&](const std::string &name) {
    std::string key = validUtf8(name);
    unsigned earlier = uses[key]++;
    return earlier ? key + " #" + std::to_string(earlier + 1) : key;
  };
  auto describe = [&](const core::Type *type) {
    for (const core::Type *part : subject.shapes.of(type).parts)
      if (part->decl && !keys.types.count(part))
        keys.types[part] = distinct(core::toString(part));
    return core::toString(type);
  };
  for (const core::Function *function : subject.instances.functions) {
    std::string key = function->name + " :: ";
    if (function->owner && function->owner->name != function->name)
      key = function->owner->name + "/" + key;
    for (const core::Local &parameter : function->parameters())
      key += describe(parameter.type) + ", ";
    keys.functions[function] = distinct(key + describe(function->resultType));
  }
  return keys;
}

} // namespace termcheck
