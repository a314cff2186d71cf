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

bool isFixedIn(const Stmt &loop, const Expr &expr) {
  bool fixed = expr.kind == Expr::Kind::Constant || expr.kind == Expr::Kind::Global ||
               expr.kind == Expr::Kind::Local ||
               (expr.kind == Expr::Kind::Builtin && effectOf(expr.builtin) == Effect::Pure);
  if (expr.kind == Expr::Kind::Local)
    ir::forEachStmt(loop, [&](const Stmt &stmt) {
      forEachWrite(stmt, [&](Register slot, Type) { fixed = fixed && slot != expr.number; });
    });
  return fixed &&
         llvm::all_of(expr.operands, [&](const Expr &each) { return isFixedIn(loop, each); });
}

/// Whether `term` compares a count that only grows, such as `rounds()`, with a fixed bound, and
/// holds for good once the count is past it.
std::optional<Overrun> overrunOf(const Stmt &loop, const Expr &term) {
  for (const bool countFirst : {true, false}) {
    if (!term.is(Builtin::NotEqual) && !term.is(countFirst ? Builtin::Greater : Builtin::Less) &&
        !term.is(countFirst ? Builtin::GreaterOrEqual : Builtin::LessOrEqual))
      continue;
    const Expr &count = term.operands[!countFirst], &bound = term.operands[countFirst];
    if ((count.is(Builtin::Rounds) || count.is(Builtin::Moves)) && isFixedIn(loop, bound))
      return Overrun{&count, &bound};
  }
  return std::nullopt;
}

struct Dependencies {
  const ir::Program &tree;
  llvm::DenseSet<Register> slots;
  Effects effects;

  void add(const Expr &value) {
    effects |= tree.effectsOf(value);
    ir::forEachExpr(value, [&](const Expr &expr) {
      if (expr.kind == Expr::Kind::Local)
        slots.insert(Register(expr.number));
    });
  }

  void addCondition(const Stmt &loop, const Expr &term, std::vector<Overrun> &overruns) {
    if (term.kind == Expr::Kind::And)
      for (const Expr &side : term.operands)
        addCondition(loop, side, overruns);
    else if (const std::optional<Overrun> overrun = overrunOf(loop, term))
      overruns.push_back(*overrun);
    else
      add(term);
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
    if (!matters)
      return false;
    if (stmt.kind == Stmt::Kind::Record)
      effects |= Effect::ReadsStructure;
    for (const Expr &operand : stmt.operands)
      add(operand);
    return true;
  }
};

} // namespace

std::optional<LoopWatch> watchOf(const Stmt &loop, const ir::Program &tree) {
  // Each sweep may add only one variable, and no written loop has a longer chain of them.
  constexpr int kMaxSweeps = 30;
  if (!tree.effectsOf(loop).has(Effect::Plays))
    return std::nullopt;
  Dependencies found{tree};
  LoopWatch watch;
  LoopState &state = watch.state;
  found.addCondition(loop, loop.operands[0], watch.overruns);
  for (int sweeps = 0;; ++sweeps) {
    const std::pair before(found.slots.size(), found.effects);
    for (const Stmt &stmt : loop.blocks[0])
      found.add(stmt);
    if (sweeps == kMaxSweeps || found.effects.has(Effect::ReadsHistory) ||
        found.effects.has(Effect::ReadsStability))
      return std::nullopt;
    if (before == std::pair(found.slots.size(), found.effects))
      break;
  }

  state.hasStructure = found.effects.has(Effect::ReadsStructure);
  // What a pass declares does not reach the next one.
  ir::forEachStmt(loop, [&](const Stmt &stmt) {
    if (stmt.kind == Stmt::Kind::Declare || stmt.kind == Stmt::Kind::Record)
      found.slots.erase(stmt.slot);
    forEachWrite(stmt, [&](Register slot, Type type) {
      if (found.slots.erase(slot))
        state.variables.push_back({slot, type});
    });
  });
  return watch;
}

} // namespace amb::lowering
