// Structures, rounds, and the ways to put rounds together.
#include "compiler/check/checker.h"

#include <algorithm>
#include <utility>

namespace amb::checking {

using Kind = ast::Stmt::Kind;

/// The block of `stmt` as a `place` that no `return` leaves.
ir::Block Checker::enclosed(const ast::Stmt &stmt, Place place) {
  const Scope scope(*this, stmt.blocks[0].span);
  body_.around.place = place;
  body_.around.barrier = stmt.keyword.text;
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
    out.push_back(
        ir::perform(span, "begin round", {ir::constant(span, std::int64_t(rounds.size()))}));
    rounds.push_back({span, stmt.blocks[0].span, stmt.isAuto, !body_.around.mayRepeat});
    ir::append(out, enclosed(stmt, stmt.isAuto ? InAutoRound : InRound));
    out.push_back({ir::Stmt::Kind::EndRound, span});
    break;
  }
  case Kind::Ride:
    out.push_back(
        ir::perform(stmt.span, "begin ride", ir::several(value(stmt.operands[0], Group))));
    ir::append(out, enclosed(stmt, InMove));
    out.push_back(ir::perform(stmt.span, "end ride"));
    break;
  case Kind::Record: {
    out.push_back(ir::perform(span, "begin recording"));
    ir::append(out, enclosed(stmt, InMove));
    const Variable &recording = declare(stmt.name, Recording, "record");
    out.push_back(ir::set(recording.slot, ir::native(span, "end recording", Recording)));
    publish(recording, out);
    break;
  }
  case Kind::Parallel:
    parallel(stmt, out);
    break;
  case Kind::Reverse:
    reverse(stmt, out);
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
  out.push_back(ir::perform(span, "begin structure"));
  ir::append(out, enclosed(stmt, InStructure));
  out.push_back(ir::perform(span, "end structure"));
}

/// An object's name outlives its `structure`. It means "no object" until its statement runs.
void Checker::declareObjects(const ast::Block &block, ir::Block &out) {
  for (const ast::Stmt &stmt : block.statements) {
    if (stmt.kind == Kind::Object && !findLocal(stmt.name.text)) {
      const Variable &object = declare(stmt.name, Object, "object");
      out.push_back(ir::set(object.slot, ir::constant(stmt.name.span, 0, Object)));
      publish(object, out);
    }
    for (const ast::Block &inner : stmt.blocks)
      declareObjects(inner, out);
  }
}

void Checker::parallel(const ast::Stmt &stmt, ir::Block &out) {
  const Scope scope(*this, stmt.blocks[0].span);
  std::optional<ir::Expr> loop;
  if (stmt.name)
    loop = loopClause(stmt.name, stmt.operands[0]);
  body_.around.mayRepeat |= loop.has_value();
  body_.around.place = InMove;
  body_.around.barrier = "parallel";
  ++body_.around.branchDepth;
  if (loop) {
    ir::Stmt fork{ir::Stmt::Kind::Fork, stmt.span, 0, {}, ir::several(block(stmt.blocks[0]))};
    out.push_back({ir::Stmt::Kind::For, stmt.span, 0, ir::several(std::move(*loop)),
                   ir::several(ir::several(std::move(fork)))});
  } else {
    for (const ast::Stmt &branch : stmt.blocks[0].statements) {
      if (branch.kind == Kind::Let || branch.kind == Kind::Var || branch.kind == Kind::Record)
        report("misplaced", branch.keyword.span,
               fmt::format("`{}` cannot be a branch of `parallel`", branch.keyword.text))
            .help = "put it before the block, or with its uses into a `sequence`";
      ir::Block body;
      statement(branch, body);
      out.push_back({ir::Stmt::Kind::Fork, branch.span, 0, {}, ir::several(std::move(body))});
    }
  }
  out.push_back({ir::Stmt::Kind::Join, stmt.span});
}

void Checker::reverse(const ast::Stmt &stmt, ir::Block &out) {
  const Span span = stmt.span;
  ir::Expr recording;
  if (stmt.blocks.empty()) {
    recording = value(stmt.operands[0], Recording);
  } else {
    if (std::ranges::none_of(stmt.blocks[0].statements, [](const ast::Stmt &inner) {
          return inner.kind == Kind::Structure || inner.kind == Kind::Invalid;
        }))
      report("no-structure", span, "`reverse` cannot know where this block starts from").help =
          "begin the block with its `structure`; or undo rounds that have run, with "
          "`record trip { … }` and then `reverse trip`";
    const Scope scope(*this, stmt.blocks[0].span);
    ++body_.around.branchDepth;
    recording = ir::local(span, newSlot(), Recording);
    out.push_back({ir::Stmt::Kind::Rehearse,
                   span,
                   std::uint32_t(recording.number),
                   {},
                   ir::several(enclosed(stmt, InScript))});
  }
  out.push_back(ir::perform(span, "reverse", ir::several(std::move(recording))));
  out.back().operands[0].number = 1;
}

} // namespace amb::checking
