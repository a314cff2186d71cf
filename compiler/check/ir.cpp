#include "compiler/check/ir.h"

namespace amb::ir {
namespace {

Effects ownEffects(const Program &program, const Expr &expr) {
  switch (expr.kind) {
  case Expr::Kind::Direction:
    return Effect::ReadsFrame;
  case Expr::Kind::Builtin:
    return effectOf(expr.builtin);
  case Expr::Kind::Call:
    return program.functions[expr.number].effects;
  default:
    return {};
  }
}

} // namespace

Effects Program::effectsOf(const Expr &expr) const {
  Effects effects;
  forEachExpr(expr, [&](const Expr &each) { effects |= ownEffects(*this, each); });
  return effects;
}

Effects Program::effectsOf(const Stmt &stmt) const {
  Effects effects;
  forEachStmt(stmt, [&](const Stmt &each) {
    if (each.kind == Stmt::Kind::Round || each.kind == Stmt::Kind::Reverse)
      effects |= Effect::Plays;
    for (const Expr &operand : each.operands)
      effects |= effectsOf(operand);
  });
  return effects;
}

} // namespace amb::ir
