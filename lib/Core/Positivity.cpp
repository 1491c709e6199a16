#include "termcheck/Core/Positivity.h"

#include "termcheck/Basic/Graph.h"
#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::core {
namespace {

using Parameters = llvm::DenseSet<std::pair<const DataDecl *, unsigned>>;

/// Visits each part of the field types of `decl`. A part is negative if it is left of an arrow, or
/// in an argument for one of the `negative` parameters.
void forEachPart(const DataDecl &decl, const Parameters &negative,
                 llvm::function_ref<void(const Type *, bool isNegative)> visit) {
  llvm::SetVector<std::pair<const Type *, unsigned>> parts;
  for (const Constructor &constructor : decl.constructors)
    for (const Type *field : constructor.fields)
      parts.insert({field, false});
  for (size_t next = 0; next < parts.size(); ++next) {
    checkLimits();
    auto [part, isNegative] = parts[next];
    visit(part, isNegative);
    for (unsigned i = 0; i < part->arguments.size(); ++i) {
      bool turns = part->is(TypeKind::Function) ? i == 0 : negative.contains({part->decl, i});
      parts.insert({part->arguments[i], isNegative || turns});
    }
  }
}

} // namespace

void findPositivity(TypeContext &types) {
  std::deque<DataDecl> &decls = types.declarations();
  llvm::DenseMap<const DataDecl *, unsigned> indices;
  for (const DataDecl &decl : decls)
    indices.try_emplace(&decl, indices.size());
  Parameters negative;
  std::vector<Successors> mentions(decls.size());
  for (size_t i = 0; i < decls.size(); ++i)
    forEachPart(decls[i], negative, [&](const Type *part, bool) {
      if (part->decl)
        mentions[i].push_back(indices[part->decl]);
    });

  Components groups = findComponents(mentions);
  for (llvm::ArrayRef<unsigned> group : groups.members) {
    bool isPositive = true;
    for (bool hasGrown = true; std::exchange(hasGrown, false);)
      for (unsigned member : group)
        forEachPart(decls[member], negative, [&](const Type *part, bool isNegative) {
          if (isNegative && part->decl)
            isPositive &= groups.componentOf[indices[part->decl]] != groups.componentOf[member];
          if (isNegative && part->is(TypeKind::Variable))
            hasGrown |= negative.insert({&decls[member], part->index}).second;
        });
    for (unsigned member : group)
      decls[member].isStrictlyPositive = isPositive;
  }
}

} // namespace termcheck::core
