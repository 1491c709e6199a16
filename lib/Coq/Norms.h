// The norms of Feature.h, as Coq functions into N, each with a rewrite rule for every constructor.
#pragma once

#include "Context.h"

#include "termcheck/Abstraction/Feature.h"

namespace termcheck::coq {

class Norms {
public:
  Norms(Context &shared, core::TypeShapes &typeShapes) : context(shared), shapes(typeShapes) {}

  /// One of the norms from Size on. The text is empty if it is 0 on the whole type.
  Text of(const abstraction::Norm &norm, const Type *type, const Text &value) {
    return within(norm, type, value, {});
  }

private:
  using Key = std::tuple<abstraction::NormKind, const Type *, unsigned, const Type *>;
  /// The types whose `fix` the text stands in.
  using Open = std::vector<const Type *>;

  static Key keyOf(const abstraction::Norm &norm, const Type *type) {
    return {norm.kind, norm.type, norm.index, type};
  }
  Text within(const abstraction::Norm &norm, const Type *type, const Text &value, const Open &open);
  Text function(const abstraction::Norm &norm, const Type *type, Open open);
  /// The pattern of a constructor, and the norm of that.
  std::pair<Text, Text> atConstructor(const abstraction::Norm &norm, const Type *type, unsigned tag,
                                      const Open &open);
  void define(const abstraction::Norm &norm, const Type *type);

  Context &context;
  core::TypeShapes &shapes;
  std::map<Key, std::string> defined;
};

} // namespace termcheck::coq
