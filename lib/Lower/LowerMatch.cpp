// Pattern matching, by Wadler's algorithm with the mixture rule: adjacent clauses that start with a
// constructor share one Case, and a clause that does not apply Fails on to the next run of clauses.
// No clause is copied, so the result is linear in the source.
#include "FunctionLowering.h"
#include "termcheck/Syntax/Literal.h"

namespace termcheck::lower {

using syntax::ExprKind;
using syntax::Pattern;

namespace {

/// Past this many alternatives, a flat Try serves later passes better than a deep chain.
constexpr size_t longestChain = 64;

enum class Test { None, Constructor, Literal, OverloadedLiteral };

BigInt valueOf(const Pattern &literal, const core::Type *type) {
  return syntax::literalValue(literal, type->is(core::TypeKind::Nat));
}

Test testOf(const Pattern *pattern, const core::Type *type) {
  if (!pattern)
    return Test::None;
  if (pattern->kind == ExprKind::Constructor || pattern->kind == ExprKind::Tuple)
    return Test::Constructor;
  if (!type->isNumber() || pattern->kind == ExprKind::Plus)
    return Test::OverloadedLiteral;
  return type->is(core::TypeKind::Nat) && valueOf(*pattern, type) == 0 ? Test::Constructor
                                                                       : Test::Literal;
}

} // namespace

FunctionLowering::Expr FunctionLowering::matchClauses(llvm::ArrayRef<syntax::Clause> clauses,
                                                      const Columns &columns, Type type,
                                                      SourceRange range) {
  llvm::SmallVector<Row, 2> rows;
  for (const syntax::Clause &clause : clauses)
    rows.push_back({{clause.patterns.rbegin(), clause.patterns.rend()}, &clause});
  return matchRows(rows, columns, type, range);
}

/// Aborts if no row applies.
FunctionLowering::Expr FunctionLowering::matchRows(Rows rows, const Columns &columns, Type type,
                                                   SourceRange range) {
  size_t first = failures.size();
  Expr result = match(rows, columns, type);
  abortFailures(first, range);
  return result;
}

FunctionLowering::Expr FunctionLowering::matchOrFail(const Pattern &pattern, unsigned index,
                                                     Type type, Continuation body) {
  Row row{{&pattern}, nullptr, body};
  return match(row, {index}, type);
}

/// A Fail in `body` stays one.
FunctionLowering::Expr FunctionLowering::matchOrAbort(const Pattern &pattern, unsigned index,
                                                      Type type, Continuation body) {
  size_t first = failures.size();
  std::vector<core::Expr *> ofBody;
  Expr result = matchOrFail(pattern, index, type, [&] {
    size_t firstOfBody = failures.size();
    Expr lowered = body();
    ofBody.assign(failures.begin() + firstOfBody, failures.end());
    failures.resize(firstOfBody);
    return lowered;
  });
  abortFailures(first, pattern.range);
  llvm::append_range(failures, ofBody);
  return result;
}

FunctionLowering::Expr FunctionLowering::match(Rows rows, Columns columns, Type type) {
  lowering.expressions.spend(rows.size());
  if (columns.empty())
    return firstOf(rows.size(), [&](size_t i) {
      return rows[i].clause ? lowerBodies(*rows[i].clause, type) : rows[i].continuation();
    });

  unsigned column = columns.pop_back_val();
  Type columnType = function.locals[column].type;
  if (columnType->is(core::TypeKind::Lazy))
    columnType = columnType->arguments[0];
  struct Run {
    Test test;
    bool isBanged;
    Rows rows;
  };
  llvm::SmallVector<Run, 2> runs;
  for (Row &row : rows) {
    if (row.clause)
      noteSpelling(column, row.patterns.back(), *row.clause);
    bool isBanged = false;
    Test test = testOf(row.patterns.back() = bindVariables(row.patterns.back(), column, isBanged),
                       columnType);
    if (runs.empty() || runs.back().test != test || runs.back().isBanged != isBanged)
      runs.push_back({test, isBanged, Rows(row)});
    else
      runs.back().rows = Rows(runs.back().rows.begin(), &row + 1);
  }

  auto matchRun = [&](Test test, Rows run) {
    if (test == Test::None) {
      for (Row &row : run)
        row.patterns.pop_back();
      return match(run, runs.size() == 1 ? std::move(columns) : Columns(columns), type);
    }
    return withLocal(load(column, run.front().patterns.back()->range), [&](unsigned value) {
      if (test == Test::Constructor)
        return program.isLazy && columnType->decl && columnType->decl->isNewtype
                   ? matchNewtype(run, value, columns, type)
                   : matchConstructors(run, value, columns, type);
      return test == Test::Literal ? matchLiterals(run, value, columns, type)
                                   : matchOverloadedLiterals(run, value, columns, type);
    });
  };
  return firstOf(runs.size(), [&](size_t i) {
    Expr matched = matchRun(runs[i].test, runs[i].rows);
    return runs[i].isBanged ? program.seq(function, load(column, {}), matched) : matched;
  });
}

/// In Haskell this match evaluates nothing, so the field is taken out when it is needed.
FunctionLowering::Expr FunctionLowering::matchNewtype(Rows rows, unsigned scrutinee,
                                                      Columns columns, Type type) {
  Type field = program.types.fields(function.locals[scrutinee].type, 0).front();
  unsigned binder = function.addLocal("", field);
  for (Row &row : rows)
    row.patterns.back() = row.patterns.back()->operands.front();
  return withLocal(program.match(local(scrutinee), {{0, binder, local(binder)}}, nullptr, field),
                   [&](unsigned value) {
                     columns.push_back(value);
                     return match(rows, std::move(columns), type);
                   });
}

/// Each is compared by `==`, which may well hold of two different literals; or `n + k`, by `>=`.
FunctionLowering::Expr FunctionLowering::matchOverloadedLiterals(Rows rows, unsigned scrutinee,
                                                                 const Columns &others, Type type) {
  return firstOf(rows.size(), [&](size_t i) {
    const Pattern &literal = *rows[i].patterns.pop_back_val();
    if (literal.kind == ExprKind::Plus) {
      auto compute = [&](llvm::StringRef method, Type result) {
        return applyMethod(method, literal.type,
                           {local(scrutinee), lowerNumber(*literal.operands[1])}, result,
                           literal.range);
      };
      Expr isLarge = compute(">=", program.types.boolean());
      Expr then = withLocal(compute("-", typeOf(literal.type)), [&](unsigned rest) {
        bind(*literal.operands[0]->symbol, rest);
        return match(rows[i], others, type);
      });
      return program.ifThenElse(isLarge, then, fail(type));
    }
    Expr isEqual = applyMethod("==", literal.type, {local(scrutinee), lowerNumber(literal)},
                               program.types.boolean(), literal.range);
    Expr then = match(rows[i], others, type);
    return program.ifThenElse(isEqual, then, fail(type));
  });
}

FunctionLowering::Expr FunctionLowering::matchConstructors(Rows rows, unsigned scrutinee,
                                                           const Columns &others, Type type) {
  struct Branch {
    llvm::SmallVector<Row, 1> rows;
    Columns binders;
  };
  llvm::SmallMapVector<unsigned, Branch, 2> branches;
  for (Row &row : rows) {
    const Pattern *pattern = row.patterns.pop_back_val();
    if (pattern->kind != ExprKind::Negate)
      llvm::append_range(row.patterns, llvm::reverse(pattern->operands));
    branches[pattern->symbol ? pattern->symbol->tag : 0].rows.push_back(std::move(row));
  }

  Type data = function.locals[scrutinee].type;
  bool isNatural = data->is(core::TypeKind::Nat);
  llvm::SmallVector<core::Alternative, 4> alternatives;
  for (auto &[tag, branch] : branches) {
    for (Type field : isNatural ? llvm::ArrayRef<Type>(&data, tag == core::successorTag)
                                : program.types.fields(data, tag))
      branch.binders.push_back(function.addLocal("", field));
    Columns columns = others;
    llvm::append_range(columns, llvm::reverse(branch.binders));
    alternatives.push_back({tag, branch.binders, match(branch.rows, std::move(columns), type)});
  }
  bool isComplete = branches.size() == (isNatural ? 2 : data->decl->constructors.size());
  return program.match(local(scrutinee), alternatives, isComplete ? nullptr : fail(type), type);
}

FunctionLowering::Expr FunctionLowering::matchLiterals(Rows rows, unsigned scrutinee,
                                                       const Columns &others, Type type) {
  Type number = function.locals[scrutinee].type;
  std::map<BigInt, size_t> positions;
  std::vector<std::pair<BigInt, std::vector<Row>>> branches;
  for (Row &row : rows) {
    BigInt value = valueOf(*row.patterns.pop_back_val(), number);
    auto [position, isNew] = positions.try_emplace(value, branches.size());
    if (isNew)
      branches.push_back({value, {}});
    branches[position->second].second.push_back(std::move(row));
  }
  return firstOf(branches.size(), [&](size_t i) {
    Expr isEqual = program.primitive(core::Primitive::Equal, program.types.boolean(),
                                     local(scrutinee), program.integer(branches[i].first, number));
    Expr then = match(branches[i].second, others, type);
    return program.ifThenElse(isEqual, then, fail(type));
  });
}

/// Makes the variables at the top of `pattern` stand for a local, and gives what is left to test.
const Pattern *FunctionLowering::bindVariables(const Pattern *pattern, unsigned index,
                                               bool &isBanged) {
  for (; pattern; pattern = pattern->operands.empty() ? nullptr : pattern->operands.front()) {
    isBanged |= pattern->isBanged && program.isLazy;
    if (pattern->kind == ExprKind::Variable || pattern->kind == ExprKind::As)
      bind(*pattern->symbol, index);
    else if (pattern->kind != ExprKind::Wildcard && pattern->kind != ExprKind::String)
      break;
  }
  return pattern;
}

void FunctionLowering::noteSpelling(unsigned index, const Pattern *pattern,
                                    const syntax::Clause &clause) {
  core::Spelling spelling{.clause = syntax::span(clause.range, clause.bodies.back().body->range),
                          .text = {},
                          .next = function.locals[index].spellings};
  if (!pattern || pattern->kind == ExprKind::Wildcard) {
    // It has no name here.
  } else if (pattern->kind == ExprKind::Variable || pattern->kind == ExprKind::As) {
    spelling.isVariable = !syntax::isGeneratedName(pattern->symbol->name);
    spelling.text = spelling.isVariable ? program.save(pattern->symbol->name) : "";
  } else if (index < function.arity && pattern->range != clause.range) {
    spelling.text = pattern->range.text();
    if (pattern->kind == ExprKind::Constructor)
      spelling.tag = pattern->symbol->tag;
  }
  function.locals[index].spellings = program.save(llvm::ArrayRef(spelling)).data();
}

void FunctionLowering::bind(const sema::Symbol &symbol, unsigned index) {
  locals[&symbol] = index;
  if (function.locals[index].name.empty() && !syntax::isGeneratedName(symbol.name))
    function.locals[index].name = program.save(symbol.name);
}

FunctionLowering::Expr FunctionLowering::lowerBodies(const syntax::Clause &clause, Type type) {
  auto bodies = [&] {
    return firstOf(clause.bodies.size(), [&](size_t i) {
      return lowerGuards(clause.bodies[i].guards, *clause.bodies[i].body, type);
    });
  };
  return clause.where ? lowerGroups(clause.where->groups, /*isStrict=*/false, type, bodies)
                      : bodies();
}

FunctionLowering::Expr FunctionLowering::lowerGuards(llvm::ArrayRef<syntax::Qualifier> guards,
                                                     const syntax::Expr &body, Type type) {
  checkLimits();
  if (guards.empty())
    return lower(body);
  const syntax::Qualifier &guard = guards.front();
  auto rest = [&] { return lowerGuards(guards.drop_front(), body, type); };
  if (guard.block)
    return lowerGroups(guard.block->groups, /*isStrict=*/true, type, rest);
  if (guard.pattern)
    return withLocal(lower(*guard.value), [&](unsigned value) {
      return matchOrFail(*guard.pattern, value, type, rest);
    });
  if (sema::isAlwaysTrue(*guard.value))
    return rest();
  Expr condition = lower(*guard.value), then = rest();
  return program.ifThenElse(condition, then, fail(type));
}

/// The first of `count` alternatives that does not Fail. Those after one that cannot are dropped,
/// and where one has a single Fail, the next takes its place, so most matches need no Try.
FunctionLowering::Expr FunctionLowering::firstOf(size_t count,
                                                 llvm::function_ref<Expr(size_t)> alternative) {
  size_t first = failures.size();
  Exprs operands{alternative(0)};
  for (size_t i = 1; i < count && failures.size() > first; ++i) {
    core::Expr *soleFailure =
        failures.size() == first + 1 && count <= longestChain ? failures.back() : nullptr;
    failures.resize(first);
    Expr next = alternative(i);
    if (soleFailure)
      *soleFailure = *next;
    else
      operands.push_back(next);
  }
  return operands.size() == 1 ? operands.front()
                              : program.make(core::ExprKind::Try, operands.front()->type, operands);
}

FunctionLowering::Expr FunctionLowering::fail(Type type) {
  // The node is new, and nothing but this class has seen it yet.
  return failures.emplace_back(const_cast<core::Expr *>(program.make(core::ExprKind::Fail, type)));
}

void FunctionLowering::abortFailures(size_t first, SourceRange range) {
  for (core::Expr *failure : llvm::drop_begin(failures, first))
    *failure = {.kind = core::ExprKind::Abort, .type = failure->type, .range = range};
  failures.resize(first);
}

} // namespace termcheck::lower
