// Reads the declarations of datatypes and codatatypes, in the syntax of SMT-LIB 2.6 or the old one.
#pragma once

#include "Signature.h"

namespace termcheck::importer::smt {

/// Adds the sorts, constructors, selectors and testers of a `declare-datatype`,
/// `declare-datatypes`, `declare-codatatype` or `declare-codatatypes` command.
void declareDatatypes(const SExpression &command, Signature &signature, Sorts &sorts,
                      core::Program &program);

/// Adds Z3's `(List T)`, with `nil`, `insert`, `head` and `tail`.
void declareBuiltInList(Signature &signature, Sorts &sorts, core::Program &program);

/// Renames a constant that several datatypes have to `(as NAME SORT)`, as a witness must write it.
void qualifySharedConstants(core::TypeContext &types);

} // namespace termcheck::importer::smt
