// One front end reads two dialects. This is every difference between them, but for the names that
// `lib/Lower/Library/Strict.fl` defines.
#pragma once

#include "llvm/ADT/StringRef.h"

namespace termcheck::syntax {

struct Dialect {
  llvm::StringRef extension;

  /// A hint stands in `{- termcheck: … -}`, so its keywords are free for other uses.
  bool hasHintsInComments = false;
  /// `codata`, and `λ`, `¬`, `≤` and the like for their ASCII forms.
  bool hasOwnWords = false;
  /// `f !x = …` is a bang pattern even with no pragma, and does not define `!`.
  bool hasBangPatterns = false;

  /// Haskell's numeric classes, fractional literals, and an `Integer` that is not `Int`. Otherwise
  /// `Num` means `Nat` or `Int`.
  bool hasNumericClasses = false;
  /// `1e6` is a whole number, as the extension NumDecimals has it.
  bool hasWholeFractions = false;
  /// A type with no instance of `Eq`, `Ord` or `Show` gets the derived one.
  bool derivesByItself = false;
  /// A value with no signature is not generalised over its constrained variables.
  bool hasMonomorphismRestriction = false;
  /// A local binding that uses a parameter is not polymorphic, unless it has a signature.
  bool hasMonoLocalBinds = false;
  /// A newtype's derived `Functor` or `Foldable` is its field's.
  bool derivesThroughNewtypes = false;
  bool hasOverloadedStrings = false;

  /// Arguments, fields and `let` are evaluated when needed, and a list may be infinite.
  bool isLazy = false;
  /// A definition that cannot be read is skipped, and the others are still judged.
  bool skipsUnreadable = false;
};

inline constexpr Dialect flDialect{
    .extension = ".fl", .hasOwnWords = true, .derivesByItself = true};

/// For the verdicts on a file with errors, which an editor still shows.
inline constexpr Dialect unfinishedFlDialect{
    .extension = ".fl", .hasOwnWords = true, .derivesByItself = true, .skipsUnreadable = true};

inline constexpr Dialect haskellDialect{.extension = ".hs",
                                        .hasHintsInComments = true,
                                        .hasBangPatterns = true,
                                        .hasNumericClasses = true,
                                        .hasMonomorphismRestriction = true,
                                        .isLazy = true,
                                        .skipsUnreadable = true};

} // namespace termcheck::syntax
