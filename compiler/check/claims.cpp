// What a script says of its run: `require`, `expect`, `always` and `measure`.
#include "compiler/check/checker.h"
#include "runtime/support/verdict_fields.h"

#include <llvm/ADT/StringExtras.h>

namespace amb::checking {
namespace {

using Kind = ast::Stmt::Kind;

constexpr std::size_t kShownVariables = 6;

/// What `amb check` and a sweep add to the fields of the verdict, beside which a measure stands.
constexpr llvm::StringRef kTakenNames =
    "distance_per_round file global global_decimal global_lower global_upper local local_decimal "
    "local_lower local_upper parameters runs size values";

void collectNames(const ast::Expr &expr, llvm::SmallVectorImpl<std::string_view> &names) {
  if (expr.kind == ast::Expr::Kind::Variable && !llvm::is_contained(names, expr.name.text) &&
      names.size() < 4 * kShownVariables)
    names.push_back(expr.name.text);
  for (const ast::Expr &operand : expr.operands)
    collectNames(operand, names);
}

} // namespace

/// What a failed comparison says of its two sides, which it evaluates again.
ir::Expr Checker::sidesOf(const ir::Expr &condition, const ir::Expr &left, const ir::Expr &right) {
  const Span span = condition.span;
  if (left.type.is(Figure) || right.type.is(Figure))
    return ir::formatted(types(), span,
                         {ir::text(span, "the figure is "), left.type.is(Figure) ? left : right});
  if (condition.is(Builtin::Same) && condition.operands[0].type.is(Region))
    return ir::builtin(span, Builtin::Contrast, Text, condition.operands);
  return ir::formatted(types(), span,
                       {ir::text(span, "the left side is "), left,
                        ir::text(span, ", and the right side is "), right});
}

/// `p = (4, 0), n = 2`, for the variables that `condition` names.
ir::Expr Checker::valuesIn(const ast::Expr &condition) {
  const Span span = condition.span;
  llvm::SmallVector<std::string_view> names;
  collectNames(condition, names);
  std::vector<ir::Expr> parts;
  for (const std::string_view name : names)
    if (const Variable *local = findLocal(name); local && parts.size() < 2 * kShownVariables) {
      parts.push_back(ir::text(span, fmt::format("{}{} = ", parts.empty() ? "with " : ", ", name)));
      parts.push_back(local->read(span));
    }
  return ir::formatted(types(), span, std::move(parts));
}

void Checker::claim(const ast::Stmt &stmt, ir::Block &out) {
  const ast::Expr &syntax = stmt.operands[0];
  const std::string_view op = syntax.kind == ast::Expr::Kind::Binary ? syntax.name.text : "";
  ir::Expr condition, detail = ir::text(syntax.span, "");
  if (stmt.kind != Kind::Require && isComparison(op)) {
    const ir::Expr left = value(syntax.operands[0]), right = value(syntax.operands[1]);
    condition = combine(syntax.name, syntax.span, left, right);
    if (!hasUpdate(condition))
      detail = sidesOf(condition, left, right);
  } else {
    condition = value(syntax, Bool);
    if (stmt.kind == Kind::Require && !isLibrary(unit_))
      detail = valuesIn(syntax);
  }
  ir::Expr message =
      stmt.operands.size() > 1
          ? value(stmt.operands[1], Text)
          : ir::text(syntax.span,
                     fmt::format("`{}` does not hold", abridged(sources_.text(syntax.span), 80)));
  ir::Stmt result{stmt.kind == Kind::Require  ? ir::Stmt::Kind::Require
                  : stmt.kind == Kind::Expect ? ir::Stmt::Kind::Expect
                                              : ir::Stmt::Kind::Always,
                  syntax.span, 0,
                  ir::several(std::move(condition), std::move(message), std::move(detail))};
  if (stmt.kind == Kind::Always) {
    placed(stmt.keyword.span, "always", kBetweenRounds);
    if (hasUpdate(result.operands[0]))
      report("immutable", syntax.span, "the condition of `always` cannot change a variable");
    result.blocks.push_back(block(stmt.blocks[0]));
  }
  out.push_back(std::move(result));
}

void Checker::measure(const ast::Stmt &stmt, ir::Block &out) {
  const std::string name(stmt.name.text);
  placed(stmt.keyword.span, "measure", kBetweenRounds);
  const auto isParameter = [&](const ir::Parameter &each) { return each.name == name; };
  if (isVerdictField(name) || llvm::is_contained(llvm::split(kTakenNames, ' '), name) ||
      llvm::any_of(program_.outline.parameters, isParameter))
    report("duplicate", stmt.name.span,
           fmt::format("the verdict or a sweep has a `{}` already", name))
        .help = "give the measure another name";
  if (function().kind != ir::Function::Kind::Test &&
      !llvm::is_contained(program_.outline.measures, name))
    program_.outline.measures.push_back(name);
  ir::Expr number = value(stmt.operands[0], Int);
  out.push_back(
      ir::evaluate(ir::builtin(stmt.span, Builtin::Measure, Void,
                               ir::several(ir::text(stmt.span, name), std::move(number)))));
}

} // namespace amb::checking
