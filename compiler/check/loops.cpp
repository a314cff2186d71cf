#include "compiler/check/loops.h"

#include <llvm/ADT/STLExtras.h>

namespace amb::checking {
namespace {

template <typename Matches> bool hasStatement(const ir::Stmt &outer, const Matches &matches) {
  return matches(outer) || llvm::any_of(outer.blocks, [&](const ir::Block &block) {
           return llvm::any_of(block,
                               [&](const ir::Stmt &inner) { return hasStatement(inner, matches); });
         });
}

bool isFixedIn(const ir::Stmt &loop, const ir::Expr &expr) {
  switch (expr.kind) {
  case ir::Expr::Kind::Constant:
  case ir::Expr::Kind::Global:
    return true;
  case ir::Expr::Kind::Local:
    return !hasStatement(loop, [&](const ir::Stmt &stmt) {
      return stmt.kind == ir::Stmt::Kind::Set && stmt.slot == expr.number;
    });
  case ir::Expr::Kind::Operation:
  case ir::Expr::Kind::Conditional:
    return llvm::all_of(expr.operands,
                        [&](const ir::Expr &operand) { return isFixedIn(loop, operand); });
  default:
    return false;
  }
}

} // namespace

bool isEndless(const ir::Stmt &loop) {
  return isFixedIn(loop, loop.operands[0]) && !hasStatement(loop, [](const ir::Stmt &stmt) {
           return stmt.kind == ir::Stmt::Kind::Return;
         });
}

} // namespace amb::checking
