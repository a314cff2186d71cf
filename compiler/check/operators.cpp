// The types of operators. Each rule takes the operands if they are its kind.
#include "compiler/check/checker.h"

namespace amb::checking {
namespace {

using ir::Operator;

struct Operands {
  std::string_view op;
  Span span;
  ir::Expr &left, &right;

  std::vector<ir::Expr> both() const { return ir::several(std::move(left), std::move(right)); }
  ir::Expr native(Type result) const { return ir::native(span, op, result, both()); }
  bool convertTo(Type type) const {
    if (!conversionCost(left.type, type) || !conversionCost(right.type, type))
      return false;
    left = converted(std::move(left), type);
    right = converted(std::move(right), type);
    return true;
  }
  bool adds() const { return op == "+" || op == "-"; }
};

using Result = std::optional<ir::Expr>;

bool isVector(Type type) { return type.is(Node) || type.is(Dir); }

Result onScalars(const Operands &in) {
  constexpr std::pair<std::string_view, Operator> operators[] = {
      {"+", Operator::Add},          {"-", Operator::Subtract}, {"*", Operator::Multiply},
      {"/", Operator::Divide},       {"%", Operator::Modulo},   {"<", Operator::Less},
      {"<=", Operator::LessOrEqual}, {">", Operator::Greater},  {">=", Operator::GreaterOrEqual},
      {"==", Operator::Equal},       {"!=", Operator::NotEqual}};
  const Type type = in.left.type;
  if (type != in.right.type)
    return std::nullopt;
  const bool oneNumber = type.is(Bool) || type.is(Dir) || type.is(Amoebot) || type.is(Object);
  for (const auto &[text, op] : operators)
    if (text == in.op && (type.is(Int) || (oneNumber && op >= Operator::Equal)))
      return ir::operation(in.span, op, op < Operator::Less ? Int : Bool, in.both());
  if (in.op == ".." && type.is(Int))
    return in.native(type.list());
  return std::nullopt;
}

Result onVectors(const Operands &in) {
  const Type left = in.left.type, right = in.right.type;
  const bool shiftable = isVector(left) || left.is(Frame) || left.is(Module);
  const bool scales = (in.op == "*" && left.is(Int) && isVector(right)) ||
                      ((in.op == "*" || in.op == "/") && isVector(left) && right.is(Int));
  if (in.adds() && isVector(right) && !shiftable && setTypeOf(left) && !left.is(Bonds) &&
      !left.isList())
    in.left = converted(std::move(in.left), Region);
  else if (!scales && !(in.adds() && shiftable && isVector(right)))
    return std::nullopt;
  in.left = asVector(std::move(in.left));
  in.right = asVector(std::move(in.right));
  return in.native(scales ? Node : in.left.type);
}

Result onLists(const Operands &in) {
  const Type left = in.left.type, right = in.right.type;
  if (in.op == "+" && left.is(Text) && right.is(Text))
    return ir::formatted(in.span, in.both());
  if (in.op == "*" && left.isList() && right.is(Int))
    return ir::Expr{ir::Expr::Kind::Native, left, in.span, 0, "*([T],int)", in.both()};
  if (in.op == "+" && left.isList() && right.isList() &&
      (in.convertTo(left) || in.convertTo(right))) {
    const Type type = in.left.type;
    return ir::Expr{ir::Expr::Kind::Native, type, in.span, 0, "+([T],[T])", in.both()};
  }
  return std::nullopt;
}

Result onSets(const Operands &in) {
  if (in.op != "|" && in.op != "&" && in.op != "-")
    return std::nullopt;
  const std::optional<Type> set =
      setTypeOf(in.left.type.base == Nothing ? in.right.type : in.left.type);
  if (set && (in.convertTo(*set) || in.convertTo(Region)))
    return in.native(in.left.type);
  return std::nullopt;
}

Result membership(const Operands &in) {
  if (in.op != "in")
    return std::nullopt;
  const Type item = in.left.type;
  if (conversionCost(in.right.type, item.list()) && !item.is(Figure) && !item.is(Recording))
    return ir::generic(in.span, "in(T,[T])", Bool, item, in.both());
  const Type set = item.is(Node) ? Region : Group;
  if ((!item.is(Node) && !item.is(Amoebot)) || !conversionCost(in.right.type, set))
    return std::nullopt;
  in.right = converted(std::move(in.right), set);
  return in.native(Bool);
}

Result equality(const Operands &in) {
  const Type left = in.left.type, right = in.right.type;
  if ((in.op != "==" && in.op != "!=") || left.base == Figure || left.base == Recording)
    return std::nullopt;
  // Sets of different kinds are compared by their nodes, and so are modules.
  const bool byNodes = left != right && !(left.isList() && right.isList());
  if (!((byNodes || left.is(Module)) && in.convertTo(Region)) && !in.convertTo(left) &&
      !in.convertTo(right))
    return std::nullopt;
  const Type type = in.left.type;
  ir::Expr equal = ir::generic(in.span, "equal(T,T)", Bool, type, in.both());
  if (in.op == "==")
    return equal;
  return ir::operation(in.span, Operator::Not, Bool, ir::several(std::move(equal)));
}

} // namespace

ir::Expr Checker::unary(const ast::Expr &expr) {
  if (expr.name.text == "not")
    return ir::operation(expr.span, Operator::Not, Bool,
                         ir::several(value(expr.operands[0], Bool)));
  ir::Expr operand = value(expr.operands[0]);
  const Type type = operand.type;
  if (type.is(Int))
    return ir::operation(expr.span, Operator::Subtract, Int,
                         ir::several(ir::constant(expr.span, 0), std::move(operand)));
  if (isVector(type))
    return ir::native(expr.span, "-", type, ir::several(std::move(operand)));
  return mismatch(operand, "an `int`, a `node` or a `dir`");
}

ir::Expr Checker::binary(const ast::Expr &expr) {
  const std::string_view op = expr.name.text;
  if (op == "and" || op == "or") {
    ir::Expr left = value(expr.operands[0], Bool);
    return ir::operation(expr.span, op == "and" ? Operator::And : Operator::Or, Bool,
                         ir::several(std::move(left), value(expr.operands[1], Bool)));
  }
  ir::Expr left = value(expr.operands[0]);
  if (op == "at") {
    const Type type = left.type;
    return {ir::Expr::Kind::At,
            type,
            expr.span,
            0,
            {},
            ir::several(value(expr.operands[1], Frame), std::move(left))};
  }
  return combine(expr, std::move(left), value(expr.operands[1]));
}

ir::Expr Checker::combine(const ast::Expr &expr, ir::Expr left, ir::Expr right) {
  if (left.type.isInvalid() || right.type.isInvalid())
    return ir::invalid(expr.span);
  if (left.type.is(Figure) || right.type.is(Figure))
    return compareFigure(expr, std::move(left), std::move(right));
  const Operands operands{expr.name.text, expr.span, left, right};
  for (const auto rule : {onScalars, onVectors, onLists, onSets, membership, equality})
    if (Result result = rule(operands))
      return std::move(*result);
  Diagnostic &error = report("type", expr.name.span,
                             fmt::format("`{}` does not apply to {} and {}", expr.name.text,
                                         describe(left.type), describe(right.type)));
  if (expr.name.text == "+" && setTypeOf(left.type) && setTypeOf(right.type))
    error.help = "the union of two sets is `a | b`";
  else if (expr.name.text == "+" && left.type.isList())
    error.help = "`+` joins two lists, so put a single element in brackets";
  return ir::invalid(expr.span);
}

/// Beside a stability figure, `a / b` is a fraction. Any other integer expression is refused,
/// since it may hide a division that was rounded down to 0.
ir::Expr Checker::compareFigure(const ast::Expr &expr, ir::Expr left, ir::Expr right) {
  std::string op(expr.name.text);
  if (op[0] != '<' && op[0] != '>' && op.back() != '=') {
    report("type", expr.name.span, "a stability figure can only be compared");
    return ir::invalid(expr.span);
  }
  if (!left.type.is(Figure)) {
    std::swap(left, right);
    op[0] = op[0] == '<' ? '>' : op[0] == '>' ? '<' : op[0];
  }
  std::vector<ir::Expr> operands = ir::several(std::move(left), ir::text(expr.span, op));
  if (right.kind == ir::Expr::Kind::Operation && Operator(right.number) == Operator::Divide) {
    operands.push_back(std::move(right.operands[0]));
    operands.push_back(std::move(right.operands[1]));
  } else if (right.kind == ir::Expr::Kind::Constant && right.type.is(Int)) {
    operands.push_back(std::move(right));
    operands.push_back(ir::constant(expr.span, 1));
  } else {
    report("type", right.span, "a stability figure is compared with a written fraction").help =
        "write it in place, as in `local_stability() >= 1 / (4 * l)`";
    return ir::invalid(expr.span);
  }
  return ir::native(expr.span, "compare", Bool, std::move(operands));
}

} // namespace amb::checking
