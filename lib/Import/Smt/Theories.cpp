// The part of the Checker for operators that need no declaration. Booleans and integers are exact.
// An operator that has no model evaluates its operands and gives an unknown value.
#include "Checker.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace termcheck::importer::smt {

using core::DataForm;
using core::Primitive;

void Checker::requireExactly(const Application &application, size_t count) {
  if (application.arguments.size() != count)
    refuseCount(application, counted(count, "argument"));
}

void Checker::requireAtLeast(const Application &application, size_t count) {
  if (application.arguments.size() < count)
    refuseCount(application, "at least " + counted(count, "argument"));
}

Sort Checker::findSort(llvm::ArrayRef<Term *> operands, DataForm form) {
  for (const Term *operand : operands)
    if (Sort sort = sorts.resolve(operand->sort); sort->is(form))
      return sort;
  return nullptr;
}

Term *Checker::share(llvm::ArrayRef<Term *> values,
                     llvm::function_ref<Term *(llvm::function_ref<Term *(size_t)>)> build) {
  Variables names;
  for (Term *value : values)
    names.push_back(value->kind == TermKind::Integer ? nullptr
                                                     : terms.addVariable("", value->sort));
  Term *term = build(
      [&](size_t i) { return names[i] ? terms.use(names[i]) : terms.integer(values[i]->value); });
  for (size_t i = values.size(); i-- > 0;)
    if (names[i])
      term = terms.let(names[i], values[i], term);
  return term;
}

Term *Checker::applyTheory(Application &application) {
  if (application.name == "@") {
    requireAtLeast(application, 2);
    llvm::ArrayRef<Term *> arguments = application.arguments;
    return applyValue(arguments[0], arguments.drop_front(), application.range);
  }
  for (auto apply : {&Checker::applyLogic, &Checker::applyComparison, &Checker::applyArithmetic,
                     &Checker::applyReal, &Checker::applySequence, &Checker::applyBitVector,
                     &Checker::applyArray})
    if (Term *term = (this->*apply)(application))
      return term;
  return nullptr;
}

Term *Checker::applyLogic(Application &application) {
  llvm::StringRef name = application.name;
  llvm::MutableArrayRef<Term *> operands = application.arguments;
  if (name == "true" || name == "false") {
    requireExactly(application, 0);
    return terms.boolean(name == "true");
  }
  if (name == "ite" || name == "if") {
    requireExactly(application, 3);
    Term *condition = expect(operands[0], sorts.types.boolean());
    join(operands.drop_front());
    return terms.ifThenElse(condition, operands[1], operands[2]);
  }
  if (name != "not" && name != "and" && name != "or" && name != "xor" && name != "=>" &&
      name != "implies")
    return nullptr;

  for (Term *&operand : operands)
    operand = expect(operand, sorts.types.boolean());
  if (name == "not") {
    requireExactly(application, 1);
    return terms.negation(operands[0]);
  }
  requireAtLeast(application, name == "and" || name == "or" ? 1 : 2);
  Term *rest = operands.back();
  for (Term *first : llvm::reverse(operands.drop_back())) {
    if (name == "and")
      rest = terms.ifThenElse(first, rest, terms.boolean(false));
    else if (name == "or")
      rest = terms.ifThenElse(first, terms.boolean(true), rest);
    else if (name == "xor")
      rest = terms.negation(terms.primitive(Primitive::Equal, first, rest));
    else
      rest = terms.ifThenElse(first, rest, terms.boolean(true));
    rest->isConnective = name != "xor";
  }
  return rest;
}

// TIP also does arithmetic on sort parameters, which then stand for Int or Real.
Sort Checker::joinNumbers(llvm::MutableArrayRef<Term *> numbers) {
  for (const Term *number : numbers) {
    Sort sort = sorts.resolve(number->sort);
    if (!sort->isNumber() && !sort->is(core::TypeKind::Variable) && sort != sorts.real() &&
        sort != sorts.foreign())
      refuseSort(number, "a number");
  }
  return join(numbers);
}

Term *Checker::compare(Primitive op, Term *left, Term *right, SourceRange range) {
  if (findSort(left, DataForm::Real))
    return compareReals(op, left, right, range);
  if (findSort(left, DataForm::Sequence))
    return equateSequences(left, right, range);
  if (findSort(left, DataForm::BitVector))
    return equateBitVectors(left, right, range);
  return terms.primitive(op, left, right, range);
}

Term *Checker::applyComparison(Application &application) {
  llvm::StringRef name = application.name;
  llvm::MutableArrayRef<Term *> operands = application.arguments;
  bool isDistinct = name == "distinct", isEquality = name == "=" || isDistinct;
  if (!isEquality && name != "<" && name != "<=" && name != ">" && name != ">=")
    return nullptr;
  requireAtLeast(application, 2);
  if (isEquality)
    join(operands);
  else
    joinNumbers(operands);

  // `distinct` compares every pair.
  constexpr size_t maxDistinct = 32;
  if (isDistinct && operands.size() > maxDistinct)
    return terms.unknown(sorts.types.boolean(), operands);
  Primitive op = isEquality        ? Primitive::Equal
                 : name.size() > 1 ? Primitive::LessEqual
                                   : Primitive::Less;
  bool isReversed = name.front() == '>';
  auto relate = [&](Term *left, Term *right) {
    if (isReversed)
      std::swap(left, right);
    Term *test = compare(op, left, right, application.range);
    return isDistinct ? terms.negation(test) : test;
  };
  if (operands.size() == 2)
    return relate(operands[0], operands[1]);
  return share(operands, [&](auto value) {
    Term *all = nullptr;
    for (size_t right = operands.size() - 1; right > 0; --right)
      for (size_t left = isDistinct ? 0 : right - 1; left < right; ++left) {
        Term *test = relate(value(left), value(right));
        all = all ? terms.ifThenElse(test, all, terms.boolean(false)) : test;
      }
    return all;
  });
}

// Euclidean division rounds down for a positive divisor, and m div -n is -(m div n). Z3's `rem` is
// `mod` with the sign of the divisor.
Term *Checker::divide(llvm::StringRef name, Term *dividend, Term *divisor, SourceRange range) {
  Primitive op = name == "div" ? Primitive::Div : Primitive::Mod;
  auto minus = [&](Term *term) {
    return terms.primitive(Primitive::Subtract, terms.integer(0), term);
  };
  auto byNegative = [&](Term *numerator, Term *magnitude) {
    Term *result = terms.primitive(op, numerator, magnitude, range);
    return name == "mod" ? result : minus(result);
  };
  if (divisor->kind == TermKind::Integer) {
    if (divisor->value == 0)
      return terms.unknown(sorts.types.integer(), dividend, range);
    return divisor->value > 0 ? terms.primitive(op, dividend, divisor, range)
                              : byNegative(dividend, terms.integer(-divisor->value));
  }
  return share({dividend, divisor}, [&](auto value) {
    Term *notByPositive = terms.ifThenElse(
        terms.primitive(Primitive::Less, value(1), terms.integer(0)),
        byNegative(value(0), minus(value(1))), terms.unknown(sorts.types.integer(), {}, range));
    return terms.ifThenElse(terms.primitive(Primitive::Less, terms.integer(0), value(1)),
                            terms.primitive(op, value(0), value(1), range), notByPositive);
  });
}

Term *Checker::applyArithmetic(Application &application) {
  llvm::StringRef name = application.name;
  llvm::MutableArrayRef<Term *> operands = application.arguments;
  // Solvers read -1 as a number, though the standard has only (- 1).
  if (operands.empty() && name.size() > 1 && name.front() == '-' &&
      application.nameRange.text() == name) {
    auto [file, begin, end] = application.nameRange;
    if (llvm::all_of(name.drop_front(), llvm::isDigit))
      return terms.integer(-readNumeral({file, begin + 1, end}));
    if (name.find_first_not_of("0123456789.", 1) == llvm::StringRef::npos && name.count('.') == 1 &&
        name.size() > 2)
      return realLiteral({file, begin + 1, end}, /*isNegative=*/true);
  }
  if (name == "divisible" && application.indices.size() == 1 &&
      application.indices[0].kind == SExpression::Kind::Numeral) {
    requireExactly(application, 1);
    Term *remainder = divide("mod", expect(operands[0], sorts.types.integer()),
                             terms.integer(readNumeral(application.indices[0].range)), {});
    return terms.primitive(Primitive::Equal, remainder, terms.integer(0));
  }

  bool divides = name == "div" || name == "mod" || name == "rem";
  if (!divides && name != "+" && name != "-" && name != "*" && name != "abs")
    return nullptr;
  if (name == "abs")
    requireExactly(application, 1);
  requireAtLeast(application, divides ? 2 : 1);
  if (Sort sort = joinNumbers(operands); !sort->isNumber())
    return sort == sorts.real() && !divides ? applyReal(application)
                                            : terms.unknown(sort, operands);

  auto minus = [&](Term *term) {
    return term->kind == TermKind::Integer
               ? terms.integer(-term->value)
               : terms.primitive(Primitive::Subtract, terms.integer(0), term);
  };
  if (name == "abs")
    return share(operands, [&](auto value) {
      return terms.ifThenElse(terms.primitive(Primitive::Less, value(0), terms.integer(0)),
                              minus(value(0)), value(0));
    });
  if (name == "-" && operands.size() == 1)
    return minus(operands[0]);
  Primitive op = name == "+"   ? Primitive::Add
                 : name == "-" ? Primitive::Subtract
                               : Primitive::Multiply;
  Term *result = operands[0];
  for (Term *operand : operands.drop_front())
    result = divides ? divide(name, result, operand, application.range)
                     : terms.primitive(op, result, operand, application.range);
  return result;
}

Term *Checker::applyArray(Application &application) {
  llvm::ArrayRef<Term *> operands = application.arguments;
  bool isSelect = application.name == "select";
  if ((!isSelect && application.name != "store") || operands.size() < 2)
    return nullptr;
  Sort array = sorts.resolve(operands[0]->sort);
  if (isSelect && array->is(core::TypeKind::Function))
    return applyValue(operands[0], operands.drop_front(), application.range);
  // The sort has an argument for each index and one for the item.
  if (!sorts.isArray(array) || operands.size() != array->arguments.size() + (isSelect ? 0 : 1))
    return nullptr;
  return terms.unknown(isSelect ? array->arguments.back() : array, operands);
}

/// `(_ as-array f)` and `(_ map f)` may call `f`, just as if it were an operand.
void Checker::addNamedFunctions(const SExpression &index, std::vector<Term *> &operands) {
  checkLimits();
  for (const SExpression &item : index.items)
    addNamedFunctions(item, operands);
  if (!index.isSymbol())
    return;
  for (const Symbol *symbol : signature.lookUp(index.name()))
    if (Application bare = {index.name(), index.range, index.range};
        symbol->kind == Symbol::Kind::Defined) {
      refuseBesideRecursiveSet(index.range);
      operands.push_back(applySymbol(*symbol, bare));
    }
}

/// Whether `name` is one of the words in `list`, where "bv*" stands for all that start with "bv".
static bool isListed(llvm::StringRef name, llvm::StringRef list) {
  while (!list.empty()) {
    auto [word, rest] = list.split(' ');
    if (word.consume_back("*") ? name.take_front(word.size()) == word : name == word)
      return true;
    list = rest;
  }
  return false;
}

Term *Checker::applyUnmodelled(Application &application) {
  constexpr llvm::StringLiteral integerValued =
      "to_int bv2nat bv2int ubv_to_int sbv_to_int str.len str.indexof str.to_int str.to.int "
      "str.to_code seq.len seq.indexof set.card bag.card bag.count iand int.pow2 int.log2";
  constexpr llvm::StringLiteral realValued = "/ to_real fp.to_real real.pi";
  constexpr llvm::StringLiteral others =
      "bv* str.* re.* seq.* set.* bag.* rel.* fp.* ff.* int.* tuple* table.* sep.* to_fp* round* "
      "select store const concat extract repeat zero_extend sign_extend rotate_left rotate_right "
      "int2bv nat2bv int_to_bv char fp RNE RNA RTP RTN RTZ +oo -oo +zero -zero NaN is_int ^ ** exp "
      "sqrt sin cos tan arcsin arccos arctan map as-array default union intersection complement "
      "setminus "
      "subset at-most at-least pbeq pble pbge";

  llvm::StringRef name = application.name;
  Sort sort = isListed(name, integerValued) ? sorts.types.integer()
              : isListed(name, realValued)  ? sorts.real()
                                            : sorts.foreign();
  if (sort == sorts.foreign() && !isListed(name, others)) {
    // A name that stands alone, or that the script declares, is a slip and not an operator.
    if ((application.arguments.empty() && application.indices.empty()) ||
        !signature.lookUp(name).empty())
      return nullptr;
    signature.unknownOperators.insert({name, application.nameRange});
  } else if (signature.lookUp(name).empty()) {
    signature.unmodelledOperators.insert({name, application.nameRange});
  }
  std::vector<Term *> operands = application.arguments;
  for (const SExpression &index : application.indices)
    addNamedFunctions(index, operands);
  // Maps and folds over sequences only apply a function. Another operator may make it an array.
  if (!isListed(name, "seq.* set.* bag.*"))
    for (const Term *operand : operands)
      refuseSelfApplication(operand);
  // It may guard its operands as `ite` does, so no loop may rest on their being evaluated.
  if (signature.unknownOperators.count(name) || name == "bvite")
    return terms.ifThenElse(terms.unknown(sorts.types.boolean()), terms.unknown(sort, operands),
                            terms.unknown(sort));
  return terms.unknown(sort, operands);
}

} // namespace termcheck::importer::smt
