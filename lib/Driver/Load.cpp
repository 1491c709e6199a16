#include "Load.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Import/Import.h"
#include "termcheck/Sema/Library.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

namespace termcheck {

Language languageOf(llvm::StringRef path, const Options &options) {
  if (options.language != Language::ByExtension)
    return options.language;
  return llvm::StringSwitch<Language>(llvm::sys::path::extension(path).lower())
      .Case(".smt2", Language::Smt2)
      .Case(".hs", Language::Haskell)
      .Case(".ari", Language::Ari)
      .Case(".itrs", Language::Itrs)
      .Default(Language::Fl);
}

/// In an integer system, a variable for a number or a truth value stands for just such a value.
static bool choosesTerms(const core::Program &program, bool hasIntegers) {
  bool found = false;
  for (const core::Function &function : program.functions)
    if (function.body)
      core::forEachExpr(function.body, [&](const core::Expr &expr) {
        found |= expr.kind == core::ExprKind::Any &&
                 !(hasIntegers && (expr.type->isNumber() || expr.type == program.types.boolean()));
      });
  return found;
}

void markRefused(FileResult &result, std::string rule, std::string message) {
  result.isBadInput = true;
  result.definitions.clear();
  result.diagnostics.push_back({Severity::Error, std::move(rule), {}, std::move(message)});
}

std::shared_ptr<const SourceFile> readSource(const std::string &path, FileResult &result) {
  llvm::Expected<std::shared_ptr<const SourceFile>> source = SourceFile::read(path);
  if (source)
    return *source;
  markRefused(result, "input", llvm::toString(source.takeError()));
  return nullptr;
}

LoadedProgram load(const std::shared_ptr<const SourceFile> &source, const Options &options,
                   FileResult &result, ModuleCache *cache, std::optional<std::string> expression) {
  result.path = source->path().str();
  result.sources.push_back(source);
  LoadedProgram loaded;
  Language language = languageOf(source->path(), options);
  result.isHaskell = language == Language::Haskell;
  if (language == Language::Fl || result.isHaskell) {
    loaded = loadFl(
        source,
        {options.includeFolders, std::move(expression), options.dump == DumpStage::Types, cache,
         result.isHaskell ? &syntax::haskellDialect : &syntax::flDialect, options.wantReferences},
        result.diagnostics);
    llvm::append_range(result.sources, loaded.sources);
  } else if (expression) {
    markRefused(result, "input", "expressions can be evaluated only in .fl and Haskell files");
  } else {
    auto *import = language == Language::Smt2
                       ? (options.readsGoals ? importSmtLibWithGoals : importSmtLib)
                   : language == Language::Ari ? importAri
                                               : importItrs;
    loaded.program = import(source, result.diagnostics);
    if (loaded.program && language != Language::Smt2)
      result.rewriting = {.hasIntegers = language == Language::Itrs,
                          .isOrthogonal = loaded.program->isOrthogonal,
                          .hasFreeVariables =
                              choosesTerms(*loaded.program, language == Language::Itrs)};
  }
  result.isBadInput = !loaded.program || hasErrors(result.diagnostics);
  return loaded;
}

std::string certificateBasis() {
  // Raise this with any change to lowering, specialisation, unfolding or the axioms that could keep
  // a stored proof from fitting. A change to the library is noticed by itself.
  constexpr unsigned revision = 3;
  std::string library = libraryText().modules.str();
  for (const sema::LibraryText::File &file : libraryText().files)
    library += file.source->text();
  return std::to_string(revision) + "-" + llvm::utohexstr(llvm::xxHash64(library), true);
}

std::vector<unsigned> selectDefinitions(const core::Program &program,
                                        llvm::ArrayRef<std::string> only) {
  std::vector<unsigned> selected;
  for (unsigned i = 0; i < program.definitions.size(); ++i)
    if (only.empty() || llvm::is_contained(only, program.definitions[i].name))
      selected.push_back(i);
  return selected;
}

void runGuarded(const Options &options, FileResult &result, llvm::function_ref<void()> work) {
  constexpr double longestTimeout = 1e9;
  Deadline deadline;
  if (options.timeoutSeconds)
    deadline = std::chrono::steady_clock::now() +
               std::chrono::duration_cast<std::chrono::nanoseconds>(std::chrono::duration<double>(
                   std::min(*options.timeoutSeconds, longestTimeout)));
  DeadlineScope scope(deadline);
  auto report = [&](const char *rule, std::string message) {
    result.definitions.clear();
    result.diagnostics.push_back({Severity::Error, rule, {}, std::move(message)});
  };
  try {
    runOnThreads(1, work);
  } catch (const TimedOut &limit) {
    result.isUnfinished = true;
    report("unknown", limit.what());
  } catch (const Exhausted &limit) {
    markRefused(result, "limit", limit.what());
  } catch (const std::bad_alloc &) {
    markRefused(result, "limit", "there is not enough memory to check this file");
  } catch (const std::exception &error) {
    result.isInternalError = true;
    report("internal", std::string("internal error: ") + error.what());
  }
}

} // namespace termcheck
