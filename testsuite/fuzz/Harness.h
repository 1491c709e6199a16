// What the fuzz targets share. A target fails by crashing: on a sanitizer's report, on an exception
// that its reader does not promise, or on a refusal that gives no reason.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Core/Program.h"
#include "termcheck/Syntax/Dialect.h"

namespace termcheck::fuzz {

/// Well below libFuzzer's own `-timeout`, which thus catches only code that ignores its deadline.
constexpr int secondsPerInput = 2;

using Source = std::shared_ptr<const SourceFile>;
using Reader = llvm::function_ref<std::unique_ptr<core::Program>(Source, Diagnostics &)>;

/// Reads the bytes as the driver does: on a large stack, and under a deadline.
/// A reader that `skipsUnreadable` may give both an error and the rest of the program.
void fuzzReader(Reader read, const uint8_t *bytes, size_t size, bool skipsUnreadable = false);

void fuzzDialect(const syntax::Dialect &dialect, const uint8_t *bytes, size_t size);

[[noreturn]] void fail(const std::string &why);

} // namespace termcheck::fuzz
