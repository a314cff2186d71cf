// Blocks, calls and control.
#include "compiler/check/checker.h"

namespace amb::checking {
namespace {

using Kind = ast::Stmt::Kind;

std::string_view describePlace(Place place) {
  switch (place) {
  case InFunction:
    return "where only values are computed";
  case InScript:
    return "between rounds";
  case InMove:
    return "between the rounds of a move";
  case InStructure:
    return "in a structure";
  case InModule:
    return "in a module";
  case InRound:
    return "in a plain `round`";
  case InAutoRound:
    return "in a `round auto`";
  }
  return {};
}

std::string_view describeAllowed(unsigned allowed) {
  switch (allowed) {
  case InScript:
    return "at the top of a script or a test";
  case kBetweenRounds:
    return "between rounds: at the top of a script, in a test or in a `move`";
  case InRound:
    return "in a plain `round`, which names its actions";
  case InAutoRound:
    return "in a `round auto`, which says where amoebots end up";
  case kInAnyRound:
    return "in a round";
  default:
    return "in a `structure`";
  }
}

} // namespace

bool Checker::placed(Span span, std::string_view what, unsigned allowed) {
  if ((allowed & body_.around.place) != 0)
    return true;
  report("misplaced", span,
         fmt::format("`{}` cannot stand {}", what, describePlace(body_.around.place)))
      .help = fmt::format("it belongs {}", describeAllowed(allowed));
  return false;
}

ir::Block Checker::block(const ast::Block &block) {
  const Scope scope(*this, block.span);
  ir::Block out;
  for (const ast::Stmt &stmt : block.statements)
    statement(stmt, out);
  return out;
}

void Checker::statement(const ast::Stmt &stmt, ir::Block &out) {
  if (stmt.kind == Kind::Invalid)
    return;
  if (stmt.kind < Kind::Param) {
    report("misplaced", stmt.keyword.span,
           fmt::format("`{}` belongs at the top of a file, outside of every block",
                       stmt.keyword.text));
    unknown_.push_back(stmt.name.text);
  } else if (stmt.kind <= Kind::Var)
    declaration(stmt, out);
  else if (stmt.kind == Kind::Assign)
    assignment(stmt, out);
  else if (stmt.kind == Kind::Call)
    callStatement(stmt, out);
  else if (stmt.kind <= Kind::In)
    control(stmt, out);
  else if (stmt.kind == Kind::Return)
    returnStatement(stmt, out);
  else if (stmt.kind <= Kind::Continue)
    loopJump(stmt, out);
  else if (stmt.kind <= Kind::Always)
    claim(stmt, out);
  else if (stmt.kind == Kind::Measure)
    measure(stmt, out);
  else if (stmt.kind <= Kind::Reverse)
    composition(stmt, out);
  else
    action(stmt, out);
}

void Checker::callStatement(const ast::Stmt &stmt, ir::Block &out) {
  ir::Expr effect = call(stmt.operands[0]);
  const auto isMade = [&](ir::Function::Kind kind) {
    return effect.kind == ir::Expr::Kind::Call && program_.functions[effect.number].kind == kind;
  };
  const bool pure = effect.kind == ir::Expr::Kind::Builtin
                        ? effectOf(effect.builtin) < Effect::Updates
                        : isMade(ir::Function::Kind::Fn) || isMade(ir::Function::Kind::Module);
  if (pure && !effect.type.is(Void) && !effect.type.isInvalid())
    report("unused-value", stmt.span, "this call only computes a value, and nothing uses it").help =
        effect.type.is(Module) ? "to fill a module with amoebots, write `place` before it"
        : effect.type.isList() ? "no call changes its argument, so assign the result to a variable"
                               : "";
  out.push_back(ir::evaluate(std::move(effect)));
}

void Checker::control(const ast::Stmt &stmt, ir::Block &out) {
  const Scope scope(*this, stmt.blocks.back().span);
  ir::Stmt result{ir::Stmt::Kind::If, stmt.span};
  const ast::Expr &first = stmt.operands[0];
  if (stmt.kind == Kind::For) {
    result.kind = ir::Stmt::Kind::For;
    result.operands.push_back(loopClause(*stmt.target, first));
  } else if (stmt.kind == Kind::Repeat) {
    result.kind = ir::Stmt::Kind::For;
    result.operands.push_back({ir::Expr::Kind::For,
                               Int,
                               stmt.span,
                               newSlot(),
                               {},
                               ir::several(ir::constant(first.span, 0), value(first, Int))});
  } else if (stmt.kind == Kind::In) {
    result.kind = ir::Stmt::Kind::In;
    result.operands.push_back(value(first, Frame));
  } else {
    result.kind = stmt.kind == Kind::While ? ir::Stmt::Kind::While : ir::Stmt::Kind::If;
    for (const ast::Expr &condition : stmt.operands)
      result.operands.push_back(value(condition, Bool));
  }
  if (stmt.kind != Kind::If && stmt.kind != Kind::In) {
    body_.around.mayRepeat = body_.around.inLoop = true;
    body_.around.isLoopBarred = false;
  }
  for (const ast::Block &each : stmt.blocks)
    result.blocks.push_back(block(each));
  out.push_back(std::move(result));
}

void Checker::returnStatement(const ast::Stmt &stmt, ir::Block &out) {
  ir::Stmt result{ir::Stmt::Kind::Return, stmt.span};
  const Type wanted = body_.callable ? body_.callable->result : Invalid;
  if (!body_.callable)
    report("misplaced", stmt.span, "`return` belongs in a definition");
  else if (!body_.around.barrier.empty())
    report("misplaced", stmt.span, fmt::format("`return` cannot leave `{}`", body_.around.barrier));
  else if (stmt.operands.empty() && !wanted.is(Void) && !wanted.isInvalid())
    report("type", stmt.span, fmt::format("`return` needs {} here", describe(wanted)));
  else if (!stmt.operands.empty() && wanted.is(Void))
    report("type", stmt.operands[0].span,
           fmt::format("`{}` declares no result", body_.callable->name()))
        .help = "write its type after the parameters, as in `-> int`";
  else if (!stmt.operands.empty())
    warnOfDivision(result.operands.emplace_back(value(stmt.operands[0], wanted)));
  out.push_back(std::move(result));
}

void Checker::loopJump(const ast::Stmt &stmt, ir::Block &out) {
  const Surroundings &around = body_.around;
  if (around.isLoopBarred && (around.inLoop || around.barrier == "parallel"))
    report("misplaced", stmt.keyword.span,
           fmt::format("`{}` cannot leave `{}`", stmt.keyword.text, around.barrier));
  else if (!around.inLoop)
    report("misplaced", stmt.keyword.span,
           fmt::format("`{}` belongs in a loop", stmt.keyword.text));
  out.push_back(
      {stmt.kind == Kind::Break ? ir::Stmt::Kind::Break : ir::Stmt::Kind::Continue, stmt.span});
}

} // namespace amb::checking
