// A test asks for a proof with a clause such as `for l in onward(2, 4)`.
#pragma once

#include "amb/check.h"
#include "compiler/check/ir.h"

namespace amb::proving {

/// Proves the test with that index, which has `numCases` cases, if it asks for that and its name
/// passes the filter.
std::optional<TestResult> proveTest(const Script &script, std::size_t index, std::size_t numCases,
                                    const TestOptions &options);

} // namespace amb::proving
