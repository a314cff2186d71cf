// The built-in reference: the standard library, and the errors.
#pragma once

#include "amb/script.h"

#include <optional>
#include <string>

namespace amb {

/// Such as `1.1.0`.
std::string_view version();

/// What the library says of a name or a module; without one, a list of them all.
std::string documentation(const std::optional<std::string> &name = {});

/// What a script offers to those that import it: the comment at its top, and each name that is not
/// private, with its `///` comment. Throws the script's first error.
std::string documentFile(const Input &script, const LoadOptions &options = {});

/// The explanation of an error, with an example; without a name, a list of them all.
std::string explain(const std::optional<std::string> &name = {});

} // namespace amb
