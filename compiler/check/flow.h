// Where control can go, and what it can do on the way.
#pragma once

#include "compiler/check/ir.h"
#include "compiler/syntax/ast.h"

namespace amb::checking {

/// Whether some way through the block comes to its end.
bool canReachEnd(const ast::Block &block);

/// Sets `Function::effects`.
void findEffects(ir::Program &program);

} // namespace amb::checking
