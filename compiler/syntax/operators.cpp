#include "compiler/syntax/operators.h"

namespace amb {
namespace {

using ast::Expr;

enum Level : int { At, Or, And, Comparison, Range, Union, Intersection, Sum, Product };

Level levelOf(std::string_view op) {
  constexpr std::pair<std::string_view, Level> levels[] = {
      {"+", Sum},     {"-", Sum},    {"*", Product}, {"/", Product},
      {"%", Product}, {"..", Range}, {"|", Union},   {"&", Intersection},
      {"and", And},   {"or", Or},    {"at", At}};
  for (const auto &[text, level] : levels)
    if (text == op)
      return level;
  return Comparison;
}

struct Climber {
  std::vector<ChainOperand> operands;
  const std::vector<ast::Name> &operators;
  Diagnostics &diagnostics;
  /// The operand to read next, and so also the operator after it.
  std::size_t at = 0;

  Expr negated() {
    const std::vector<ast::Name> nots = std::move(operands[at].nots);
    operands[at].nots.clear();
    Expr value = nots.empty() ? std::move(operands[at].value) : climb(Comparison);
    for (auto op = nots.rbegin(); op != nots.rend(); ++op) {
      Expr outer{.kind = Expr::Kind::Unary, .span = join(op->span, value.span), .name = *op};
      outer.operands.push_back(std::move(value));
      value = std::move(outer);
    }
    return value;
  }

  Expr climb(int least) {
    Expr left = negated();
    bool compared = false;
    while (at < operators.size() && levelOf(operators[at].text) >= least) {
      const ast::Name op = operators[at++];
      const Level level = levelOf(op.text);
      Expr right = climb(level + 1);
      Expr both{.kind = Expr::Kind::Binary, .span = join(left.span, right.span), .name = op};
      if (level == Comparison && compared) {
        diagnostics.push_back({.name = "syntax",
                               .span = op.span,
                               .message = "comparisons cannot be chained",
                               .help = "write `a < b and b < c`"});
        both.kind = Expr::Kind::Invalid;
      }
      compared = level == Comparison;
      both.operands.reserve(2);
      both.operands.push_back(std::move(left));
      both.operands.push_back(std::move(right));
      left = std::move(both);
    }
    return left;
  }
};

} // namespace

Expr shapeChain(std::vector<ChainOperand> operands, const std::vector<ast::Name> &operators,
                Diagnostics &diagnostics) {
  return Climber{std::move(operands), operators, diagnostics}.climb(At);
}

} // namespace amb
