#include "termcheck/Import/Import.h"

#include "Rewriting/RewriteSystem.h"
#include "Smt/Script.h"

#include "termcheck/Basic/InputError.h"
#include "termcheck/Basic/Statistics.h"

namespace termcheck {
namespace {

using namespace importer;

std::unique_ptr<core::Program>
importWith(std::shared_ptr<const SourceFile> file, Diagnostics &diagnostics,
           core::Notation notation,
           llvm::function_ref<void(const SourceFile &, core::Program &)> fill) {
  PhaseTimer timer(Phase::Parse);
  auto program = std::make_unique<core::Program>();
  program->notation = notation;
  program->sources.push_back(file);
  if (!attempt(diagnostics, {file.get(), 0, 0}, [&] { fill(*file, *program); }))
    return nullptr;
  return program;
}

} // namespace

std::unique_ptr<core::Program> importSmtLib(std::shared_ptr<const SourceFile> file,
                                            Diagnostics &diagnostics) {
  return importWith(std::move(file), diagnostics, core::Notation::SExpression,
                    [&](const SourceFile &source, core::Program &program) {
                      llvm::append_range(diagnostics,
                                         smt::readScript(source, program, /*readsGoals=*/false));
                    });
}

std::unique_ptr<core::Program> importSmtLibWithGoals(std::shared_ptr<const SourceFile> file,
                                                     Diagnostics &diagnostics) {
  return importWith(std::move(file), diagnostics, core::Notation::SExpression,
                    [&](const SourceFile &source, core::Program &program) {
                      llvm::append_range(diagnostics,
                                         smt::readScript(source, program, /*readsGoals=*/true));
                    });
}

std::unique_ptr<core::Program> importAri(std::shared_ptr<const SourceFile> file,
                                         Diagnostics &diagnostics) {
  return importWith(std::move(file), diagnostics, core::Notation::SExpression,
                    [](const SourceFile &source, core::Program &program) {
                      rewriting::RewriteSystem system = rewriting::readAri(source);
                      rewriting::lower(system, program);
                      program.isOrthogonal = rewriting::isOrthogonal(system);
                    });
}

std::unique_ptr<core::Program> importItrs(std::shared_ptr<const SourceFile> file,
                                          Diagnostics &diagnostics) {
  return importWith(std::move(file), diagnostics, core::Notation::Bracketed,
                    [&](const SourceFile &source, core::Program &program) {
                      rewriting::lower(rewriting::readItrs(source, diagnostics), program);
                    });
}

} // namespace termcheck
