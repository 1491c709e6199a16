// Reads the command line. This is not llvm::cl, which cannot take an expression that starts with a
// minus, exits with the wrong status, and builds its options at every start-up.
#pragma once

#include "termcheck/Driver/Driver.h"

#include "llvm/Support/raw_ostream.h"

namespace termcheck {

enum class Command { Check, Eval, Verify, Serve, Help, Version, Name };
enum class Format { Text, Json, Sarif, JUnit, Termcomp };
enum class ColorChoice { Auto, Always, Never };

/// Everything that the user asked for.
struct Invocation {
  Command command = Command::Check;
  /// The paths to check; or FILE and EXPR; or FILE and CERTIFICATE.
  std::vector<std::string> operands;
  Options options;
  Format format = Format::Text;
  ColorChoice color = ColorChoice::Auto;
  bool explain = false;
  bool quiet = false;
  bool strict = false;
  bool stats = false;
  bool trace = false;
  std::string category; ///< Of the Termination Competition; empty if none was given.
  uint64_t fuel = 20'000'000;
  // Each is empty unless that output is wanted.
  std::string certificateFile;
  std::string smtFolder;
  std::string dotFile;
  std::string coqFile;
  std::optional<std::string> coqtop;
};

/// `arguments` does not include the program's name. Throws Refusal on a usage error.
Invocation parseCommandLine(llvm::ArrayRef<const char *> arguments);

void writeHelp(llvm::raw_ostream &out);

} // namespace termcheck
