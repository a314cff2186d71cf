// A checker for DRAT proofs that need only unit propagation. It shares nothing with the solver.
#pragma once

#include <string>

namespace amb::test {

/// Whether `drat` derives the empty clause from `dimacs`, whose header must be right.
bool refutes(const std::string &dimacs, const std::string &drat);

} // namespace amb::test
