#include "Spelling.h"

#include "Scope.h"
#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace termcheck::sema {
namespace {

using Names = std::vector<llvm::StringRef>;

/// Guessing reads every name, so it would make the errors of a huge file cost quadratic time.
constexpr size_t maxCandidates = 2000, longestGuessedName = 64;

template <typename Table>
void addNames(Names &names, const Table &table) {
  if (table.size() <= maxCandidates)
    llvm::append_range(names, llvm::make_first_range(table));
}

void addExports(Names &names, const Module &importer, const ImportedModule &import,
                bool wantsTypes) {
  if (import.fromLibrary)
    llvm::copy_if(importer.library.namesIn(*import.fromLibrary), std::back_inserter(names),
                  [&](llvm::StringRef name) { return !wantsTypes || std::isupper(name.front()); });
  else if (!import.module)
    return;
  else if (wantsTypes)
    addNames(names, import.module->exported.types);
  else
    addNames(names, import.module->exported.values);
}

/// Refuses `name` as not supported, if it may come from something that termcheck has not read.
void refuseIfUnmodelled(const Module &module, const syntax::Name &name, bool isType) {
  llvm::StringRef bare = name.unqualified();
  const ImportedModule *likely = nullptr, *possible = nullptr;
  for (const ImportedModule &import : module.imports) {
    if ((name.qualifierLength ? name.qualifier() != import.syntax.alias
                              : import.syntax.isQualified) ||
        (import.module && !import.module->isIncomplete))
      continue;
    const auto &entities = import.syntax.entities;
    bool isListed = isType ? import.listed.types.count(bare) : import.listed.values.count(bare);
    bool isOpen = !entities || (import.syntax.isHiding && !isListed);
    bool hasOpenMember =
        entities && !import.syntax.isHiding &&
        llvm::any_of(*entities, [](const syntax::Entity &entity) { return entity.hasAllMembers; });
    if (isOpen ? offers(module, import, bare, isType) : isListed && !import.syntax.isHiding)
      likely = &import;
    else if (((isOpen && import.syntax.module.text != Library::prelude) || hasOpenMember) &&
             module.dialect.skipsUnreadable && (!possible || possible->fromLibrary))
      possible = &import;
  }
  bool mayBeOwn =
      !likely && std::isupper(bare.front()) && module.syntax.skippedNames.contains(name.text);
  if (const ImportedModule *from = likely ? likely : possible; from && !mayBeOwn)
    refuse("unsupported", name.range,
           quote(bare) + (likely || name.qualifierLength ? ", from " : ", which may come from ") +
               quote(from->syntax.module.text) +
               (from->module        ? ", could not be read"
                : from->fromLibrary ? ", is not in termcheck's library"
                                    : ", is unknown, as that module was not found"));
  if (module.syntax.hasSkippedImport && module.dialect.skipsUnreadable)
    refuse("unsupported", name.range,
           quote(name.text) + " may come from an import that could not be read");
}

/// A module of the library that has `name`, if there is one.
std::vector<Note> suggestImport(const Module &module, llvm::StringRef name) {
  for (const char *from : {"Data.List", "Data.Char", "Data.Maybe", "Data.Either", "Data.Ord",
                           "Data.Function", "Data.Tuple", "Data.Foldable", "Data.Monoid",
                           "Control.Monad", "Control.Applicative", "Control.Monad.State"})
    if (const LibraryModule *found = module.library.findModule(from);
        found && module.library.exports(*found, name))
      return {{quote("import " + std::string(from)) + " brings it in"}};
  return {};
}

/// Why an import that has `name` does not bring it into scope, if there is one.
std::vector<Note> explainHidden(const Module &module, const syntax::Name &name, bool isType) {
  llvm::StringRef bare = name.unqualified();
  auto has = [&](const Namespace &names) {
    return isType ? names.types.count(bare) : names.values.count(bare);
  };
  for (const ImportedModule &import : module.imports) {
    const syntax::Name &from = import.syntax.module;
    bool isExported = offers(module, import, bare, isType);
    if (!isExported && import.module && has(import.module->own))
      return {{quote(from.text) + " defines it but does not export it", from.range}};
    if (!isExported)
      continue;
    if (import.syntax.entities && has(import.listed) == import.syntax.isHiding)
      return {{"this import leaves it out", from.range}};
    return {{"this import brings it in as " + quote(import.syntax.alias.str() + "." + bare.str()),
             from.range}};
  }
  return {};
}

[[noreturn]] void refuseUnknown(const Module &module, const syntax::Name &name, const char *noun,
                                bool isType, Names candidates) {
  refuseIfUnmodelled(module, name, isType);
  if (module.syntax.skippedNames.count(name.text))
    refuseUnreadable(module, name);
  std::string message = "unknown " + std::string(noun) + " " + quote(name.text);
  if (std::vector<Note> notes = explainHidden(module, name, isType); !notes.empty())
    refuse("name", name.range, message, std::move(notes));
  if (llvm::StringRef ours = ourSpelling(name.text); !ours.empty() && module.dialect.hasOwnWords)
    refuse("name", name.range, message + "; here it is written " + quote(ours));
  for (const ImportedModule &import : module.imports)
    if (name.qualifierLength ? name.qualifier() == import.syntax.alias : !import.syntax.isQualified)
      addExports(candidates, module, import, isType);
  refuse("name", name.range, message + suggestion(name.unqualified(), candidates),
         suggestImport(module, name.text));
}

/// The edit distance, where two neighbours swapped count as one slip and a change of case as none.
unsigned slipsBetween(llvm::StringRef name, llvm::StringRef candidate, unsigned most) {
  if (name.equals_insensitive(candidate))
    return 0;
  unsigned distance = name.edit_distance(candidate, /*AllowReplacements=*/true, most + 1);
  bool isSwap = distance == 2 &&
                std::is_permutation(name.begin(), name.end(), candidate.begin(), candidate.end());
  return isSwap ? 1 : distance;
}

} // namespace

std::string suggestion(llvm::StringRef name, llvm::ArrayRef<llvm::StringRef> candidates) {
  if (name.size() > longestGuessedName)
    return "";
  unsigned most = name.size() / 3;
  std::pair<unsigned, llvm::StringRef> best{most + 1, ""};
  for (llvm::StringRef candidate : candidates)
    if (candidate != name && !syntax::isGeneratedName(candidate) &&
        candidate.size() <= longestGuessedName && isOperatorName(candidate) == isOperatorName(name))
      best = std::min(best, {slipsBetween(name, candidate, most), candidate});
  return best.first > most ? "" : "; did you mean " + quote(best.second) + "?";
}

llvm::StringRef ourSpelling(llvm::StringRef name) {
  return llvm::StringSwitch<llvm::StringRef>(name)
      .Cases("zero", "Z", "O", "Zero")
      .Cases("suc", "succ", "Succ", "S", "Suc")
      .Case("true", "True")
      .Case("false", "False")
      .Cases("nil", "Nil", "[]")
      .Cases("cons", "Cons", "x : xs")
      .Cases("nothing", "None", "Nothing")
      .Cases("just", "Some", "Just")
      .Case("List", "[a]")
      .Case("Option", "Maybe")
      .Case("Unit", "()")
      .Case("Natural", "Nat")
      .Cases("!=", "<>", "/=")
      .Case("%", "`mod`")
      .Case("−", "-")
      .Default("");
}

void refuseUnknownValue(const Module &module, const syntax::Name &name, const char *noun,
                        Names localNames) {
  if (llvm::is_contained(localNames, "rec"))
    refuse("name", name.range,
           "unknown name " + quote(name.text) + "; every 'let' is recursive, so drop the 'rec'");
  addNames(localNames, module.own.values);
  refuseUnknown(module, name, noun, /*isType=*/false, std::move(localNames));
}

Names preludeNames(const Module &module, bool wantsTypes) {
  Names names;
  addExports(names, module, {{}, nullptr, module.library.findModule(Library::prelude)}, wantsTypes);
  return names;
}

void refuseUnreadable(const Module &module, const syntax::Name &name) {
  if (!module.dialect.skipsUnreadable)
    throw FollowUpError();
  refuse("unsupported", name.range,
         "the declaration of " + quote(name.text) + " could not be read");
}

void refuseUnknownType(const Module &module, const syntax::Name &name, const char *noun) {
  Names own;
  addNames(own, module.own.types);
  refuseUnknown(module, name, noun, /*isType=*/true, std::move(own));
}

void refuseNotExported(const Module &importer, const ImportedModule &import,
                       const syntax::Name &name) {
  Names exported;
  addExports(exported, importer, import, /*wantsTypes=*/false);
  addExports(exported, importer, import, /*wantsTypes=*/true);
  refuse("import", name.range,
         quote(import.syntax.module.text) + " does not export " + quote(name.text) +
             suggestion(name.text, exported));
}

} // namespace termcheck::sema
