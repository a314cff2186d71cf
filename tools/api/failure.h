// The compiler's and the engine's errors, as the values that callers get.
#pragma once

#include "amb/report.h"
#include "compiler/source/diagnostic.h"
#include "runtime/engine/run.h"

namespace amb {

Problem problemOf(const Diagnostic &diagnostic, const Sources &sources);

/// `diagnostics` is not empty.
Failure failureOf(const Diagnostics &diagnostics, const Sources &sources);
/// `more` is whole lines, to follow the error's own.
Failure failureOf(const Error &error, const std::string &more = {});
/// The conflict that ended `run`, with its witness and its repair.
Failure conflictOf(const Run &run, const std::string &place);

/// For a call that has no answer without a valid run of `source`.
Error errorOf(const Failure &failure, const std::string &source);

/// Throws a usage `Error` that names the option, unless the value is empty or in the range.
void requireRange(std::string_view option, std::optional<std::int64_t> value, std::int64_t least,
                  std::int64_t most);

} // namespace amb
