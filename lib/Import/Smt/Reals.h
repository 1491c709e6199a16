// Chooses the grid on which the reals of a script are modelled. Reals.cpp describes the model.
#pragma once

#include "termcheck/Basic/Source.h"

namespace termcheck::importer::smt {

/// A number N such that the constants in the script's definitions are multiples of 1/N, as far as
/// that keeps N small. The model is sound for every N; a poor one only loses proofs.
unsigned chooseDenominator(const SourceFile &file);

} // namespace termcheck::importer::smt
