// The file for Coq, as pieces that Coq may accept or refuse one by one.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace termcheck::coq {

/// Something cannot be said in Coq. The message completes "it is left out, since …".
struct Unexportable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Whole sentences. The key names the piece from one writing of the file to the next.
struct Piece {
  std::string key;
  std::string text;
};

/// The keys of the pieces that are not to be written again, each with the reason.
using Refusals = std::map<std::string, std::string>;

struct Document {
  /// The lemmas and tactics that every file starts with.
  static std::string support();
  std::string text() const;

  std::vector<Piece> definitions; ///< With their proofs, in order of dependence.
  std::vector<Piece> statements;  ///< What a reader compares with the source.
};

} // namespace termcheck::coq
