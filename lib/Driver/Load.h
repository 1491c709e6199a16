// From a file in any input language to Core, and the guard around all work on one file.
#pragma once

#include "termcheck/Driver/Driver.h"
#include "termcheck/Lower/Frontend.h"

namespace termcheck {

Language languageOf(llvm::StringRef path, const Options &options);

/// Null, with the reason in `result`, when the file cannot be read.
std::shared_ptr<const SourceFile> readSource(const std::string &path, FileResult &result);

/// The program is null, with the reasons in `result`, when the input is bad.
LoadedProgram load(const std::shared_ptr<const SourceFile> &source, const Options &options,
                   FileResult &result, ModuleCache *cache = nullptr,
                   std::optional<std::string> expression = {});

/// Identifies all besides the source that decides which functions and calls a program has.
std::string certificateBasis();

/// The definitions that `only` names, or all if it is empty.
std::vector<unsigned> selectDefinitions(const core::Program &program,
                                        llvm::ArrayRef<std::string> only);

/// Marks `result` as bad input, for a reason that has no place in the file.
void markRefused(FileResult &result, std::string rule, std::string message);

/// Runs `work` on a large stack and under the time limit. What it throws ends up in `result`.
void runGuarded(const Options &options, FileResult &result, llvm::function_ref<void()> work);

} // namespace termcheck
