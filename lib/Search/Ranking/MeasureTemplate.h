// The shape of the measures that synthesis looks for: at each node, a sum of features whose factors
// are unknown.
//
// With an unknown for each feature of each node, the linear program grows with the SCC, and its
// cost far faster. But in a large SCC, what serves one function mostly serves its siblings: all the
// levels of a parser consume the same list of tokens. So their features can share one unknown.
#pragma once

#include "termcheck/Kernel/Proof.h"
#include "termcheck/Search/Candidates.h"

namespace termcheck::search {

struct MeasureTemplate {
  /// `unknown * value`
  struct Term {
    unsigned unknown;
    Linear value;
  };
  /// For each node. The last term is the constant, whose value is 1.
  std::vector<std::vector<Term>> terms;
  unsigned unknownCount = 0;
  /// All nodes have the same constant, which is the last unknown.
  bool hasOneConstant = false;
};

MeasureTemplate independentTemplate(llvm::ArrayRef<Candidates> candidatesByNode);

/// Which features share an unknown. For `f :: Int -> Int -> [a] -> …` and `g :: [a] -> Int -> …`:
enum class Sharing : uint8_t {
  ByType,     ///< f x y xs: a(x + y) + b|xs|     g ys z: az + b|ys|
  ByPosition, ///< f x y xs: ax + cy + b|xs|      g ys z: az + b|ys|
};

MeasureTemplate sharedTemplate(const kernel::Functions &nodes,
                               llvm::ArrayRef<Candidates> candidatesByNode, Sharing sharing);

} // namespace termcheck::search
