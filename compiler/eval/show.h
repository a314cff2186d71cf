// Values as text, in the words and the coordinates that a script would use in the current frame.
#pragma once

#include "compiler/eval/value.h"

namespace amb::eval {

class Context;

std::string show(Vec node);
std::string show(Dir dir, const View &view);
/// The number of nodes, and the first few.
std::string show(const Region &region, const View &view);
/// Of a long list only the start is shown, unless `whole`.
std::string show(const Value &value, Type type, Context &context, bool whole = false);

} // namespace amb::eval
