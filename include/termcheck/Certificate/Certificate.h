// Proofs as JSON. docs/certificates.md gives the format. Neither direction is trusted: whatever is
// read goes to the kernel.
#pragma once

#include "termcheck/Certificate/Recheck.h"

namespace termcheck {

/// The version that is written. Every earlier one is still read.
constexpr unsigned certificateVersion = 2;

struct Certificate {
  /// Identifies how the writer made a program of the source. Version 1 has none.
  std::string basis;
  std::vector<std::pair<std::string, std::string>> verdicts;
  ProofsByComponent proofs;
  /// For each definition that rests on assumptions, their names.
  std::map<std::string, std::vector<std::string>> assumes = {};
};

std::string writeCertificate(const abstraction::Subject &subject, const Certificate &certificate);

/// The text is not a certificate at all.
struct NotACertificate : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws NotACertificate. If a proof names what the program does not have, it throws Rejected, but
/// has filled in the basis and the verdicts.
void readCertificate(const abstraction::Subject &subject, llvm::StringRef text,
                     Certificate &certificate);

} // namespace termcheck
