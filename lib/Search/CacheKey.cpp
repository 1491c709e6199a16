#include "CacheKey.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::search {

using namespace core;

struct SearchCache::Store {
  std::mutex mutex;
  std::map<std::string, std::pair<CacheKey::Parts, CachedFacts>> facts;
  std::multimap<std::string, std::pair<CacheKey::Parts, SccRecord>> searches;
};

SearchCache::SearchCache() : store(std::make_unique<Store>()) {}
SearchCache::~SearchCache() = default;

namespace {

/// From the functions and types of one program to those of another.
struct Translation {
  const CacheKey::Parts &from, &to;

  const Function *operator()(const Function *function) const {
    return to.functions.at(llvm::find(from.functions, function) - from.functions.begin());
  }

  void apply(Linear &linear) const {
    for (Linear::Term &term : linear.terms)
      if (const Type *&type = term.feature.norm.type)
        type = to.types.at(llvm::find(from.types, type) - from.types.begin());
  }

  void apply(std::vector<Clause> &clauses) const {
    for (Clause &clause : clauses)
      for (Linear &linear : clause.alternatives)
        apply(linear);
  }

  Claims operator()(const Claims &claims) const {
    Claims made;
    for (const auto &[function, clauses] : claims)
      apply(made[(*this)(function)] = clauses);
    return made;
  }

  void apply(kernel::Scc &scc) const {
    for (const Function *&node : scc.nodes)
      node = (*this)(node);
    for (kernel::Edge &edge : scc.edges)
      for (kernel::Hop &hop : edge.hops) {
        hop.caller = (*this)(hop.caller);
        for (kernel::Restriction &restriction : hop.restrictions) {
          apply(restriction.before);
          apply(restriction.after);
        }
      }
  }

  SccRecord operator()(const SccRecord &record) const {
    SccRecord made{record.stage, record.scc, (*this)(record.invariants), record.result};
    apply(made.scc);
    for (kernel::Step &step : made.result.steps)
      for (Linear &measure : step.measures)
        apply(measure);
    if (made.result.hopeless)
      apply(*made.result.hopeless);
    for (auto &[function, clauses] : made.result.consulted) {
      function = (*this)(function);
      apply(clauses);
    }
    return made;
  }
};

} // namespace

CacheKey::CacheKey(const SearchContext &context, const kernel::Functions &roots,
                   std::string question)
    : key(std::move(question)) {
  if (!context.options.cache)
    return;
  const Subject &subject = context.subject;
  llvm::SmallSetVector<const Function *, 16> functions(roots.begin(), roots.end());
  llvm::SmallSetVector<const Type *, 16> types;
  auto note = [&](uintptr_t number) { key += " " + std::to_string(number); };
  auto noteIn = [&](auto &known, auto *item) {
    known.insert(item);
    note(llvm::find(known, item) - known.begin());
  };
  for (size_t i = 0; i < functions.size(); ++i) {
    const Function &function = *functions[i];
    if (function.owner || !function.body || i == limits.maxCachedFunctions)
      return;
    key += "\n" + function.name;
    note(reinterpret_cast<uintptr_t>(function.range.file));
    note(function.range.begin);
    for (const Local &local : function.locals)
      noteIn(types, local.type);
    noteIn(types, function.resultType);
    for (const Function *callee : subject.graph[&function].callees)
      noteIn(functions, callee);
    for (const Hint &hint : function.hints.all())
      noteIn(functions, hint.function);
  }
  for (size_t i = 0; i < types.size(); ++i) {
    const Type *type = types[i];
    if (!subject.shapes.of(type).isComplete)
      return;
    key += "\n" + toString(type);
    for (unsigned tag = 0; type->decl && tag < type->decl->constructors.size(); ++tag) {
      key += " " + type->decl->constructors[tag].name;
      for (const Type *field : subject.program.types.fields(type, tag))
        noteIn(types, field);
    }
  }
  // The search also depends on the order of the functions, and on these traits of the program.
  for (const Function *function : functions)
    note(
        llvm::count_if(functions, [&](const Function *other) { return other->id < function->id; }));
  note(subject.demands.matter());
  note(subject.hasHints);
  note(subject.hasMeasureHints);
  parts = {{functions.begin(), functions.end()}, {types.begin(), types.end()}};
  store = context.options.cache->store.get();
}

std::optional<CachedFacts> CacheKey::recallFacts() const {
  if (!store)
    return std::nullopt;
  std::lock_guard lock(store->mutex);
  auto known = store->facts.find(key);
  if (known == store->facts.end())
    return std::nullopt;
  const auto &[theirs, facts] = known->second;
  return CachedFacts{Translation{theirs, parts}(facts.claims), facts.ranOutOfBudget, facts.work};
}

std::vector<SccRecord> CacheKey::recallSearches() const {
  std::vector<SccRecord> records;
  if (!store)
    return records;
  std::lock_guard lock(store->mutex);
  for (auto [known, end] = store->searches.equal_range(key); known != end; ++known)
    records.push_back(Translation{known->second.first, parts}(known->second.second));
  return records;
}

void CacheKey::keep(const CachedFacts &facts) const {
  if (!store)
    return;
  std::lock_guard lock(store->mutex);
  store->facts.try_emplace(key, parts, facts);
}

void CacheKey::keep(const SccRecord &record) const {
  if (!store)
    return;
  std::lock_guard lock(store->mutex);
  store->searches.insert({key, {parts, record}});
}

} // namespace termcheck::search
