// Proofs as JSON. docs/certificates.md gives the format. Neither direction is trusted: whatever is
// read goes to the kernel.
#pragma once

#include "termcheck/Certificate/Recheck.h"

namespace termcheck {

constexpr int certificateVersion = 1;

struct Certificate {
  std::vector<std::pair<std::string, std::string>> verdicts;
  ProofsByComponent proofs;
};

std::string writeCertificate(const abstraction::Subject &subject, const Certificate &certificate);

/// The text is not a certificate at all.
struct NotACertificate : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws NotACertificate, or Rejected if it names what the program does not have.
Certificate readCertificate(const abstraction::Subject &subject, llvm::StringRef text);

} // namespace termcheck
