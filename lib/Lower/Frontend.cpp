#include "termcheck/Lower/Frontend.h"

#include "ProgramLowering.h"
#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Basic/Statistics.h"
#include "termcheck/Sema/Library.h"
#include "termcheck/Sema/Loader.h"

namespace termcheck {
namespace {

constexpr std::pair<llvm::StringLiteral, llvm::StringLiteral> libraryFiles[] = {
#include "Library.inc"
};

std::string signaturesOf(const sema::Module &module) {
  std::string text;
  auto add = [&](const sema::Symbol *symbol) {
    text += prefixForm(symbol->name) +
            " :: " + sema::TypePrinter(symbol->scheme.type).print(symbol->scheme) + "\n";
  };
  for (const syntax::Binding *binding : module.syntax.block.bindings) {
    if (binding->hasError || !binding->symbol->definedFor.empty())
      continue;
    if (!binding->pattern)
      add(binding->symbol);
    llvm::for_each(binding->patternVariables, add);
  }
  return text;
}

void checkAndLower(sema::Loader &loader, const std::shared_ptr<const SourceFile> &file,
                   const FrontendOptions &options, LoadedProgram &loaded,
                   Diagnostics &diagnostics) {
  std::shared_ptr<sema::Module> module = loader.load(file);
  if (module->hasErrors)
    return;
  if (options.wantReferences)
    loaded.references = sema::referencesIn(*module);
  if (options.wantTypes)
    loaded.types = signaturesOf(*module);
  const sema::Symbol *expression = nullptr;
  if (options.expression) {
    expression = loader.loadExpression(
        *module, std::make_shared<const SourceFile>("<expression>", *options.expression));
    if (!expression)
      return;
  }

  PhaseTimer timer(Phase::Lower);
  auto program = std::make_unique<core::Program>();
  lower::ProgramLowering lowering(*program, *module);
  size_t reported = diagnostics.size();
  lowering.addDefinitions(diagnostics);
  const core::Function *entry =
      expression ? lowering.request(*expression, lowering.types.copyFor({}, {}, 0)) : nullptr;
  if (diagnostics.size() == reported)
    lowering.finish(entry, diagnostics);
  if (diagnostics.size() > reported)
    return;
  program->sources = loader.sources();
  llvm::append_range(program->sources, lowering.types.instances.sources());
  loaded.program = std::move(program);
  loaded.expression = entry;
}

} // namespace

const sema::LibraryText &libraryText() {
  static const sema::LibraryText whole = [] {
    sema::LibraryText made;
    for (auto [scope, text] : libraryFiles)
      if (scope == "Modules")
        made.modules = text;
      else
        made.files.push_back({scope, std::make_shared<const SourceFile>(libraryPath.str(), text)});
    return made;
  }();
  return whole;
}

LoadedProgram loadFl(std::shared_ptr<const SourceFile> file, const FrontendOptions &options,
                     Diagnostics &diagnostics) {
  ModuleCache ownCache;
  Diagnostics found; // Kept apart until the end: after a time-out, their files would be gone.
  sema::Loader loader(options.cache ? *options.cache : ownCache, libraryText(), *options.dialect,
                      options.includeFolders, found);
  LoadedProgram loaded;
  attempt(found, {file.get(), 0, 0}, [&] { checkAndLower(loader, file, options, loaded, found); });
  loaded.sources = loaded.program ? loaded.program->sources : loader.sources();
  llvm::append_range(diagnostics, found);
  return loaded;
}

} // namespace termcheck
