#include "Fingerprint.h"

#include "termcheck/Basic/Graph.h"
#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/Hashing.h"

#include <set>

namespace termcheck {

using namespace core;
using llvm::hash_combine;

namespace {

class Hasher {
public:
  /// Its callees do not count, but are added to `needed` in order.
  size_t of(const Function &function, Successors &needed) {
    size_t hash =
        hash_combine(function.name, function.kind, function.arity, function.captureCount,
                     function.isAssumed, function.lemma != nullptr, of(function.resultType));
    for (const Local &local : function.locals) {
      hash = hash_combine(hash, local.name, of(local.type));
      for (const Spelling *spelling = local.spellings; spelling; spelling = spelling->next)
        hash = hash_combine(hash, spelling->text);
    }
    const Hints &hints = function.hints;
    for (const Hint &hint : {hints.precondition, hints.postcondition, hints.measure,
                             hints.relationContext, hints.relation, hints.proof}) {
      hash = hash_combine(hash, hint.range.text());
      if (hint)
        needed.push_back(hint.function->id);
    }
    if (function.body)
      forEachExpr(function.body, [&](const Expr &expr) {
        hash = hash_combine(hash, of(expr));
        if (expr.callee)
          needed.push_back(expr.callee->id);
      });
    return hash;
  }

private:
  size_t of(const Expr &expr) {
    size_t hash = hash_combine(expr.kind, expr.primitive, expr.isForced, expr.index, of(expr.type),
                               expr.operands.size(), expr.value ? expr.value->str() : "");
    for (const Alternative &alternative : expr.alternatives)
      hash = hash_combine(hash, alternative.tag, alternative.binders);
    for (const Type *argument : expr.typeArguments)
      hash = hash_combine(hash, of(argument));
    return hash;
  }

  /// It covers the declarations that the type leads to. A type is numbered when it is first met, so
  /// that a recursive one has a hash too.
  size_t of(const Type *root) {
    if (auto known = types.find(root); known != types.end())
      return known->second;
    llvm::DenseMap<const Type *, size_t> numbers{{root, 0}};
    std::vector<const Type *> parts{root};
    size_t hash = 0;
    auto add = [&](const Type *part) {
      auto [entry, isNew] = numbers.try_emplace(part, parts.size());
      if (isNew)
        parts.push_back(part);
      hash = hash_combine(hash, entry->second);
    };
    for (size_t next = 0; next < parts.size(); ++next) {
      checkLimits();
      const Type *part = parts[next];
      hash = hash_combine(hash, part->kind, part->index, part->arguments.size());
      llvm::for_each(part->arguments, add);
      if (const DataDecl *decl = part->decl) {
        hash = hash_combine(hash, decl->name, decl->form, decl->isCodata, decl->isNewtype,
                            decl->isAbstract, decl->size);
        for (const Constructor &constructor : decl->constructors) {
          hash = hash_combine(hash, constructor.name, constructor.fields.size());
          llvm::for_each(constructor.fields, add);
        }
      }
    }
    return types[root] = hash;
  }

  llvm::DenseMap<const Type *, size_t> types;
};

/// For each node, a hash of its own hash and of all that it reaches, with the shape of the graph.
std::vector<size_t> withSuccessors(llvm::ArrayRef<Successors> graph, llvm::ArrayRef<size_t> own) {
  std::vector<size_t> whole(graph.size());
  Components components = findComponents(graph);
  for (llvm::ArrayRef<unsigned> members : components.members) {
    // The members are numbered as a search meets them, so the hash has all of the cycle's shape.
    // It starts from one that does not depend on what was lowered first.
    std::vector<unsigned> met{*std::min_element(
        members.begin(), members.end(), [&](unsigned a, unsigned b) { return own[a] < own[b]; })};
    llvm::DenseMap<unsigned, size_t> numbers{{met.front(), 0}};
    size_t hash = 0;
    for (size_t i = 0; i < met.size(); ++i) {
      hash = hash_combine(hash, own[met[i]], graph[met[i]].size());
      for (unsigned next : graph[met[i]]) {
        bool isMember = components.componentOf[next] == components.componentOf[met[i]];
        if (isMember && numbers.try_emplace(next, met.size()).second)
          met.push_back(next);
        hash = hash_combine(hash, isMember, isMember ? numbers[next] : whole[next]);
      }
    }
    for (unsigned member : members)
      whole[member] = hash_combine(hash, numbers[member]);
  }
  return whole;
}

} // namespace

std::vector<Fingerprint> fingerprintsOf(const Program &program) {
  Hasher hasher;
  std::vector<Successors> calls(program.functions.size());
  std::vector<size_t> texts;
  for (const Function &function : program.functions)
    texts.push_back(hasher.of(function, calls[function.id]));
  std::vector<size_t> deep = withSuccessors(calls, texts);
  size_t lemmas = 0;
  for (const Function *lemma : program.lemmas)
    lemmas = hash_combine(lemmas, deep[lemma->id]);

  llvm::DenseMap<const Definition *, unsigned> indices;
  std::vector<Fingerprint> prints;
  std::vector<size_t> withCallees;
  for (const Definition &definition : program.definitions) {
    indices.try_emplace(&definition, prints.size());
    size_t hash =
        hash_combine(lemmas, definition.isExported, definition.isPartial, definition.whySkipped,
                     program.isOrthogonal, definition.example ? deep[definition.example->id] : 0);
    for (const Function *function : definition.functions)
      hash = hash_combine(hash, deep[function->id]);
    prints.push_back({.withCallees = withCallees.emplace_back(hash)});
  }
  std::vector<std::set<unsigned>> users(prints.size());
  for (const Function &function : program.functions)
    if (function.owner) {
      prints[indices[function.owner]].own += texts[function.id];
      for (unsigned callee : calls[function.id])
        if (const Definition *used = program.functions[callee].owner)
          users[indices[used]].insert(indices[function.owner]);
    }
  std::vector<Successors> callers;
  for (const std::set<unsigned> &each : users)
    callers.emplace_back(each.begin(), each.end());
  for (auto [print, hash] : llvm::zip(prints, withSuccessors(callers, withCallees)))
    print.withCallers = hash;
  return prints;
}

} // namespace termcheck
