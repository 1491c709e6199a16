// The oracle for `conditional`. It looks at which values a type has, and not at which types its
// name or its declaration mentions.

#include "Oracles.h"

namespace termcheck::hunt {
namespace {

using namespace core;

/// A nested type has ever larger parts, so the search for a value needs a bound.
constexpr unsigned maxHeight = 12;

/// In rising order.
enum class Contents { NoValue, NoFunction, Function };

class ValueSearch {
public:
  explicit ValueSearch(TypeContext &context) : types(context) {}

  /// The most that a value of `type` no higher than `height` can hold.
  Contents contentsOf(const Type *type, unsigned height) {
    // A caller may put a function for a variable.
    if (type->is(TypeKind::Function) || type->is(TypeKind::Variable))
      return Contents::Function;
    // A suspension that raises an error is a value, whatever it should have given.
    if (type->is(TypeKind::Lazy))
      return std::max(Contents::NoFunction, contentsOf(type->arguments[0], height));
    if (!type->decl)
      return Contents::NoFunction;
    auto [entry, isNew] = known.try_emplace({type, height}, Contents::NoValue);
    for (unsigned tag = 0; isNew && height > 0 && tag < type->decl->constructors.size(); ++tag)
      entry->second = std::max(entry->second, contentsOfFields(type, tag, height - 1));
    return entry->second;
  }

private:
  Contents contentsOfFields(const Type *type, unsigned tag, unsigned height) {
    Contents most = Contents::NoFunction;
    for (const Type *field : types.fields(type, tag)) {
      Contents contents = contentsOf(field, height);
      if (contents == Contents::NoValue)
        return contents;
      most = std::max(most, contents);
    }
    return most;
  }

  TypeContext &types;
  std::map<std::pair<const Type *, unsigned>, Contents> known;
};

} // namespace

void auditConditional(Program &program, const Definition &definition, Coverage &coverage) {
  ++coverage.conditionals;
  ValueSearch search(program.types);
  for (const Type *parameter : parameterTypesOf(*definition.functions.front()))
    if (search.contentsOf(parameter, maxHeight) == Contents::Function)
      return;
  if (definition.isExported)
    throw Finding("'" + definition.name +
                  "' is conditional, but it is exported and no argument can hold a function");
}

} // namespace termcheck::hunt
