#include "Extensions.h"

#include "termcheck/Basic/Wording.h"

namespace termcheck::sema {
namespace {

/// Those that we read in full, or whose syntax we know enough to call it unsupported.
constexpr llvm::StringLiteral known[] = {"BangPatterns",
                                         "BinaryLiterals",
                                         "DeriveFoldable",
                                         "DeriveFunctor",
                                         "DeriveTraversable",
                                         "EmptyCase",
                                         "EmptyDataDecls",
                                         "ExplicitForAll",
                                         "FlexibleInstances",
                                         "GHC2021",
                                         "Haskell2010",
                                         "Haskell98",
                                         "ImportQualifiedPost",
                                         "InstanceSigs",
                                         "LambdaCase",
                                         "MultiWayIf",
                                         "NamedFieldPuns",
                                         "NoImplicitPrelude",
                                         "NoMonomorphismRestriction",
                                         "NumDecimals",
                                         "NumericUnderscores",
                                         "RecordWildCards",
                                         "Safe",
                                         "StandaloneDeriving",
                                         "StrictData",
                                         "Trustworthy",
                                         "TupleSections",
                                         "TypeSynonymInstances",
                                         "UnicodeSyntax"};

/// `default` stands for a declaration of that name, which picks other number types.
constexpr llvm::StringLiteral changeMeaning[] = {
    "ApplicativeDo", "LexicalNegation",  "NegativeLiterals", "OverloadedRecordDot",
    "QuasiQuotes",   "RebindableSyntax", "Strict",           "default"};

} // namespace

bool hasExtension(const syntax::ModuleSyntax &module, llvm::StringRef name) {
  return llvm::any_of(module.extensions, [&](const syntax::Name &own) { return own.text == name; });
}

bool hasUnknownExtension(const syntax::ModuleSyntax &module) {
  return llvm::any_of(module.extensions,
                      [](const syntax::Name &own) { return !llvm::is_contained(known, own.text); });
}

void applyExtensions(Module &module) {
  module.dialect.hasMonomorphismRestriction =
      !hasExtension(module.syntax, "NoMonomorphismRestriction");
  module.dialect.hasWholeFractions = hasExtension(module.syntax, "NumDecimals");
  if (hasExtension(module.syntax, "StrictData") || hasExtension(module.syntax, "Strict"))
    for (const syntax::TypeDecl &type : module.syntax.types)
      for (const syntax::ConstructorDecl &constructor : type.constructors)
        std::fill(constructor.strictFields.begin(), constructor.strictFields.end(), true);
}

void skipIfMeaningDiffers(Module &module) {
  for (llvm::StringRef name : changeMeaning)
    if (hasExtension(module.syntax, name))
      for (syntax::Binding *binding : module.syntax.block.bindings) {
        binding->hasError = true;
        binding->problem = module.arena.save(quote(name) + " is not supported");
      }
}

} // namespace termcheck::sema
