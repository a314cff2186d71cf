// Structures, rounds, and the ways to put rounds together.
#include "compiler/check/checker.h"

#include <algorithm>
#include <utility>

namespace amb::checking {

using Kind = ast::Stmt::Kind;

/// The block of `stmt` as a `place` that no jump leaves.
ir::Block Checker::enclosed(const ast::Stmt &stmt, Place place) {
  const Scope scope(*this, stmt.blocks[0].span);
  body_.around.enclose(place, stmt.keyword.text);
  return block(stmt.blocks[0]);
}

void Checker::composition(const ast::Stmt &stmt, ir::Block &out) {
  const Span span = stmt.keyword.span;
  if (stmt.kind == Kind::Structure)
    return structure(stmt, out);
  // A misplaced block is checked as if it stood right, so that its content stays silent.
  const Place between =
      placed(span, stmt.keyword.text, kBetweenRounds) ? body_.around.place : InMove;
  const Place outside = std::exchange(body_.around.place, between);
  switch (stmt.kind) {
  case Kind::Round: {
    auto &rounds = program_.outline.rounds;
    const auto index = std::uint32_t(rounds.size());
    rounds.push_back({span, stmt.blocks[0].span, stmt.isAuto, !body_.around.mayRepeat});
    out.push_back({ir::Stmt::Kind::Round,
                   span,
                   index,
                   {},
                   ir::several(enclosed(stmt, stmt.isAuto ? InAutoRound : InRound))});
    break;
  }
  case Kind::Ride:
    out.push_back({ir::Stmt::Kind::Ride, stmt.span, 0, ir::several(value(stmt.operands[0], Group)),
                   ir::several(enclosed(stmt, InMove))});
    break;
  case Kind::Record: {
    ir::Block recorded = enclosed(stmt, InMove);
    const Variable &recording = declare(stmt.name, Recording, "record");
    out.push_back(
        {ir::Stmt::Kind::Record, span, recording.slot, {}, ir::several(std::move(recorded))});
    publish(recording, out);
    break;
  }
  case Kind::Parallel:
    out.push_back(parallel(stmt));
    break;
  case Kind::Reverse:
    out.push_back(reverse(stmt));
    break;
  default:
    ir::append(out, block(stmt.blocks[0]));
  }
  body_.around.place = outside;
}

void Checker::structure(const ast::Stmt &stmt, ir::Block &out) {
  const Span span = stmt.keyword.span;
  placed(span, "structure", InScript);
  declareObjects(stmt.blocks[0], out);
  out.push_back({ir::Stmt::Kind::Structure, span, 0, {}, ir::several(enclosed(stmt, InStructure))});
}

/// The name of an object or an obstacle outlives its `structure`. It means none until its statement
/// runs.
void Checker::declareObjects(const ast::Block &block, ir::Block &out) {
  for (const ast::Stmt &stmt : block.statements) {
    if ((stmt.kind == Kind::Object || stmt.kind == Kind::Obstacle) && !findLocal(stmt.name.text))
      declareObject(stmt, out);
    for (const ast::Block &inner : stmt.blocks)
      declareObjects(inner, out);
  }
}

const Variable &Checker::declareObject(const ast::Stmt &stmt, ir::Block &out) {
  ir::Expr none = stmt.kind == Kind::Object
                      ? ir::constant(stmt.name.span, 0, Object)
                      : ir::builtin(stmt.name.span, Builtin::NoRegion, Region);
  Variable &variable = declare(stmt.name, none.type, stmt.keyword.text);
  variable.isObstacle = stmt.kind == Kind::Obstacle;
  out.push_back(ir::declare(variable.slot, std::move(none)));
  publish(variable, out);
  return variable;
}

ir::Stmt Checker::parallel(const ast::Stmt &stmt) {
  const Scope scope(*this, stmt.blocks[0].span);
  ir::Stmt result{ir::Stmt::Kind::Parallel, stmt.span};
  if (stmt.target)
    result.operands.push_back(loopClause(*stmt.target, stmt.operands[0]));
  body_.around.mayRepeat |= stmt.target != nullptr;
  body_.around.enclose(InMove, "parallel");
  ++body_.around.branchDepth;
  if (stmt.target) {
    result.blocks.push_back(block(stmt.blocks[0]));
    return result;
  }
  for (const ast::Stmt &branch : stmt.blocks[0].statements) {
    if (branch.kind == Kind::Let || branch.kind == Kind::Var || branch.kind == Kind::Record)
      report("misplaced", branch.keyword.span,
             fmt::format("`{}` cannot be a branch of `parallel`", branch.keyword.text))
          .help = "put it before the block, or with its uses into a `sequence`";
    statement(branch, result.blocks.emplace_back());
    result.branches.push_back(branch.span);
  }
  return result;
}

ir::Stmt Checker::reverse(const ast::Stmt &stmt) {
  if (stmt.blocks.empty())
    return {ir::Stmt::Kind::Reverse, stmt.span, 0, ir::several(value(stmt.operands[0], Recording))};
  if (std::ranges::none_of(stmt.blocks[0].statements, [](const ast::Stmt &inner) {
        return inner.kind == Kind::Structure || inner.kind == Kind::Invalid;
      }))
    report("no-structure", stmt.span, "`reverse` cannot know where this block starts from").help =
        "begin the block with its `structure`; or undo rounds that have run, with "
        "`record trip { … }` and then `reverse trip`";
  const Scope scope(*this, stmt.blocks[0].span);
  ++body_.around.branchDepth;
  return {ir::Stmt::Kind::Reverse, stmt.span, 0, {}, ir::several(enclosed(stmt, InScript))};
}

} // namespace amb::checking
