// Splits the possible arguments column by column, as in Maranget's "Warnings for pattern matching",
// but in one pass for all clauses. At each leaf, the first rows left are the ones that can run.
#include "Coverage.h"

#include "Spelling.h"
#include "termcheck/Basic/Characters.h"
#include "termcheck/Syntax/Literal.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/StringExtras.h"

#include <map>

namespace termcheck::sema {

using namespace syntax;

namespace {

uint64_t budgetFor(llvm::ArrayRef<Clause> clauses) {
  constexpr uint64_t base = 200'000, perByte = 50;
  uint64_t units = base;
  for (const Clause &clause : clauses)
    units += perByte * clause.range.text().size();
  return units;
}

/// A pattern still to be matched. Null matches anything.
struct Cell {
  const Pattern *pattern = nullptr;
  unsigned peeled = 0; ///< How many `Suc`s were taken off a literal.
};

struct Row {
  llvm::SmallVector<Cell, 4> cells; ///< The next column is the last.
  unsigned clause;
};

/// A pattern that no clause matches.
struct Example {
  std::string text = "_";
  bool needsBrackets = false;

  std::string asArgument() const { return needsBrackets ? "(" + text + ")" : text; }
};

/// Arguments for which no clause applies.
struct Gap {
  std::vector<Example> columns; ///< In the order of Row::cells.
  bool dependsOnGuards = false;
};

Cell cellFor(const Pattern *pattern) {
  while (pattern->kind == ExprKind::As || pattern->kind == ExprKind::String)
    pattern = pattern->operands.front();
  bool isAnything = pattern->kind == ExprKind::Variable || pattern->kind == ExprKind::Wildcard;
  return {isAnything ? nullptr : pattern};
}

bool isIrrefutable(const Pattern *pattern) {
  checkLimits();
  pattern = cellFor(pattern).pattern;
  if (!pattern)
    return true;
  bool isSole =
      pattern->kind == ExprKind::Tuple ||
      (pattern->kind == ExprKind::Constructor && pattern->symbol->data->constructors.size() == 1);
  return isSole && llvm::all_of(pattern->operands, isIrrefutable);
}

bool alwaysApplies(const GuardedBody &alternative) {
  return llvm::all_of(alternative.guards, [](const Qualifier &guard) {
    return guard.block ||
           (guard.pattern ? isIrrefutable(guard.pattern) : isAlwaysTrue(*guard.value));
  });
}

/// What a column is split by: the constructors of its type, or else its literals.
class Splitter {
public:
  explicit Splitter(llvm::ArrayRef<Row> rows) {
    for (const Row &row : rows)
      if (const Pattern *pattern = row.cells.back().pattern;
          pattern && (!sample || pattern->symbol))
        sample = pattern;
  }

  bool isTrivial() const { return !sample; }

  BigInt keyOf(Cell cell) const {
    if (cell.pattern->symbol || cell.pattern->kind == ExprKind::Tuple)
      return cell.pattern->symbol ? cell.pattern->symbol->tag : 0;
    BigInt value =
        literalValue(*cell.pattern, isBuiltin(cell.pattern->type, BuiltinType::Nat)) - cell.peeled;
    return sample->symbol ? BigInt(value.sign()) : value;
  }

  size_t arityOf(const BigInt &key) const {
    return sample->symbol                    ? constructorOf(key).arity
           : sample->kind == ExprKind::Tuple ? sample->operands.size()
                                             : 0;
  }

  /// Replaces the next cell of `row` by those for its `arity` fields.
  static void expand(Row &row, size_t arity) {
    Cell cell = row.cells.pop_back_val();
    if (!cell.pattern || arity == 0)
      return row.cells.append(arity, Cell{});
    if (cell.pattern->kind == ExprKind::Integer)
      return row.cells.push_back({cell.pattern, cell.peeled + 1});
    for (const Pattern *field : llvm::reverse(cell.pattern->operands))
      row.cells.push_back(cellFor(field));
  }

  template <typename Map>
  std::optional<BigInt> firstKeyNotIn(const Map &present) const {
    int64_t key = sample->kind == ExprKind::Character ? 'a' : 0;
    while (present.count(key))
      ++key;
    size_t count = sample->symbol                    ? sample->symbol->data->constructors.size()
                   : sample->kind == ExprKind::Tuple ? 1
                                                     : SIZE_MAX;
    return static_cast<size_t>(key) < count ? std::optional<BigInt>(key) : std::nullopt;
  }

  /// Replaces the examples for the fields of `key` by one for the whole.
  void rebuild(const BigInt &key, std::vector<Example> &examples) const {
    std::vector<Example> fields(examples.rbegin(), examples.rbegin() + arityOf(key));
    examples.resize(examples.size() - fields.size());
    Example whole = describe(key, fields);
    constexpr size_t longestExample = 200;
    examples.push_back(whole.text.size() > longestExample ? Example{"…"} : whole);
  }

private:
  const Symbol &constructorOf(const BigInt &key) const {
    return *sample->symbol->data->constructors[*key.toInt64()];
  }

  Example describe(const BigInt &key, llvm::ArrayRef<Example> fields) const {
    if (sample->kind == ExprKind::Tuple)
      return {"(" +
              llvm::join(llvm::map_range(fields, [](const Example &field) { return field.text; }),
                         ", ") +
              ")"};
    if (sample->kind == ExprKind::Character) {
      bool isPlain = key <= 'z' && llvm::isAlnum(static_cast<char>(*key.toInt64()));
      return {
          quote(isPlain ? std::string(1, static_cast<char>(*key.toInt64())) : "\\" + key.str())};
    }
    if (!sample->symbol)
      return {key.str(), key.sign() < 0};
    llvm::StringRef name = constructorOf(key).name;
    if (name.front() == ':' && fields.size() == 2)
      return {fields[0].asArgument() + " " + name.str() + " " +
                  (name == ":" ? fields[1].text : fields[1].asArgument()),
              true};
    Example example{prefixForm(name), !fields.empty()};
    for (const Example &field : fields)
      example.text += " " + field.asArgument();
    return example;
  }

  const Pattern *sample = nullptr; ///< A constructor, if the column has one.
};

class Coverage {
public:
  explicit Coverage(llvm::ArrayRef<Clause> all)
      : isReached(all.size()), clauses(all), budget(budgetFor(all), "the match is too complex") {
    for (const Clause &clause : clauses)
      isTotal.push_back(llvm::any_of(clause.bodies, alwaysApplies));
  }

  std::optional<Gap> run() {
    std::vector<Row> rows;
    for (const Clause &clause : clauses) {
      Row &row = rows.emplace_back(Row{{}, static_cast<unsigned>(rows.size())});
      for (const Pattern *pattern : llvm::reverse(clause.patterns))
        row.cells.push_back(cellFor(pattern));
    }
    return explore(std::move(rows), clauses.front().patterns.size());
  }

  llvm::BitVector isReached;

private:
  std::optional<Gap> explore(std::vector<Row> rows, size_t width) {
    budget.spend(1 + rows.size() * (1 + width));
    auto matchesAnything = [](const Row &row) {
      return llvm::none_of(row.cells, [](Cell cell) { return cell.pattern; });
    };
    auto undecided = llvm::find_if_not(rows, matchesAnything);
    for (const Row &row : llvm::make_range(rows.begin(), undecided)) {
      isReached.set(row.clause);
      if (isTotal[row.clause])
        return std::nullopt;
    }
    bool hasTriedGuards = undecided != rows.begin();
    rows.erase(rows.begin(), undecided);
    std::optional<Gap> gap =
        rows.empty() ? Gap{std::vector<Example>(width)} : splitColumn(std::move(rows), width);
    if (gap)
      gap->dependsOnGuards |= hasTriedGuards;
    return gap;
  }

  std::optional<Gap> splitColumn(std::vector<Row> rows, size_t width) {
    Splitter splitter(rows);
    std::map<BigInt, std::vector<Row>> branches;
    std::vector<Row> others;
    for (Row &row : rows) {
      if (row.cells.back().pattern) {
        BigInt key = splitter.keyOf(row.cells.back());
        auto [branch, isNew] = branches.try_emplace(key, others);
        budget.spend(isNew ? others.size() * width : 0);
        branch->second.push_back(std::move(row));
        continue;
      }
      budget.spend(branches.size() * width);
      for (auto &branch : branches)
        branch.second.push_back(row);
      others.push_back(std::move(row));
    }

    std::optional<Gap> missing;
    std::optional<BigInt> absent =
        splitter.isTrivial() ? std::nullopt : splitter.firstKeyNotIn(branches);
    if (splitter.isTrivial() || absent) {
      missing = exploreFields(std::move(others), width, 0);
      if (missing)
        missing->columns.resize(width - 1 + (absent ? splitter.arityOf(*absent) : 1));
      if (missing && absent)
        splitter.rebuild(*absent, missing->columns);
    }
    for (auto &[key, branch] : branches) {
      std::optional<Gap> found = exploreFields(std::move(branch), width, splitter.arityOf(key));
      if (found && !missing) {
        splitter.rebuild(key, found->columns);
        missing = std::move(found);
      }
    }
    return missing;
  }

  std::optional<Gap> exploreFields(std::vector<Row> rows, size_t width, size_t arity) {
    for (Row &row : rows)
      Splitter::expand(row, arity);
    return explore(std::move(rows), width - 1 + arity);
  }

  llvm::ArrayRef<Clause> clauses;
  llvm::BitVector isTotal;
  Budget budget;
};

void warnOfMissing(const Match &match, const Gap &gap, Diagnostics &diagnostics) {
  const Binding &binding = *match.clauses;
  std::string message;
  if (!binding.symbol) {
    message = "this 'case' has no alternative for " + quote(gap.columns.front().text);
  } else {
    std::string call = prefixForm(binding.name.text);
    for (const Example &example : llvm::reverse(gap.columns))
      call += " " + example.asArgument();
    message = binding.pattern ? "this binding has no value" : "no clause matches " + quote(call);
  }
  if (gap.dependsOnGuards)
    message += ", if the guards fail";
  diagnostics.push_back({Severity::Warning, "missing-clause", match.range, message});
}

/// A variable such as `zero` matches anything, which is seldom what its author meant.
std::vector<Note> findMisspeltConstructor(llvm::ArrayRef<Clause> earlier) {
  for (const Clause &clause : earlier.take_back(2))
    for (const Pattern *pattern : clause.patterns)
      if (pattern->kind == ExprKind::Variable && !ourSpelling(pattern->text).empty())
        return {{quote(pattern->text) +
                     " is a variable, so it matches anything; the constructor is written " +
                     quote(ourSpelling(pattern->text)),
                 pattern->range}};
  return {};
}

/// `f !x = …` defines the operator `!`, whatever its author meant.
void warnOfBangPattern(const Name &name, Diagnostics &diagnostics) {
  if (name.text != "!" || name.range.begin == 0)
    return;
  llvm::StringRef around = name.range.file->text().substr(name.range.begin - 1, 3);
  if (around.front() == ' ' && around.back() != ' ')
    diagnostics.push_back(
        {Severity::Warning, "bang-pattern", name.range,
         "this defines the operator '!'; there are no bang patterns, since everything is strict"});
}

} // namespace

void checkCoverage(const Match &match, Diagnostics &diagnostics) {
  warnOfBangPattern(match.clauses->name, diagnostics);
  llvm::ArrayRef<Clause> clauses = match.clauses->clauses;
  try {
    Coverage coverage(clauses);
    if (std::optional<Gap> missing = coverage.run())
      warnOfMissing(match, *missing, diagnostics);
    for (size_t i = 0; i < clauses.size(); ++i) {
      const GuardedBody *last = llvm::find_if(clauses[i].bodies, alwaysApplies);
      if (!coverage.isReached[i])
        diagnostics.push_back(
            {Severity::Warning, "unreachable-clause", clauses[i].range,
             "this clause is never reached, since those before it match all that it does",
             findMisspeltConstructor(clauses.take_front(i))});
      else if (clauses[i].bodies.end() - last > 1)
        diagnostics.push_back(
            {Severity::Warning, "unreachable-clause", last[1].guards.front().range,
             "this guard is never reached, since the one before it always holds"});
    }
  } catch (const Exhausted &) {
    return;
  }
}

} // namespace termcheck::sema
