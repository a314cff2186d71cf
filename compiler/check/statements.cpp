// Variables, control and claims.
#include "compiler/check/checker.h"
#include "compiler/check/loops.h"

#include <utility>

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

bool isPlain(Type type) { return (type.base >= Int && type.base <= Dir) || type.base == Text; }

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
  else if (stmt.kind <= Kind::Expect)
    claim(stmt, out);
  else if (stmt.kind <= Kind::Reverse)
    composition(stmt, out);
  else
    action(stmt, out);
}

void Checker::declaration(const ast::Stmt &stmt, ir::Block &out) {
  ir::Expr initial =
      stmt.type ? value(stmt.operands[0], resolveType(*stmt.type)) : value(stmt.operands[0]);
  Type type = initial.type;
  if (type.base == Nothing && stmt.kind != Kind::Let) {
    report("type", initial.span, "the elements of this empty list have no type").help =
        fmt::format("name it: `{} {}: [node] = []`", stmt.keyword.text, stmt.name.text);
    type = Invalid;
  }
  Variable &variable = declare(stmt.name, type, stmt.keyword.text);
  variable.isPrivate = stmt.isPrivate;
  if (index_)
    index_->symbols[variable.symbol].isPrivate = stmt.isPrivate;
  if (stmt.isNative || (stmt.isPrivate && !variable.global))
    report("misplaced", stmt.span,
           "`private` and `native` are for definitions at the top of a file");

  if (stmt.kind == Kind::Param) {
    if (!variable.global || !inScriptFile())
      report("misplaced", stmt.keyword.span,
             "`param` belongs at the top of the script that is run, outside of every block");
    else if (!isPlain(type) && !type.isInvalid())
      report("type", initial.span, fmt::format("a parameter cannot be {}", describe(type))).help =
          "it may be a number, a truth value, a node, a direction, text, or a list of these";
    const Span span = stmt.name.span;
    const ir::Expr index = ir::constant(span, std::int64_t(program_.outline.parameters.size()));
    program_.outline.parameters.push_back({std::string(stmt.name.text), type});
    initial = {ir::Expr::Kind::Conditional,
               type,
               span,
               0,
               {},
               ir::several(ir::native(span, "is defined", Bool, {index}),
                           ir::native(span, "definition", type, {index}), std::move(initial))};
  }
  out.push_back(ir::set(variable.slot, std::move(initial)));
  publish(variable, out);
}

void Checker::publish(const Variable &variable, ir::Block &out) {
  const Span span = variable.name.span;
  if (variable.global)
    out.push_back({ir::Stmt::Kind::Publish, span, *variable.global,
                   ir::several(ir::local(span, variable.slot, variable.type))});
}

void Checker::assignment(const ast::Stmt &stmt, ir::Block &out) {
  const ir::Expr target = variable({}, stmt.name);
  ir::Expr assigned = value(stmt.operands[0], target.type);
  const Variable *local = findLocal(stmt.name.text);
  if (target.type.isInvalid())
    return;
  if (!local || !local->isMutable)
    report("immutable", stmt.name.span, fmt::format("`{}` cannot change", stmt.name.text)).help =
        "declare it with `var` in the same definition";
  else if (local->branchDepth != body_.around.branchDepth)
    report("immutable", stmt.name.span,
           fmt::format(
               "`{}` cannot change inside `parallel` or `reverse`, since it is declared outside",
               stmt.name.text));
  else
    out.push_back(ir::set(local->slot, std::move(assigned)));
}

void Checker::callStatement(const ast::Stmt &stmt, ir::Block &out) {
  ir::Expr effect = call(stmt.operands[0]);
  const bool pure =
      (effect.kind == ir::Expr::Kind::Native && effect.number == 0) ||
      (effect.kind == ir::Expr::Kind::Call && program_.functions[effect.number].isPure);
  if (pure && !effect.type.is(Void) && !effect.type.isInvalid())
    report("unused-value", stmt.span, "this call only computes a value, and nothing uses it").help =
        effect.type.is(Module) ? "to fill a module with amoebots, write `place` before it" : "";
  out.push_back(ir::evaluate(std::move(effect)));
}

void Checker::control(const ast::Stmt &stmt, ir::Block &out) {
  const Scope scope(*this, stmt.blocks.back().span);
  ir::Stmt result{ir::Stmt::Kind::If, stmt.span};
  const ast::Expr &first = stmt.operands[0];
  if (stmt.kind == Kind::For) {
    result.kind = ir::Stmt::Kind::For;
    result.operands.push_back(loopClause(stmt.name, first));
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
  body_.around.mayRepeat |= stmt.kind != Kind::If && stmt.kind != Kind::In;
  for (const ast::Block &each : stmt.blocks)
    result.blocks.push_back(block(each));
  if (stmt.kind == Kind::While && isEndless(result))
    result.blocks[0].push_back(ir::perform(stmt.span, "repeat endlessly"));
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
    result.operands.push_back(value(stmt.operands[0], wanted));
  out.push_back(std::move(result));
}

/// `require` and `expect`. Both sides of a comparison are kept, to show them when it fails.
void Checker::claim(const ast::Stmt &stmt, ir::Block &out) {
  const ast::Expr &syntax = stmt.operands[0];
  const std::string_view op = syntax.kind == ast::Expr::Kind::Binary ? syntax.name.text : "";
  const bool compares = stmt.kind == Kind::Expect && !op.empty() &&
                        (op[0] == '<' || op[0] == '>' || op.back() == '=');
  ir::Expr condition, detail = ir::text(syntax.span, "");
  if (compares) {
    std::vector<ir::Expr> sides = ir::several(value(syntax.operands[0]), value(syntax.operands[1]));
    const bool figure = sides[0].type.is(Figure) || sides[1].type.is(Figure);
    for (ir::Expr &side : sides) {
      if (figure && !side.type.is(Figure))
        continue;
      const std::uint32_t slot = newSlot();
      ir::Expr kept = ir::local(side.span, slot, side.type);
      out.push_back(ir::set(slot, std::exchange(side, std::move(kept))));
    }
    condition = combine(syntax, sides[0], sides[1]);
    if (figure)
      detail = ir::formatted(syntax.span, {ir::text(syntax.span, "the figure is "),
                                           sides[sides[0].type.is(Figure) ? 0 : 1]});
    else if (op == "==" && condition.text == "equal(T,T)" && condition.operands[0].type.is(Region))
      detail =
          ir::native(syntax.span, "contrast", Text, {condition.operands[0], condition.operands[1]});
    else
      detail =
          ir::formatted(syntax.span, {ir::text(syntax.span, "the left side is "), sides[0],
                                      ir::text(syntax.span, ", and the right side is "), sides[1]});
  } else {
    condition = value(syntax, Bool);
  }
  ir::Expr message =
      stmt.operands.size() > 1
          ? value(stmt.operands[1], Text)
          : ir::text(syntax.span,
                     fmt::format("`{}` does not hold", abridged(sources_.text(syntax.span), 80)));
  const std::string_view failure =
      stmt.kind == Kind::Expect ? "fail expectation" : "fail requirement";
  out.push_back(
      ir::when(std::move(condition), {},
               ir::several(ir::perform(syntax.span, failure,
                                       ir::several(std::move(message), std::move(detail))))));
}

} // namespace amb::checking
