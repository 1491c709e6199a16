#include "termcheck/Driver/Rechecker.h"

#include "Check.h"
#include "Fingerprint.h"
#include "Load.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Report/Outcome.h"

namespace termcheck {
namespace {

using Sources = std::vector<std::shared_ptr<const SourceFile>>;

/// Where there is no `--timeout`, cancelling still needs a deadline.
constexpr double longestCheck = 3600;
/// The results kept of definitions that are gone, as they are while one is being typed.
constexpr size_t spareResults = 64;

struct Kept {
  Fingerprint print;
  DefinitionResult result;
  Diagnostics diagnostics;
  Sources sources;
};

/// Moves `range` to the same text in the new version of its file. False if that text has changed.
bool relocate(SourceRange &range, const Sources &sources) {
  if (isBuiltIn(range))
    range = {};
  if (!range)
    return true;
  auto found = llvm::find_if(
      sources, [&](const auto &source) { return source->path() == range.file->path(); });
  if (found == sources.end())
    return false;
  llvm::StringRef before = range.file->text(), after = (*found)->text();
  range.file = found->get();
  if (before.take_front(range.end) == after.take_front(range.end))
    return true;
  size_t rest = before.size() - range.begin, length = range.end - range.begin;
  if (before.take_back(rest) != after.take_back(rest))
    return false;
  range.begin = after.size() - rest;
  range.end = range.begin + length;
  return true;
}

/// Whether `kept` is still the result of a definition with this fingerprint. If so, it is moved
/// there.
bool carryOver(Kept &kept, const Fingerprint &print, const core::Definition &definition,
               const Sources &sources) {
  Verdict verdict = kept.result.verdict;
  bool restsOnCallers =
      verdict == Verdict::Conditional || (isFailure(verdict) && kept.result.mayBeConditional);
  if (print.withCallees != kept.print.withCallees ||
      (restsOnCallers && print.withCallers != kept.print.withCallers))
    return false;
  Kept moved{print, kept.result, kept.diagnostics, sources};
  moved.result.range = definition.range;
  bool fits = relocate(moved.result.call, sources);
  for (Diagnostic &diagnostic : moved.diagnostics) {
    fits = fits && relocate(diagnostic.range, sources) &&
           (!diagnostic.fix || relocate(diagnostic.fix->before, sources));
    for (Note &note : diagnostic.notes)
      fits = fits && relocate(note.range, sources);
  }
  if (fits)
    kept = std::move(moved);
  return fits;
}

/// The text up to the command that holds `error`. No SMT-LIB definition depends on what follows it.
std::shared_ptr<const SourceFile> scriptBefore(const SourceFile &source, SourceRange error) {
  size_t end = source.text().take_front(error.begin + 1).rfind("\n(");
  return std::make_shared<const SourceFile>(
      source.path().str(), source.text().take_front(end == llvm::StringRef::npos ? 0 : end));
}

/// As much of a file with errors as can be judged. The errors themselves are in `result`.
LoadedProgram loadWhatIsWhole(const std::shared_ptr<const SourceFile> &source,
                              const Buffers &buffers, const Options &options, FileResult &result) {
  FileResult ignored;
  LoadedProgram loaded;
  Language language = languageOf(source->path(), options);
  if (language == Language::Fl) {
    ModuleCache modules;
    modules.buffers = buffers;
    loaded = loadFl(source,
                    {.includeFolders = options.includeFolders,
                     .expression = {},
                     .cache = &modules,
                     .dialect = &syntax::unfinishedFlDialect,
                     .wantReferences = true},
                    ignored.diagnostics);
  } else if (language == Language::Smt2) {
    loaded = load(scriptBefore(*source, result.diagnostics.back().range), options, ignored);
  }
  llvm::append_range(result.sources, llvm::concat<std::shared_ptr<const SourceFile>>(
                                         loaded.sources, ignored.sources));
  return loaded;
}

/// For a language that has no front end of its own: the definitions, and each call of one.
std::vector<Reference> referencesIn(const core::Program &program) {
  std::vector<Reference> references;
  auto add = [&](SourceRange use, const core::Function &function) {
    std::string signature = function.name + " :: ";
    for (const core::Local &parameter : function.parameters())
      signature += core::toString(parameter.type) + " -> ";
    references.push_back(
        {use, function.owner->range, signature + core::toString(function.resultType)});
  };
  for (const core::Definition &definition : program.definitions)
    add(definition.range, *definition.functions.front());
  for (const core::Function &function : program.functions)
    if (function.body)
      core::forEachExpr(function.body, [&](const core::Expr &expr) {
        if (expr.callee && expr.range && expr.callee->owner &&
            llvm::is_contained(expr.callee->owner->functions, expr.callee))
          add(expr.range, *expr.callee);
      });
  return references;
}

} // namespace

struct Rechecker::Memory {
  using Key = std::pair<std::string, unsigned>; ///< A name, and how often it has come before.
  std::map<Key, Kept> results;

  /// One check of one version.
  class Run {
  public:
    Run(Memory &kept, core::Program &loaded, Snapshot &known, const Options &given)
        : results(kept.results), program(loaded), base(known), options(given),
          prints(fingerprintsOf(loaded)) {
      std::map<std::string, unsigned> counts;
      for (const core::Definition &definition : program.definitions) {
        unsigned index = keys.size();
        auto old = results.find(keys.emplace_back(definition.name, counts[definition.name]++));
        isKnown.push_back(old != results.end() &&
                          carryOver(old->second, prints[index], definition, base.result.sources));
        if (!isKnown.back())
          (old == results.end() || old->second.print.own != prints[index].own ? edited : affected)
              .push_back(index);
        base.definitions.push_back({definition.name, definition.range});
      }
      if (results.size() > 2 * keys.size() + spareResults)
        std::erase_if(results, [&](const auto &entry) { return !counts.count(entry.first.first); });
    }

    void finish(const std::atomic<bool> &isCancelled,
                llvm::function_ref<void(const Snapshot &)> publish) {
      std::optional<abstraction::Subject> subject;
      publish(snapshot());
      for (const std::vector<unsigned> &batch : {edited, affected}) {
        if (batch.empty())
          continue;
        Options some = options;
        for (unsigned index : batch)
          some.only.push_back(keys[index].first);
        FileResult found;
        bool isInTime = checkDefinitions(subject ? *subject : subject.emplace(program), batch, some,
                                         nullptr, found);
        if (isCancelled)
          return;
        for (auto [index, result] : llvm::zip(batch, found.definitions))
          keep(index, std::move(result), found.diagnostics, isInTime);
        base.searched += batch.size();
        publish(snapshot());
      }
    }

  private:
    void keep(unsigned index, DefinitionResult result, const Diagnostics &diagnostics,
              bool isFinal) {
      // A row without its place does not go stale when the text around it changes.
      for (ExplanationLine &row : result.explanation)
        if (row.call)
          row.label = explain::excerpt(std::exchange(row.call, {}));
      Kept &kept = results[keys[index]] = {
          isFinal ? prints[index] : Fingerprint(), std::move(result), {}, base.result.sources};
      for (const Diagnostic &diagnostic : diagnostics)
        if (diagnostic.subject == kept.result.name &&
            (diagnostic.severity != Severity::Error || diagnostic.range == kept.result.call))
          kept.diagnostics.push_back(diagnostic);
      isKnown[index] = true;
    }

    Snapshot snapshot() const {
      Snapshot made = base;
      for (auto [key, known] : llvm::zip(keys, isKnown))
        if (known) {
          made.result.definitions.push_back(results.at(key).result);
          llvm::append_range(made.result.diagnostics, results.at(key).diagnostics);
        }
      groupByCause(made.result);
      made.isComplete = made.result.definitions.size() == keys.size();
      return made;
    }

    std::map<Key, Kept> &results;
    core::Program &program;
    Snapshot &base;
    const Options &options;
    std::vector<Fingerprint> prints;
    std::vector<Key> keys;
    std::vector<bool> isKnown;
    std::vector<unsigned> edited, affected;
  };
};

Rechecker::Rechecker() : memory(std::make_unique<Memory>()) {}
Rechecker::~Rechecker() = default;

void Rechecker::check(const std::shared_ptr<const SourceFile> &source, const Buffers &buffers,
                      const Options &given, const std::atomic<bool> &isCancelled,
                      llvm::function_ref<void(const Snapshot &)> publish) {
  Options options = given;
  options.wantExplanations = options.wantReferences = true;
  options.timeoutSeconds = given.timeoutSeconds.value_or(longestCheck);
  Snapshot base{source, {source->path().str()}};
  bool isPublished = false;
  runGuarded(options, base.result, [&] {
    cancelWhen(&isCancelled);
    if (source->text().size() > SourceFile::maximumBytes)
      throw Exhausted("the file is larger than the limit of " +
                      std::to_string(SourceFile::maximumBytes >> 20) + " MiB");
    ModuleCache modules;
    modules.buffers = buffers;
    LoadedProgram loaded = load(source, options, base.result, &modules);
    if (!loaded.program)
      loaded = loadWhatIsWhole(source, buffers, options, base.result);
    if (!loaded.program)
      return;
    base.references =
        loaded.references.empty() ? referencesIn(*loaded.program) : std::move(loaded.references);
    Memory::Run(*memory, *loaded.program, base, options).finish(isCancelled, publish);
    isPublished = true;
  });
  base.isComplete = true;
  if (!isPublished && !isCancelled)
    publish(base);
}

} // namespace termcheck
