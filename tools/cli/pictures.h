// The options that `render`, `view` and `show` share.
#pragma once

#include "amb/render.h"
#include "tools/cli/translate.h"

namespace amb {

/// The options with these names, in this order.
std::vector<Option> pictureOptions(std::initializer_list<std::string_view> names);

RenderOptions renderOptionsOf(const Arguments &arguments, Console &console);

} // namespace amb
