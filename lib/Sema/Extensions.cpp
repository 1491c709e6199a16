#include "Extensions.h"

#include "termcheck/Basic/Wording.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

namespace termcheck::sema {
namespace {

/// Those that we read in full, or whose syntax we know enough to call it unsupported.
constexpr llvm::StringLiteral known =
    " BangPatterns BinaryLiterals DeriveFoldable DeriveFunctor DeriveTraversable EmptyCase"
    " EmptyDataDecls ExplicitForAll FlexibleInstances GHC2021 Haskell2010 Haskell98"
    " ImportQualifiedPost InstanceSigs LambdaCase MonoLocalBinds MultiWayIf NamedFieldPuns"
    " NPlusKPatterns NoImplicitPrelude NoMonomorphismRestriction NumDecimals NumericUnderscores"
    " RecordWildCards Safe StandaloneDeriving StrictData Trustworthy TupleSections"
    " TypeSynonymInstances UnicodeSyntax ";

/// Those that allow code which we cannot read. What we can read keeps its meaning, or this file
/// says how it changes.
constexpr llvm::StringLiteral allowMore =
    " AllowAmbiguousTypes BlockArguments CApiFFI ConstrainedClassMethods ConstraintKinds DataKinds"
    " DatatypeContexts DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveGeneric DeriveLift"
    " DerivingStrategies DerivingVia DisambiguateRecordFields DoAndIfThenElse DuplicateRecordFields"
    " EmptyDataDeriving ExistentialQuantification ExplicitNamespaces FlexibleContexts"
    " ForeignFunctionInterface FunctionalDependencies GADTs GADTSyntax GeneralisedNewtypeDeriving"
    " GeneralizedNewtypeDeriving ImpredicativeTypes IncoherentInstances KindSignatures"
    " LiberalTypeSynonyms MultiParamTypeClasses NoStarIsType OverlappingInstances OverloadedStrings"
    " PackageImports ParallelListComp PartialTypeSignatures PatternGuards PatternSignatures"
    " PatternSynonyms PolyKinds PolymorphicComponents QuantifiedConstraints Rank2Types RankNTypes"
    " RoleAnnotations ScopedTypeVariables StandaloneKindSignatures TypeApplications TypeFamilies"
    " TypeFamilyDependencies TypeOperators UnboxedSums UnboxedTuples UndecidableInstances"
    " UndecidableSuperClasses Unsafe ViewPatterns ";

bool isAmong(llvm::StringRef names, llvm::StringRef name) {
  return names.contains(" " + name.str() + " ");
}

bool hasAnyExtension(const syntax::ModuleSyntax &module, llvm::StringRef names) {
  return llvm::any_of(module.extensions,
                      [&](const syntax::Name &own) { return isAmong(names, own.text); });
}

void skipAll(Module &module, llvm::StringRef problem) {
  for (syntax::Binding *binding : module.syntax.block.bindings) {
    binding->hasError = true;
    binding->problem = module.arena.save(problem);
  }
}

} // namespace

bool hasExtension(const syntax::ModuleSyntax &module, llvm::StringRef name) {
  return llvm::any_of(module.extensions, [&](const syntax::Name &own) { return own.text == name; });
}

bool hasUnknownExtension(const syntax::ModuleSyntax &module) {
  return llvm::any_of(module.extensions,
                      [](const syntax::Name &own) { return !isAmong(known, own.text); });
}

void applyExtensions(Module &module) {
  module.dialect.hasMonomorphismRestriction =
      !hasExtension(module.syntax, "NoMonomorphismRestriction");
  module.dialect.hasWholeFractions = hasExtension(module.syntax, "NumDecimals");
  module.dialect.hasMonoLocalBinds =
      hasAnyExtension(module.syntax, " MonoLocalBinds GADTs TypeFamilies TypeFamilyDependencies ");
  module.dialect.derivesThroughNewtypes = hasAnyExtension(
      module.syntax, " GeneralizedNewtypeDeriving GeneralisedNewtypeDeriving GHC2021 ");
  module.dialect.hasOverloadedStrings = hasExtension(module.syntax, "OverloadedStrings");
  if (hasAnyExtension(module.syntax, " StrictData Strict "))
    for (const syntax::TypeDecl &type : module.syntax.types)
      for (const syntax::ConstructorDecl &constructor : type.constructors)
        std::fill(constructor.strictFields.begin(), constructor.strictFields.end(), true);
}

/// Whether it is surely only about warnings, optimisation, dumps or linking.
static bool isHarmless(llvm::StringRef option) {
  static const llvm::Regex harmless(
      "^-([WwOHgv]|d(dump|suppress|core)|ms|opt[cl]|prof|threaded|rtsopts|with-rtsopts|haddock|"
      "f(no-)?(warn|unbox|spec|cse|full-laziness|omit|expose|ignore|simpl|max|print|llvm|via))[^\"]"
      "*$");
  return harmless.match(option);
}

/// A build may turn the preprocessor on, so a directive counts even if the file does not ask for
/// it.
static bool hasDirective(llvm::StringRef text) {
  constexpr llvm::StringLiteral directives[] = {"if", "ifdef", "ifndef", "define", "include"};
  for (llvm::StringRef line, rest = text; !rest.empty();) {
    std::tie(line, rest) = rest.split('\n');
    if (line.consume_front("#") &&
        (llvm::is_contained(directives, line.ltrim().take_while(llvm::isAlpha))))
      return true;
  }
  return false;
}

void skipIfPreludeMayBeReplaced(Module &module) {
  module.mayLackComparison |= module.syntax.hasSkippedComparison;
  if (module.mayLackComparison)
    skipAll(module, "an instance of 'Eq' or 'Ord' could not be read");
  module.lacksImport |= module.syntax.hasSkippedImport;
  if (module.lacksImport)
    skipAll(module, "an import could not be read");
}

void skipIfMeaningDiffers(Module &module) {
  const syntax::ModuleSyntax &tree = module.syntax;
  llvm::StringRef text = module.source->text();
  module.mayLackOverlap |= tree.hasSkippedInstance && (text.contains_insensitive("overlap") ||
                                                       text.contains_insensitive("incoherent"));
  std::string problem;
  // A `default` declaration, which picks other number types, is among these names too.
  for (const syntax::Name &extension : tree.extensions)
    if (!isAmong(known, extension.text) && !isAmong(allowMore, extension.text))
      problem = quote(extension.text) + " is not supported";
  if (module.mayLackOverlap)
    problem = "an instance that could not be read may overlap another";
  if (tree.hasSkippedImport && tree.skippedNames.contains("Prelude"))
    problem = "the import of 'Prelude' could not be read";
  for (llvm::StringRef option : tree.compilerOptions)
    if (!isHarmless(option))
      problem = "the option " + quote(option) + " is not supported";
  if (hasDirective(text))
    problem = "the directives of the C preprocessor are not supported";
  if (!problem.empty())
    skipAll(module, problem);
}

bool mayBeUsedUnseen(const Module &module, llvm::StringRef name) {
  // What failed to resolve has no list of what it uses, so its text is searched.
  llvm::ArrayRef<syntax::Binding *> bindings = module.syntax.block.bindings;
  for (size_t i = 0; i < bindings.size(); ++i)
    if (size_t end =
            i + 1 < bindings.size() ? bindings[i + 1]->name.range.begin : llvm::StringRef::npos;
        bindings[i]->hasError && bindings[i]->name.text != name)
      for (llvm::StringRef rest = module.source->text().slice(bindings[i]->name.range.end, end);
           rest.contains(name);) {
        size_t start = rest.find(name);
        bool isInsideWord = llvm::isAlnum(name.front()) &&
                            ((start > 0 && llvm::isAlnum(rest[start - 1])) ||
                             llvm::any_of(rest.substr(start + name.size(), 1), llvm::isAlnum));
        if (!isInsideWord)
          return true;
        rest = rest.drop_front(start + name.size());
      }
  return module.syntax.skippedNames.contains(name);
}

} // namespace termcheck::sema
