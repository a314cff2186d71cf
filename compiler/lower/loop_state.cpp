// What the end of a `while` loop depends on: its condition, the way to each of its jumps, and in
// turn whatever gives their variables a value or, if they look at it, moves the structure.
#include "compiler/lower/lowerer.h"

#include <llvm/ADT/DenseSet.h>

namespace amb::lowering {
namespace {

/// Calls `visit` with the slot and the type of each variable that the statement itself writes.
template <class Visit> void forEachWrite(const Stmt &stmt, const Visit &visit) {
  const auto change = [&](const Expr &place) {
    visit(Register(ir::rootOf(place).number), ir::rootOf(place).type);
  };
  if (stmt.kind == Stmt::Kind::Declare || stmt.kind == Stmt::Kind::Set)
    visit(stmt.slot, stmt.operands[0].type);
  if (stmt.kind == Stmt::Kind::Record)
    visit(stmt.slot, Type::Base::Recording);
  if (stmt.kind == Stmt::Kind::Store)
    change(stmt.operands[0]);
  for (const Expr &operand : stmt.operands)
    ir::forEachExpr(operand, [&](const Expr &expr) {
      if (expr.kind == Expr::Kind::Builtin && effectOf(expr.builtin) == Effect::Updates)
        change(expr.operands[0]);
    });
}

struct Dependencies {
  const ir::Program &tree;
  llvm::DenseSet<Register> slots;
  Effects effects;

  void addOperands(const Stmt &stmt) {
    if (stmt.kind == Stmt::Kind::Record)
      effects |= Effect::ReadsStructure;
    for (const Expr &operand : stmt.operands) {
      effects |= tree.effectsOf(operand);
      ir::forEachExpr(operand, [&](const Expr &expr) {
        if (expr.kind == Expr::Kind::Local)
          slots.insert(Register(expr.number));
      });
    }
  }

  /// Whether the statement has a part in it.
  bool add(const Stmt &stmt) {
    bool matters = stmt.kind == Stmt::Kind::Break || stmt.kind == Stmt::Kind::Continue ||
                   stmt.kind == Stmt::Kind::Return;
    for (const ir::Block &block : stmt.blocks)
      for (const Stmt &inner : block)
        matters = add(inner) || matters;
    forEachWrite(stmt, [&](Register slot, Type) { matters = matters || slots.contains(slot); });
    if (!matters && effects.has(Effect::ReadsStructure)) {
      const Effects own = tree.effectsOf(stmt);
      matters = own.has(Effect::Acts) || own.has(Effect::Plays);
    }
    if (matters)
      addOperands(stmt);
    return matters;
  }
};

} // namespace

std::optional<LoopState> stateOf(const Stmt &loop, const ir::Program &tree) {
  // Each sweep may add only one variable, and no written loop has a longer chain of them.
  constexpr int kMaxSweeps = 30;
  if (!tree.effectsOf(loop).has(Effect::Plays))
    return std::nullopt;
  Dependencies found{tree};
  found.addOperands(loop);
  for (int sweeps = 0;; ++sweeps) {
    const std::pair before(found.slots.size(), found.effects);
    found.add(loop);
    if (sweeps == kMaxSweeps || found.effects.has(Effect::ReadsHistory) ||
        found.effects.has(Effect::ReadsStability))
      return std::nullopt;
    if (before == std::pair(found.slots.size(), found.effects))
      break;
  }

  // What a pass declares does not reach the next one.
  LoopState state{.hasStructure = found.effects.has(Effect::ReadsStructure)};
  ir::forEachStmt(loop, [&](const Stmt &stmt) {
    if (stmt.kind == Stmt::Kind::Declare || stmt.kind == Stmt::Kind::Record)
      found.slots.erase(stmt.slot);
    forEachWrite(stmt, [&](Register slot, Type type) {
      if (found.slots.erase(slot))
        state.variables.push_back({slot, type});
    });
  });
  return state;
}

} // namespace amb::lowering
