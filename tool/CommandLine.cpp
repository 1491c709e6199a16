#include "CommandLine.h"

#include "Cores.h"
#include "Refusal.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringExtras.h"

#include <algorithm>

using llvm::ArrayRef;
using llvm::StringRef;

namespace termcheck {
namespace {

/// Far above any real use, and low enough that no budget or clock overflows.
constexpr double largestAmount = 1e6;
constexpr uint64_t maxJobs = 256;

/// The value that was given to an option, and the ways to read it.
struct Value {
  StringRef option;
  StringRef expected;
  StringRef text;

  [[noreturn]] void refuse(const llvm::Twine &wanted) const {
    throw Refusal(option + " takes " + wanted + ", not '" + text + "'");
  }

  /// For an option whose `expected` lists the enumerators in order, from `first`.
  template <typename Enum>
  Enum choice(Enum first) const {
    llvm::SmallVector<StringRef> names;
    expected.split(names, '|');
    const auto *found = llvm::find(names, text);
    if (found == names.end())
      refuse(expected);
    return static_cast<Enum>(static_cast<int>(first) + (found - names.begin()));
  }

  uint64_t count() const {
    uint64_t number = 0;
    if (text.getAsInteger(10, number))
      refuse("a whole number");
    return number;
  }

  double amount() const {
    double number = 0;
    if (text.getAsDouble(number) || !(number > 0))
      refuse("a number above 0");
    return std::min(number, largestAmount);
  }

  /// An operator is named with or without its brackets.
  std::string definitionName() const {
    bool isBracketed = text.size() > 2 && text.front() == '(' && text.back() == ')';
    return (isBracketed ? text.drop_front().drop_back() : text).str();
  }
};

/// The commands that an option has a meaning for.
enum Scope : unsigned { ForCheck = 1, ForEval = 2, ForVerify = 4, ForAll = 7, ForServer = 8 };

struct OptionSpec {
  llvm::StringLiteral name;
  llvm::StringLiteral value; ///< As the help shows it; empty if the option takes none.
  unsigned scope;
  llvm::StringLiteral help;
  void (*apply)(Invocation &, const Value &);
  llvm::StringLiteral impliedValue = ""; ///< Set if the value may be left out.

  bool isShort() const { return name.size() == 2; }
  /// Whether the argument after the option is its value.
  bool takes(StringRef next) const {
    if (impliedValue.empty())
      return !value.empty() && next.take_front(2) != "--";
    return llvm::is_contained(llvm::split(value, '|'), next);
  }
};

constexpr OptionSpec optionSpecs[] = {
    {"--explain", "", ForCheck | ForVerify, "Print each proof: measure, facts, side conditions",
     [](Invocation &to, const Value &) { to.explain = true; }},
    {"--format", "text|json|sarif|junit|termcomp", ForCheck | ForVerify, "Choose the report",
     [](Invocation &to, const Value &value) { to.format = value.choice(Format::Text); }},
    {"--category", "NAME", ForCheck | ForVerify,
     "Answer for this category of the Termination Competition",
     [](Invocation &to, const Value &value) { to.category = value.text; }},
    {"--language", "fl|smt2|ari|itrs|haskell", ForAll | ForServer, "Override the file's ending",
     [](Invocation &to, const Value &value) { to.options.language = value.choice(Language::Fl); }},
    {"--only", "NAME", ForCheck | ForVerify, "Judge just this definition; may be repeated",
     [](Invocation &to, const Value &value) { to.options.only.push_back(value.definitionName()); }},
    {"--goals", "", ForCheck | ForVerify | ForServer,
     "Take each 'prove' of a TIP file as a lemma, 'goal'",
     [](Invocation &to, const Value &) { to.options.readsGoals = true; }},
    {"--strict", "", ForCheck | ForVerify,
     "Fail on conditional, partial, skipped, assumed, warnings",
     [](Invocation &to, const Value &) { to.strict = true; }},
    {"--effort", "N", ForCheck | ForVerify | ForServer, "Scale the budget of work (default 1)",
     [](Invocation &to, const Value &value) { to.options.effort = value.amount(); }},
    {"--timeout", "SECONDS", ForAll | ForServer, "Limit the wall-clock time for each file",
     [](Invocation &to, const Value &value) { to.options.timeoutSeconds = value.amount(); }},
    {"--fuel", "N", ForEval, "Stop eval after N calls and forced values (default 20000000)",
     [](Invocation &to, const Value &value) { to.fuel = value.count(); }},
    {"--certificate", "FILE", ForCheck, "Write the proofs as JSON, for verify",
     [](Invocation &to, const Value &value) { to.certificateFile = value.text; }},
    {"--emit-smt", "DIR", ForCheck, "Write each side condition as an SMT-LIB file",
     [](Invocation &to, const Value &value) { to.smtFolder = value.text; }},
    {"--emit-coq", "FILE", ForCheck, "Write the functions for Coq, with their proofs",
     [](Invocation &to, const Value &value) { to.coqFile = value.text; }},
    {"--coqtop", "PROGRAM|none", ForCheck, "What tries that file first (default: coqtop)",
     [](Invocation &to, const Value &value) { to.coqtop = value.text; }},
    {"--emit-dot", "FILE", ForCheck, "Write the call graph for Graphviz",
     [](Invocation &to, const Value &value) { to.dotFile = value.text; }},
    {"-j", "N", ForAll | ForServer, "Use N threads (default, or 0: one for each available core)",
     [](Invocation &to, const Value &value) {
       to.options.jobs = std::min(value.count(), maxJobs);
     }},
    {"-I", "DIR", ForAll | ForServer, "Look for imported modules in DIR too; may be repeated",
     [](Invocation &to, const Value &value) {
       to.options.includeFolders.push_back(value.text.str());
     }},
    {"--quiet", "", ForAll, "Print only errors and warnings",
     [](Invocation &to, const Value &) { to.quiet = true; }},
    {"--color", "auto|always|never", ForAll, "Use colour; auto honours NO_COLOR",
     [](Invocation &to, const Value &value) { to.color = value.choice(ColorChoice::Auto); },
     "always"},
    {"--stats", "", ForAll, "Print time by phase and solver calls to standard error",
     [](Invocation &to, const Value &) { to.stats = true; }},
    {"--trace", "", ForCheck, "Print what the search tries, and why it stops, to standard error",
     [](Invocation &to, const Value &) { to.trace = true; }},
    {"--dump", "types|core|specialized|clauses", ForCheck, "Print the program at that stage",
     [](Invocation &to, const Value &value) { to.options.dump = value.choice(DumpStage::Types); }},
    {"--lsp", "", ForServer, "Serve an editor, on standard input and output",
     [](Invocation &to, const Value &) {
       to.command = to.command == Command::Check ? Command::Serve : to.command;
     }},
    {"--help", "", ForAll, "Print this help",
     [](Invocation &to, const Value &) { to.command = Command::Help; }},
    {"--version", "", ForAll, "Print the version",
     [](Invocation &to, const Value &) { to.command = Command::Version; }},
    {"--name", "", ForAll, "Print the tool's name, as the competition asks",
     [](Invocation &to, const Value &) { to.command = Command::Name; }},
};

const OptionSpec *findOption(StringRef name) {
  const auto *found = llvm::find_if(optionSpecs, [&](const OptionSpec &spec) {
    return spec.name == (name == "-h" ? "--help" : name);
  });
  return found == std::end(optionSpecs) ? nullptr : found;
}

[[noreturn]] void refuseUnknownOption(StringRef argument) {
  StringRef name = argument.split('=').first;
  auto distance = [&](const OptionSpec &spec) { return name.edit_distance(spec.name); };
  const OptionSpec &nearest = *std::min_element(
      std::begin(optionSpecs), std::end(optionSpecs),
      [&](const OptionSpec &a, const OptionSpec &b) { return distance(a) < distance(b); });
  if (!nearest.isShort() && distance(nearest) <= 2)
    throw Refusal("unknown option '" + name + "'; did you mean '" + nearest.name + "'?");
  throw Refusal("unknown option '" + name + "'; --help lists the options");
}

class Parser {
public:
  explicit Parser(ArrayRef<const char *> arguments) : rest(arguments) {}

  Invocation parse() {
    invocation.options.jobs = 0;
    while (!rest.empty()) {
      StringRef argument = take();
      if (argument == "--") {
        llvm::append_range(invocation.operands, std::exchange(rest, {}));
      } else if (isOption(argument)) {
        readOption(argument);
        if (invocation.command == Command::Help || invocation.command == Command::Version ||
            invocation.command == Command::Name)
          return invocation;
      } else {
        readOperand(argument);
      }
    }
    validate();
    // The competition passes a category and no format.
    if (!invocation.category.empty() && !llvm::is_contained(given, findOption("--format")))
      invocation.format = Format::Termcomp;
    Options &options = invocation.options;
    if (options.jobs == 0)
      options.jobs = std::min<uint64_t>(availableCores(), maxJobs);
    options.wantExplanations = invocation.explain || invocation.format == Format::Termcomp;
    options.wantCertificate = !invocation.certificateFile.empty();
    options.wantSmtScripts = !invocation.smtFolder.empty();
    options.wantCoq = !invocation.coqFile.empty();
    options.wantCallGraph = !invocation.dotFile.empty();
    return invocation;
  }

private:
  StringRef take() { return std::exchange(rest, rest.drop_front()).front(); }

  static bool isLongOption(StringRef argument) { return argument.take_front(2) == "--"; }

  bool isOption(StringRef argument) const {
    if (argument.size() < 2 || argument.front() != '-')
      return false;
    // Where eval's expression is due, `-1` and `-x` are that expression.
    if (invocation.command == Command::Eval && invocation.operands.size() == 1)
      return isLongOption(argument) || (!rest.empty() && findOption(argument.take_front(2)));
    return true;
  }

  void readOperand(StringRef argument) {
    bool isFirst = invocation.command == Command::Check && invocation.operands.empty();
    if (isFirst && argument == "eval")
      invocation.command = Command::Eval;
    else if (isFirst && argument == "verify")
      invocation.command = Command::Verify;
    else
      invocation.operands.push_back(argument.str());
  }

  void readOption(StringRef argument) {
    StringRef name = isLongOption(argument) ? argument.split('=').first : argument.take_front(2);
    const OptionSpec *spec = findOption(name);
    bool hasAttachedValue = name.size() < argument.size();
    if (!spec || (name == "-h" && hasAttachedValue))
      refuseUnknownOption(argument);
    if (spec->value.empty() && hasAttachedValue)
      throw Refusal(name + " takes no value");

    StringRef value = spec->impliedValue;
    if (hasAttachedValue) {
      value = argument.drop_front(name.size());
      value.consume_front("=");
    } else if (!rest.empty() && spec->takes(rest.front())) {
      value = take();
    }
    if (!spec->value.empty() && value.empty())
      throw Refusal(name + " needs a value: " + spec->value);
    spec->apply(invocation, {name, spec->value, value});
    given.push_back(spec);
  }

  void validate() const {
    size_t count = invocation.operands.size();
    if (!invocation.category.empty() && !invocation.options.only.empty())
      throw Refusal("--category answers for a whole system, so it cannot be used with --only");
    if (invocation.command == Command::Eval) {
      requireScope(ForEval, "eval");
      if (count != 2)
        throw Refusal("eval takes a file and one expression: termcheck eval FILE 'EXPR'");
    } else if (invocation.command == Command::Verify) {
      requireScope(ForVerify, "verify");
      if (count != 2)
        throw Refusal("verify takes a file and a certificate: termcheck verify FILE CERTIFICATE");
    } else if (invocation.command == Command::Serve) {
      requireScope(ForServer, "--lsp");
      if (count != 0)
        throw Refusal("--lsp takes no files; the editor sends them");
    } else {
      requireScope(ForCheck, "checking files");
      if (count == 0)
        throw Refusal("no input; name a file or a folder, or see --help");
      if (invocation.smtFolder == "-")
        throw Refusal("--emit-smt takes a folder, not standard output");
      if (const std::string &file = invocation.dotFile;
          !file.empty() && file != "-" && file == invocation.certificateFile)
        throw Refusal("--certificate and --emit-dot cannot both write '" + file + "'");
      if (const std::string &file = invocation.coqFile;
          !file.empty() && file != "-" &&
          (file == invocation.certificateFile || file == invocation.dotFile))
        throw Refusal("--emit-coq and another option cannot both write '" + file + "'");
      if (invocation.coqtop && invocation.coqFile.empty())
        throw Refusal("--coqtop applies only with --emit-coq");
    }
  }

  void requireScope(Scope scope, StringRef command) const {
    for (const OptionSpec *spec : given)
      if (!(spec->scope & scope))
        throw Refusal(spec->name + " does not apply to " + command);
  }

  ArrayRef<const char *> rest;
  Invocation invocation;
  std::vector<const OptionSpec *> given;
};

std::string synopsis(const OptionSpec &spec) {
  if (spec.value.empty())
    return spec.name.str();
  if (!spec.impliedValue.empty())
    return (spec.name + "[=" + spec.value + "]").str();
  return (spec.name + (spec.isShort() ? " " : "=") + spec.value).str();
}

} // namespace

Invocation parseCommandLine(ArrayRef<const char *> arguments) { return Parser(arguments).parse(); }

void writeHelp(llvm::raw_ostream &out) {
  out << R"(Proves that recursive definitions terminate, or reports the offending call.

Usage:
  termcheck [OPTION...] PATH...      Check files, the .fl files under a folder, or -
  termcheck eval FILE EXPR           Evaluate EXPR in the scope of FILE
  termcheck verify FILE CERTIFICATE  Check a certificate, with no search
  termcheck --lsp                    Serve an editor

Options:
)";
  constexpr size_t helpColumn = 22;
  for (const OptionSpec &spec : optionSpecs) {
    std::string start = "  " + synopsis(spec) + "  ";
    if (start.size() > helpColumn)
      (out << StringRef(start).rtrim() << '\n').indent(helpColumn);
    else
      (out << start).indent(helpColumn - start.size());
    out << spec.help << '\n';
  }
  out << R"(
Exit status: 0 everything passes; 1 a definition fails, or verify rejects;
2 bad input or usage; 3 an internal error.
)";
}

} // namespace termcheck
