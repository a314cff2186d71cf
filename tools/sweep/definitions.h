// The values of parameters, as they were typed.
#pragma once

#include "compiler/driver/script.h"

namespace amb {

std::optional<std::int64_t> wholeNumberOf(std::string_view text);

/// `l=4 stable=true`
std::string toText(const std::vector<Definition> &definitions);

} // namespace amb
