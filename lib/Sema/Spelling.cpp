#include "Spelling.h"

#include "Prelude.h"
#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/InputError.h"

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

void addExports(Names &names, const ImportedModule &import, Prelude &prelude, bool wantsTypes) {
  if (!import.module)
    llvm::append_range(names, wantsTypes ? prelude.typeNames() : prelude.valueNames());
  else if (wantsTypes)
    addNames(names, import.module->exported.types);
  else
    addNames(names, import.module->exported.values);
}

/// What Haskell has under `name` and `.fl` does not, or nothing.
llvm::StringRef missingFeature(llvm::StringRef name) {
  return llvm::StringSwitch<llvm::StringRef>(name)
      .Cases("Double", "Float", "Rational", "sqrt", "floor", "ceiling", "round", "**",
             "floating point is not part of the language")
      .Case("/", "fractions are not part of the language; use 'div'")
      .Cases("IO", "print", "putStr", "putStrLn", "getLine", "I/O is not part of the language")
      .Cases("show", "read", "'Show' and 'Read' are not part of the language")
      .Cases("return", ">>=", ">>", "mapM", "mapM_", "fmap", "<$>",
             "monads and functors are not built in")
      .Cases("iterate", "repeat", "cycle", "lists are finite, so declare a stream with 'codata'")
      .Default("");
}

/// Why an import that has `name` does not bring it into scope, if there is one.
std::vector<Note> explainHidden(const Module &module, const syntax::Name &name, bool isType) {
  llvm::StringRef bare = name.unqualified();
  auto has = [&](const Namespace &names) {
    return isType ? names.types.count(bare) : names.values.count(bare);
  };
  for (const ImportedModule &import : module.imports) {
    const syntax::Name &from = import.syntax.module;
    bool isExported = import.module ? has(import.module->exported)
                      : isType      ? module.prelude.findType(bare) != nullptr
                                    : module.prelude.findValue(bare) != nullptr;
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
  if (module.syntax.skippedNames.count(name.text))
    throw FollowUpError();
  std::string message = "unknown " + std::string(noun) + " " + quote(name.text);
  if (std::vector<Note> notes = explainHidden(module, name, isType); !notes.empty())
    refuse("name", name.range, message, std::move(notes));
  if (llvm::StringRef feature = missingFeature(name.text); !feature.empty())
    refuse("unsupported", name.range, message + ": " + feature.str());
  if (llvm::StringRef ours = ourSpelling(name.text); !ours.empty())
    refuse("name", name.range, message + "; here it is written " + quote(ours));
  for (const ImportedModule &import : module.imports)
    if (name.qualifierLength ? name.qualifier() == import.syntax.alias : !import.syntax.isQualified)
      addExports(candidates, import, module.prelude, isType);
  refuse("name", name.range, message + suggestion(name.unqualified(), candidates));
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

void refuseUnknownType(const Module &module, const syntax::Name &name) {
  Names own;
  addNames(own, module.own.types);
  refuseUnknown(module, name, "type", /*isType=*/true, std::move(own));
}

void refuseNotExported(const ImportedModule &import, Prelude &prelude, const syntax::Name &name) {
  Names exported;
  addExports(exported, import, prelude, /*wantsTypes=*/false);
  addExports(exported, import, prelude, /*wantsTypes=*/true);
  refuse("import", name.range,
         quote(import.syntax.module.text) + " does not export " + quote(name.text) +
             suggestion(name.text, exported));
}

} // namespace termcheck::sema
