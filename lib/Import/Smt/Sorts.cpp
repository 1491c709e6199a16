#include "Sorts.h"

#include "termcheck/Basic/InputError.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::smt {

using core::DataDecl;
using core::DataForm;
using core::TypeKind;

// Variables with small indices are sort parameters. Then comes the type that tells the values of
// an unmodelled sort apart, and then the holes.
constexpr unsigned identityIndex = 1U << 20;
constexpr unsigned firstHoleIndex = 1U << 28;
constexpr size_t largestSort = 100'000;
/// Arithmetic on wider bit vectors would fill the proofs with huge numbers.
constexpr uint64_t widestBitVector = 1024;

Sorts::Sorts(core::TypeContext &context, Budget &work, unsigned denominator)
    : types(context), budget(work) {
  // Reports name a measure by its field, as in "seq.len s falls".
  auto sequenceOf = [&](const char *length) {
    return core::Constructor{"sequence", {types.natural(), contents()}, {length, "contents"}};
  };
  sequenceDecl = declareRecord("Seq", 1, DataForm::Sequence, sequenceOf("seq.len"));
  stringSort = types.data(declareRecord("String", 0, DataForm::Sequence, sequenceOf("str.len")));

  DataDecl *rest = types.declare("fraction", 0);
  rest->constructors = {{"exactly 0"}, {"above 0", {contents()}}};
  std::string scaled = denominator == 1 ? "of" : "of " + std::to_string(denominator) + " *";
  DataDecl *real = declareRecord(
      "Real", 0, DataForm::Real,
      {"real", {types.integer(), types.data(rest)}, {"floor " + scaled, "fraction " + scaled}});
  real->size = denominator;
  realSort = types.data(real);
  withArrays.insert(foreign()->decl);
}

DataDecl *Sorts::declareRecord(llvm::StringRef name, unsigned arity, DataForm form,
                               core::Constructor constructor) {
  DataDecl *decl = types.declare(name.str(), arity);
  decl->form = form;
  decl->constructors.push_back(std::move(constructor));
  if (form != DataForm::Uninterpreted)
    withoutExactEquality.insert(decl);
  return decl;
}

DataDecl *Sorts::declareUnmodelled(llvm::StringRef name, unsigned arity, bool isInterpreted) {
  return declareRecord(name, arity, isInterpreted ? DataForm::Opaque : DataForm::Uninterpreted,
                       {name.str(), {types.variable(identityIndex)}});
}

Sort Sorts::theory(llvm::StringRef name, llvm::ArrayRef<Sort> arguments) {
  const DataDecl *&decl = theories[name];
  if (!decl)
    decl = declareUnmodelled(name, arguments.size(), /*isInterpreted=*/true);
  if (!arguments.empty())
    withArrays.insert(decl);
  return types.data(decl, arguments);
}

Sort Sorts::sequence(Sort item) {
  return item == theory("Unicode") ? string() : types.data(sequenceDecl, item);
}

Sort Sorts::bitVector(uint64_t width) {
  std::string name = "(_ BitVec " + std::to_string(width) + ")";
  if (width > 0 && width <= widestBitVector && !theories.count(name)) {
    DataDecl *decl =
        declareRecord(name, 0, DataForm::BitVector, {"bits", {types.natural()}, {"bv2nat"}});
    decl->size = width;
    theories[name] = decl;
  }
  return theory(name);
}

void Sorts::finishDatatypes(llvm::ArrayRef<DataDecl *> group, llvm::ArrayRef<Sort> fields) {
  bool isExact = llvm::all_of(fields, [&](Sort field) { return hasExactEquality(field, true); });
  bool hasFunctions =
      llvm::any_of(fields, [&](Sort field) { return holdsFunctions(field, false); });
  bool hasArrays = llvm::any_of(fields, [&](Sort field) { return mayHoldArray(field, false); });
  for (DataDecl *decl : group) {
    if (hasArrays)
      withArrays.insert(decl);
    if (!isExact)
      withoutExactEquality.insert(decl);
    if (hasFunctions)
      withFunctions.insert(decl);
  }
}

bool Sorts::hasExactEquality(Sort sort, bool ofParameters) {
  budget.spend();
  sort = resolve(sort);
  if (sort->is(TypeKind::Variable))
    return ofParameters || isHole(sort);
  return !sort->is(TypeKind::Function) && !withoutExactEquality.contains(sort->decl) &&
         llvm::all_of(sort->arguments,
                      [&](Sort part) { return hasExactEquality(part, ofParameters); });
}

bool Sorts::holdsFunctions(Sort sort, bool inParameters) {
  budget.spend();
  sort = resolve(sort);
  if (sort->is(TypeKind::Variable))
    return inParameters && !isHole(sort);
  return sort->is(TypeKind::Function) || withFunctions.contains(sort->decl) ||
         llvm::any_of(sort->arguments,
                      [&](Sort part) { return holdsFunctions(part, inParameters); });
}

bool Sorts::mayHoldArray(Sort sort, bool inParameters) {
  budget.spend();
  sort = resolve(sort);
  if (sort->is(TypeKind::Variable))
    return inParameters;
  return sort->is(TypeKind::Function) || withArrays.contains(sort->decl) ||
         llvm::any_of(sort->arguments, [&](Sort part) { return mayHoldArray(part, inParameters); });
}

Sort Sorts::addHole() {
  budget.spend();
  fillings.push_back(nullptr);
  return types.variable(firstHoleIndex + fillings.size() - 1);
}

bool Sorts::isHole(Sort sort) {
  return sort->is(TypeKind::Variable) && sort->index >= firstHoleIndex;
}

Sort Sorts::resolve(Sort sort) const {
  while (isHole(sort) && fillings[sort->index - firstHoleIndex]) {
    budget.spend();
    sort = fillings[sort->index - firstHoleIndex];
  }
  return sort;
}

bool Sorts::occurs(Sort hole, Sort sort) {
  budget.spend();
  sort = resolve(sort);
  return sort == hole || (sort->hasVariables && llvm::any_of(sort->arguments, [&](Sort part) {
                            return occurs(hole, part);
                          }));
}

bool Sorts::unifyParts(Sort left, Sort right) {
  budget.spend();
  left = resolve(left);
  right = resolve(right);
  if (left == right)
    return true;
  // Filling the younger of two holes keeps the chains short.
  if (isHole(right) && (!isHole(left) || left->index < right->index))
    std::swap(left, right);
  if (isHole(left)) {
    if (occurs(left, right))
      return false;
    filledHoles.push_back(left->index - firstHoleIndex);
    fillings[filledHoles.back()] = right;
    return true;
  }
  return left->kind == right->kind && left->index == right->index && left->decl == right->decl &&
         std::equal(left->arguments.begin(), left->arguments.end(), right->arguments.begin(),
                    right->arguments.end(), [&](Sort a, Sort b) { return unifyParts(a, b); });
}

void Sorts::undoFillsAfter(size_t count) {
  for (; filledHoles.size() > count; filledHoles.pop_back())
    fillings[filledHoles.back()] = nullptr;
}

bool Sorts::unify(Sort left, Sort right) {
  size_t before = filledHoles.size();
  if (unifyParts(left, right))
    return true;
  undoFillsAfter(before);
  return false;
}

bool Sorts::wouldHold(llvm::function_ref<bool()> test) {
  size_t before = filledHoles.size();
  bool holds = test();
  undoFillsAfter(before);
  return holds;
}

const core::Type *Sorts::toCore(Sort sort) { return convert(sort).type; }

Sorts::Converted Sorts::convert(Sort sort) {
  budget.spend();
  sort = resolve(sort);
  if (isHole(sort))
    return {types.integer(), 1};
  if (sort->arguments.empty())
    return {sort, 1};
  if (auto known = converted.find(sort); known != converted.end())
    return known->second;

  llvm::SmallVector<const core::Type *, 4> parts;
  size_t size = 1;
  for (Sort argument : sort->arguments) {
    Converted part = convert(argument);
    parts.push_back(part.type);
    size += part.size;
  }
  if (size > largestSort)
    throw Exhausted("a sort here is too large: the limit is " + counted(largestSort, "part"));
  return converted[sort] = {types.rebuild(sort, parts), size};
}

void Sorts::print(Sort sort, llvm::ArrayRef<llvm::StringRef> parameters, std::string &out) const {
  constexpr size_t longerThanAnyQuotation = 200;
  if (out.size() > longerThanAnyQuotation)
    return;
  sort = resolve(sort);
  if (sort->is(TypeKind::Variable)) {
    out += sort->index < parameters.size() ? parameters[sort->index] : "_";
    return;
  }
  out += sort->arguments.empty() ? "" : "(";
  out += sort->decl ? sort->decl->name : sort->isNumber() ? "Int" : "=>";
  for (Sort argument : sort->arguments) {
    out += ' ';
    print(argument, parameters, out);
  }
  out += sort->arguments.empty() ? "" : ")";
}

std::string Sorts::describe(Sort sort, llvm::ArrayRef<llvm::StringRef> parameters) const {
  std::string text;
  print(sort, parameters, text);
  return quoteBriefly(text);
}

} // namespace termcheck::importer::smt
