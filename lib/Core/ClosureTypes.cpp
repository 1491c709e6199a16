#include "ClosureTypes.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::core {

ClosureTypes::Key ClosureTypes::keyOf(const ClosureCase &closure) {
  Key key{closure.function ? closure.function->id + 1 : 0,
          static_cast<unsigned>(closure.captured.size())};
  for (const Type *type : llvm::concat<const Type *const>(closure.typeArguments, closure.captured))
    key.push_back(type->id);
  for (auto [position, constant] : closure.constants)
    key.insert(key.end(), {position, constant->type->id, constant->index});
  return key;
}

const Type *ClosureTypes::make(const Type *plainType, llvm::ArrayRef<ClosureCase> cases) {
  std::map<Key, ClosureCase> distinct;
  for (const ClosureCase &closure : cases)
    distinct.try_emplace(keyOf(closure), closure);
  if (distinct.size() == 1 && !distinct.begin()->second.function)
    return distinct.begin()->second.captured[0];
  Key key{plainType->id};
  for (const auto &entry : distinct)
    llvm::append_range(key, entry.first);
  const Type *&known = byCases[key];
  if (known)
    return known;

  DataDecl *decl = types.declare("", 0);
  decl->form = DataForm::Closure;
  Contents made{plainType, {}};
  for (auto &[caseKey, closure] : distinct) {
    Constructor constructor{closure.function ? closure.function->name : "_", closure.captured};
    for (size_t i = 0; closure.function && closure.constants.empty() && i < closure.captured.size();
         ++i)
      constructor.fieldNames.push_back(closure.function->locals[i].name.str());
    decl->name += (decl->name.empty() ? "" : " | ") + constructor.name;
    decl->constructors.push_back(std::move(constructor));
    made.cases.push_back(std::move(closure));
  }
  decl->name = "{" + decl->name + "}";
  known = types.data(decl);
  contents[known] = std::move(made);
  return known;
}

std::vector<ClosureCase> ClosureTypes::casesOf(const Type *type) const {
  if (type->is(DataForm::Closure))
    return contents.find(type)->second.cases;
  return {{nullptr, {}, {type}, {}}};
}

unsigned ClosureTypes::tagOf(const Type *type, const ClosureCase &closure) const {
  const std::vector<ClosureCase> &cases = contents.find(type)->second.cases;
  Key key = keyOf(closure);
  return llvm::find_if(cases, [&](const ClosureCase &other) { return keyOf(other) == key; }) -
         cases.begin();
}

llvm::DenseMap<const Type *, std::vector<const Function *>> ClosureTypes::functionsByType() const {
  llvm::DenseMap<const Type *, std::vector<const Function *>> functions;
  for (const auto &[type, own] : contents)
    for (const ClosureCase &closure : own.cases)
      functions[type].push_back(closure.function);
  return functions;
}

llvm::DenseMap<const Type *, std::vector<const Type *>> ClosureTypes::typeArgumentsByType() const {
  llvm::DenseMap<const Type *, std::vector<const Type *>> arguments;
  for (const auto &[type, own] : contents)
    if (!own.cases.empty())
      arguments[type] = own.cases.front().typeArguments;
  return arguments;
}

const Type *ClosureTypes::plain(const Type *type) {
  if (type->is(DataForm::Closure))
    return contents.find(type)->second.plainType;
  if (const Type *known = plainTypes.lookup(type))
    return known;
  if (const DataDecl *finite = finiteTwins.lookup(type->decl))
    return plain(types.data(finite, type->arguments));
  if (type->arguments.empty())
    return type;
  if (const DataDecl *record = recordsOpened.lookup(type->decl))
    return types.data(
        record, llvm::ArrayRef<const Type *>(type->arguments).take_front(record->parameterCount));
  llvm::SmallVector<const Type *, 4> arguments;
  for (const Type *argument : type->arguments)
    arguments.push_back(plain(argument));
  return plainTypes[type] = types.rebuild(type, arguments);
}

const Type *ClosureTypes::least(const Type *plainType) {
  if (const Type *known = leastTypes.lookup(plainType))
    return known;
  if (opens(plainType)) {
    llvm::SmallVector<const Type *, 4> fields;
    for (const Type *field : types.fields(plainType, 0))
      fields.push_back(least(field));
    return leastTypes[plainType] = opened(plainType, fields);
  }
  if (plainType->arguments.empty())
    return plainType;
  if (plainType->is(TypeKind::Function))
    return leastTypes[plainType] = make(plainType, {});
  llvm::SmallVector<const Type *, 4> arguments(plainType->arguments.begin(),
                                               plainType->arguments.end());
  for (unsigned i = 0; i < arguments.size(); ++i)
    if (isTransparent(plainType, i))
      arguments[i] = least(arguments[i]);
  return leastTypes[plainType] = types.rebuild(plainType, arguments);
}

const Type *ClosureTypes::join(const Type *left, const Type *right) {
  if (left == right)
    return left;
  checkLimits();
  if (opens(plain(left))) {
    llvm::SmallVector<const Type *, 4> fields;
    for (auto [first, second] : llvm::zip(types.fields(left, 0), types.fields(right, 0)))
      fields.push_back(join(first, second));
    return opened(plain(left), fields);
  }
  if (left->is(DataForm::Closure) || right->is(DataForm::Closure) || isRecursive(left) ||
      isRecursive(right)) {
    std::vector<ClosureCase> cases = casesOf(left);
    llvm::append_range(cases, casesOf(right));
    return make(plain(left), cases);
  }
  if (isEndless(left) != isEndless(right))
    return join(endless(left), endless(right));
  if (left->decl != right->decl || left->kind != right->kind)
    throw std::logic_error("Core is ill-typed: " + toString(left) + " meets " + toString(right));
  llvm::SmallVector<const Type *, 4> arguments;
  for (auto [first, second] : llvm::zip(left->arguments, right->arguments))
    arguments.push_back(join(first, second));
  return types.rebuild(left, arguments);
}

const Type *ClosureTypes::constructed(const Type *plainType, unsigned tag,
                                      llvm::ArrayRef<const Type *> fields) {
  if (opens(plainType))
    return opened(plainType, fields);
  const Type *made = least(plainType);
  if (made != plainType || !finiteTwins.empty()) {
    llvm::SmallVector<const Type *, 4> arguments(made->arguments.begin(), made->arguments.end());
    for (auto [declared, actual] : llvm::zip(plainType->decl->constructors[tag].fields, fields))
      widenArguments(declared, actual, plainType, arguments);
    made = types.rebuild(plainType, arguments);
  }
  for (auto [declared, actual] : llvm::zip(plainType->decl->constructors[tag].fields, fields))
    if (declared->decl == plainType->decl && isEndless(actual))
      return endless(made);
  return made;
}

void ClosureTypes::widenArguments(const Type *declared, const Type *actual, const Type *owner,
                                  llvm::MutableArrayRef<const Type *> arguments) {
  if (declared->is(TypeKind::Variable)) {
    if (declared->index < arguments.size() && isTransparent(owner, declared->index))
      arguments[declared->index] = join(arguments[declared->index], actual);
  } else if (!declared->is(TypeKind::Function)) {
    for (auto [inner, actualInner] : llvm::zip(declared->arguments, actual->arguments))
      widenArguments(inner, actualInner, owner, arguments);
  }
}

bool ClosureTypes::isTransparent(const Type *type, unsigned index) {
  if (type->is(TypeKind::Lazy))
    return true;
  Parameter parameter{type->decl, index};
  auto [known, isNew] = transparency.try_emplace(parameter);
  if (std::set<Parameter> assumed; isNew)
    known->second = isOnlyStored(parameter, assumed);
  return known->second;
}

bool ClosureTypes::isOnlyStored(Parameter parameter, std::set<Parameter> &assumed) {
  // The real Map may evaluate what it stores, which its model does not show.
  if (parameter.first->isAbstract)
    return false;
  if (!assumed.insert(parameter).second)
    return true;
  const Type *variable = types.variable(parameter.second);
  auto storesOnly = [&](auto &self, const Type *type) -> bool {
    for (unsigned i = 0; i < type->arguments.size(); ++i) {
      const Type *argument = type->arguments[i];
      // In a nested datatype the values lie at ever more types, which no one coercion covers.
      if (type->decl && argument->hasVariables && !argument->is(TypeKind::Variable) &&
          flowsInto({type->decl, i}, parameter.first))
        return false;
      if (!partsOf(argument).count(variable))
        continue;
      if (type->is(TypeKind::Function) || !self(self, argument) ||
          (type->decl && !isOnlyStored({type->decl, i}, assumed)))
        return false;
    }
    return true;
  };
  return llvm::all_of(parameter.first->constructors, [&](const Constructor &constructor) {
    return llvm::all_of(constructor.fields,
                        [&](const Type *field) { return storesOnly(storesOnly, field); });
  });
}

bool ClosureTypes::flowsInto(Parameter start, const DataDecl *target) {
  llvm::SetVector<Parameter> reached;
  reached.insert(start);
  for (size_t next = 0; next < reached.size(); ++next) {
    checkLimits();
    auto [decl, index] = reached[next];
    if (decl == target)
      return true;
    for (const Constructor &constructor : decl->constructors)
      for (const Type *field : constructor.fields)
        for (const Type *part : partsOf(field))
          for (unsigned i = 0; part->decl && i < part->arguments.size(); ++i)
            if (partsOf(part->arguments[i]).count(types.variable(index)))
              reached.insert({part->decl, i});
  }
  return false;
}

llvm::SetVector<const Type *> ClosureTypes::partsOf(const Type *whole) {
  llvm::SetVector<const Type *> inside;
  inside.insert(whole);
  for (size_t i = 0; i < inside.size(); ++i) {
    const Type *type = inside[i];
    inside.insert(type->arguments.begin(), type->arguments.end());
    if (type->is(DataForm::Closure))
      for (const Constructor &constructor : type->decl->constructors)
        inside.insert(constructor.fields.begin(), constructor.fields.end());
  }
  return inside;
}

} // namespace termcheck::core
