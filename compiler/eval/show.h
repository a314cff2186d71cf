// Values as text, in the words and the coordinates that a script would use in the current frame.
#pragma once

#include "compiler/eval/value.h"

namespace amb::eval {

class Context;

std::string show(Vec node);
std::string show(Dir dir, const View &view);
/// The number of nodes, and the first few.
std::string show(const Region &region, const View &view);
/// Of a long list or map only the start is shown. If `whole`, it is written as in a script.
std::string show(const Value &value, Type type, Context &context, bool whole = false);
/// `i = 1, d = E`: the variables of the user's `for` loops that the fiber is in, outermost first,
/// with those of its callers.
std::string loopValues(Context &context);

} // namespace amb::eval
