// Gives a flat chain of operators its shape.
#pragma once

#include "compiler/source/diagnostic.h"
#include "compiler/syntax/ast.h"

namespace amb {

/// An operand with the `not`s before it, which bind more loosely than a comparison.
struct ChainOperand {
  std::vector<ast::Name> nots;
  ast::Expr value;
};

/// The tree of `operands[0] operators[0] operands[1] …`, by the precedences in `grammar/Amb.g4`.
ast::Expr shapeChain(std::vector<ChainOperand> operands, const std::vector<ast::Name> &operators,
                     Diagnostics &diagnostics);

} // namespace amb
